/**
 * Seeded broadcasts whose truth is known, for the demo and the benchmarks.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
@NullMarked
package dev.turnwise.cli.simulation;

import org.jspecify.annotations.NullMarked;
