/** What a person sees in a terminal: safe text, tables and progress. */
@NullMarked
package dev.turnwise.cli.terminal;

import org.jspecify.annotations.NullMarked;
