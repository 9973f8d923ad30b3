/** The batch job: labelled embeddings in, a model out. */
@NullMarked
package dev.turnwise.job.training;

import org.jspecify.annotations.NullMarked;
