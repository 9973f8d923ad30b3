package dev.turnwise.audio;

import dev.turnwise.model.annotation.Internal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the speech in sounds, and embeds it. It is causal, and its memory does not grow with a
 * sound's length. Any number of threads may share one.
 */
@Internal
public final class Extractor implements AutoCloseable {
  private final List<Network> networks = new ArrayList<>();
  private final Embedder embedder;
  private final @Nullable Network detector;

  /** Loads the networks, and tries them. With no detector, all sound counts as speech. */
  public Extractor(Path embedderFile, @Nullable Path detectorFile) {
    try {
      embedder = new Embedder(load(embedderFile, Embedder.CURE));
      detector = detectorFile == null ? null : load(detectorFile, VoiceDetector.CURE);
      if (detector != null) {
        new VoiceDetector(detector).hear(new float[VoiceDetector.CHUNK]);
      }
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  public int dimension() {
    return embedder.dimension();
  }

  /**
   * Reads the sound to its end, and gives each window as soon as it has been heard.
   *
   * @param moved runs whenever the sound's position has moved, before the windows that follow
   * @return the number of channels that were cut
   */
  public int cut(Sound sound, Windowing windowing, Runnable moved, Consumer<Window> out) {
    List<Track> tracks = new ArrayList<>();
    try {
      for (float[][] block; (block = sound.read(!windowing.split())) != null; ) {
        moved.run();
        for (int channel = 0; channel < block.length; channel++) {
          if (channel == tracks.size()) {
            VoiceDetector voices = detector == null ? null : new VoiceDetector(detector);
            tracks.add(new Track(channel, voices, windowing, out));
          }
          tracks.get(channel).push(block[channel]);
        }
      }
    } catch (BadSoundException e) {
      tracks.forEach(Track::finish);
      throw e;
    }
    tracks.forEach(Track::finish);
    return tracks.size();
  }

  public float[] embed(Window window) {
    return embedder.embed(window.frames());
  }

  /** Waits for the runs that are under way. Later ones throw. */
  @Override
  public void close() {
    networks.forEach(Network::close);
    networks.clear();
  }

  private Network load(Path file, String cure) {
    Network network = new Network(file, cure);
    networks.add(network);
    return network;
  }
}
