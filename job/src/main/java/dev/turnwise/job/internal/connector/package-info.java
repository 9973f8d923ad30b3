/**
 * Work-arounds for flink-connector-kafka 5.0.0. Each class names the fault that it answers, and can
 * go when that is mended.
 */
@NullMarked
package dev.turnwise.job.internal.connector;

import org.jspecify.annotations.NullMarked;
