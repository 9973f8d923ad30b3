/** The whole job against a real broker, beside a job that only moves the same records. */
@NullMarked
package dev.turnwise.benchmarks.job;

import org.jspecify.annotations.NullMarked;
