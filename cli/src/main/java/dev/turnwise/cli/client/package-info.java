/**
 * The {@code produce} command, and ordinary Kafka clients of the job's topics.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
@NullMarked
package dev.turnwise.cli.client;

import org.jspecify.annotations.NullMarked;
