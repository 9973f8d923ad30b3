/** Measures of accuracy: DER and JER for diarization, EER and minDCF for verification. */
@NullMarked
package dev.turnwise.model.metrics;

import org.jspecify.annotations.NullMarked;
