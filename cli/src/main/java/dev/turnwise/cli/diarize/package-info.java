/** The {@code diarize} command: streams on all cores, with results in the input's order. */
@NullMarked
package dev.turnwise.cli.diarize;

import org.jspecify.annotations.NullMarked;
