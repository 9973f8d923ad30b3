/**
 * The {@code watch} command, which shows output events as they arrive: a live board, or plain
 * lines.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
@NullMarked
package dev.turnwise.cli.watch;

import org.jspecify.annotations.NullMarked;
