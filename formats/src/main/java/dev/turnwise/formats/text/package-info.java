/**
 * The one way in for all text, however it was encoded, compressed or broken into lines.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
@NullMarked
package dev.turnwise.formats.text;

import org.jspecify.annotations.NullMarked;
