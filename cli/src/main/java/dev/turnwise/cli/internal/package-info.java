/** What several commands share: their inputs, and the log file. */
@NullMarked
package dev.turnwise.cli.internal;

import org.jspecify.annotations.NullMarked;
