/**
 * Reads what speech recognizers and subtitle editors write.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
@NullMarked
package dev.turnwise.formats.transcript;

import org.jspecify.annotations.NullMarked;
