/**
 * Turns bytes into text. Both {@code formats} and {@code formats.text} use it, so it knows neither,
 * and its callers say which exceptions to throw.
 */
@NullMarked
package dev.turnwise.formats.internal.text;

import org.jspecify.annotations.NullMarked;
