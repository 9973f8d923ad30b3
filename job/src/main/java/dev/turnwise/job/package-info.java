/** The streaming dataflow, its options, and the main class of the jar for {@code flink run}. */
@NullMarked
package dev.turnwise.job;

import org.jspecify.annotations.NullMarked;
