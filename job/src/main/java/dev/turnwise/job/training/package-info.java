/**
 * The batch job: labelled embeddings in, a model out.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
@NullMarked
package dev.turnwise.job.training;

import org.jspecify.annotations.NullMarked;
