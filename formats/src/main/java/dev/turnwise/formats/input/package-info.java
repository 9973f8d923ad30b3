/**
 * Every kind of INPUT behind two views: input events for diarization, and rows for training and
 * verification.
 */
@NullMarked
package dev.turnwise.formats.input;

import org.jspecify.annotations.NullMarked;
