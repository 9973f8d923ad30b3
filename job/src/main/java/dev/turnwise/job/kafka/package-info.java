/** How the job reaches Kafka: the connection, the checks at start, the source and the sinks. */
@NullMarked
package dev.turnwise.job.kafka;

import org.jspecify.annotations.NullMarked;
