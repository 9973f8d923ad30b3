/**
 * What a person sees in a terminal: safe text, tables and progress.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
@NullMarked
package dev.turnwise.cli.terminal;

import org.jspecify.annotations.NullMarked;
