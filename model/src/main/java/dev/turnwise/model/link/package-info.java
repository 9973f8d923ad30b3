/** Finds the same people in several streams, by the voices that their summaries export. */
@NullMarked
package dev.turnwise.model.link;

import org.jspecify.annotations.NullMarked;
