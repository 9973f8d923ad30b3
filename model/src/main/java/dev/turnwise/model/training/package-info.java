/** Fits back-ends to labelled embeddings: one pass to sum them up, then EM on the sums alone. */
@NullMarked
package dev.turnwise.model.training;

import org.jspecify.annotations.NullMarked;
