/** What {@code benchmarks/run} measures. Every goal is a ratio of two figures from one run. */
@NullMarked
package dev.turnwise.benchmarks;

import org.jspecify.annotations.NullMarked;
