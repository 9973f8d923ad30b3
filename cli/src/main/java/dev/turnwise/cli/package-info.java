/** The turnwise command. Its options are public interface; these classes are not. */
@NullMarked
package dev.turnwise.cli;

import org.jspecify.annotations.NullMarked;
