/**
 * The parts of the batch job: files cut into pieces, each summed up where it is read.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
@NullMarked
package dev.turnwise.operators.training;

import org.jspecify.annotations.NullMarked;
