/** What the diarize command is made of: streams on all cores, with results in the input's order. */
@NullMarked
package dev.turnwise.cli.diarize;

import org.jspecify.annotations.NullMarked;
