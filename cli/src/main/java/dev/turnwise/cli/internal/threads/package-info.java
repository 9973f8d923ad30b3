/** The threads that commands start. */
@NullMarked
package dev.turnwise.cli.internal.threads;

import org.jspecify.annotations.NullMarked;
