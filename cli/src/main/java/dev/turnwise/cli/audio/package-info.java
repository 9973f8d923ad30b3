/**
 * The commands {@code embed} and {@code listen}, and audio for {@code train} and {@code verify}.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
@NullMarked
package dev.turnwise.cli.audio;

import org.jspecify.annotations.NullMarked;
