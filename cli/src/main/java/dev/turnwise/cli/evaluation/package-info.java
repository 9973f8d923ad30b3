/**
 * The {@code score} and {@code tune} commands, and the way that all measurements are printed.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
@NullMarked
package dev.turnwise.cli.evaluation;

import org.jspecify.annotations.NullMarked;
