package dev.turnwise.benchmarks.job;

import dev.turnwise.model.Preprocessing;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.model.stream.StreamDiarizer;
import dev.turnwise.model.vector.Vectors;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A recording that can go on for ever. Played in a plain loop, each window would come back until it
 * passed for a speaker of its own. So a window is its speaker's mean plus its own noise, and after
 * the first round the noise has its dimensions rotated: the same turns, in new embeddings.
 */
final class Recording {
  private final List<float[]> means = new ArrayList<>();
  private final List<float[]> noises = new ArrayList<>();

  Recording(List<Segment> segments) {
    List<String> speakers = new ArrayList<>();
    StreamDiarizer stream = Diarizer.builder().build().open(segments.get(0).stream());
    Map<String, List<float[]>> windows = new HashMap<>();
    for (Segment segment : segments) {
      stream.accept(
          segment,
          event -> {
            if (event instanceof OutputEvent.Label label) {
              float[] x = Preprocessing.UNIT_LENGTH.apply(segment.embedding());
              speakers.add(label.speaker());
              noises.add(x);
              windows.computeIfAbsent(label.speaker(), name -> new ArrayList<>()).add(x);
            }
          });
    }
    Map<String, float[]> meanOf = new HashMap<>();
    for (String speaker : speakers) {
      means.add(
          meanOf.computeIfAbsent(speaker, name -> mean(windows.getOrDefault(name, List.of()))));
    }
    for (int i = 0; i < means.size(); i++) {
      Vectors.add(-1, means.get(i), noises.get(i), 0);
    }
  }

  private static float[] mean(List<float[]> windows) {
    float[] mean = new float[Load.DIMENSION];
    windows.forEach(x -> Vectors.add(1.0 / windows.size(), x, mean, 0));
    return mean;
  }

  float[] embedding(long position) {
    int window = (int) (position % means.size());
    int shift = (int) (position / means.size() * (2 * window + 1) % Load.DIMENSION);
    float[] x = means.get(window).clone();
    Vectors.add(noises.get(window), 0, x, shift, x.length - shift);
    Vectors.add(noises.get(window), x.length - shift, x, 0, shift);
    return x;
  }
}
