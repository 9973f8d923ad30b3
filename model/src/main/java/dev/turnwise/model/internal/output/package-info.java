/** The last stage: labels, merges, turns and the summary, numbered by {@code seq}. */
@NullMarked
package dev.turnwise.model.internal.output;

import org.jspecify.annotations.NullMarked;
