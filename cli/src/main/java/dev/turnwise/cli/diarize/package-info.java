/**
 * The {@code diarize} command: streams on all cores, with results in the input's order.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
@NullMarked
package dev.turnwise.cli.diarize;

import org.jspecify.annotations.NullMarked;
