/** The {@code produce} command, and ordinary Kafka clients of the job's topics. */
@NullMarked
package dev.turnwise.cli.client;

import org.jspecify.annotations.NullMarked;
