package dev.turnwise.audio;

import dev.turnwise.model.annotation.Internal;

/**
 * Speech to be embedded.
 *
 * @param channel from 0
 * @param start seconds from the sound's start
 * @param frames of the filter bank; windows that overlap share rows, so none may be changed
 */
@Internal
public record Window(int channel, double start, double end, float[][] frames) {}
