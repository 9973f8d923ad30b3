/**
 * The {@code demo} command: the whole system in one process, and its result as text.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
@NullMarked
package dev.turnwise.cli.demo;

import org.jspecify.annotations.NullMarked;
