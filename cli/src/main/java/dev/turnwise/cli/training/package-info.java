/** The commands that make a model file: {@code train} and {@code import}. */
@NullMarked
package dev.turnwise.cli.training;

import org.jspecify.annotations.NullMarked;
