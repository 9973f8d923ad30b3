/** Brings transcripts and recordings together, and writes who said what. */
@NullMarked
package dev.turnwise.cli.internal.transcript;

import org.jspecify.annotations.NullMarked;
