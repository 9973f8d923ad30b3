/**
 * Scoring back-ends: how strongly two sets of embeddings speak for one speaker rather than two.
 * After Sholokhov, Kuzmin, Lee and Chng, ICASSP 2023.
 */
@NullMarked
package dev.turnwise.model.backend;

import org.jspecify.annotations.NullMarked;
