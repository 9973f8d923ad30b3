/**
 * The {@code run} command: Kafka and Flink inside this process, on loopback only, and the folder
 * that holds their state.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
@NullMarked
package dev.turnwise.cli.local;

import org.jspecify.annotations.NullMarked;
