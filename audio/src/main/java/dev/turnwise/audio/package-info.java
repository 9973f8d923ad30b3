/**
 * Sound to speaker embeddings. Start at {@link dev.turnwise.audio.Extractor}.
 *
 * <pre>
 * Sound: Wav or Ffmpeg, Resampler ─▶ Track: VoiceDetector, Windows ─▶ Embedder: FilterBank, Network
 * </pre>
 *
 * <p>Internal: not meant for use outside turnwise.
 */
@NullMarked
package dev.turnwise.audio;

import org.jspecify.annotations.NullMarked;
