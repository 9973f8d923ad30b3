/**
 * The commands that make a model file: {@code train} and {@code import}.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
@NullMarked
package dev.turnwise.cli.training;

import org.jspecify.annotations.NullMarked;
