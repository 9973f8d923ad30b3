/** Seeded broadcasts whose truth is known, for the demo and the benchmarks. */
@NullMarked
package dev.turnwise.cli.simulation;

import org.jspecify.annotations.NullMarked;
