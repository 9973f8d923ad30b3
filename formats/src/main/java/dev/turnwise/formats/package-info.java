/** What all formats share: the error for a file that cannot be used, and the model file. */
@NullMarked
package dev.turnwise.formats;

import org.jspecify.annotations.NullMarked;
