package dev.turnwise.model.internal.cluster.offline;

import dev.turnwise.model.internal.cluster.Clusterer;
import dev.turnwise.model.internal.cluster.refine.Scale;
import dev.turnwise.model.internal.cluster.refine.Tuning;
import dev.turnwise.model.internal.speakers.Roster;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Labels a finished stream. The {@link FirstPass} proposes speakers; then {@link Round}s of soft
 * reassignment, with {@link Merging} between them, let the false ones wither.
 */
public final class SecondPass {
  private static final int ROUNDS = 5;

  // Soft while the voices are learnt, and hard in the round that decides.
  private static final double SHARPNESS = 21;
  private static final double LAST_SHARPNESS = 156;

  /** A voice with fewer seconds is dropped, unless that is a tenth of all the speech. */
  private static final double MIN_SECONDS = 3;

  /** Bounds memory, which grows with the voices times the length. The smallest are dropped. */
  private static final int MAX_VOICES = 1500;

  private final Tuning tuning;
  private final int fewest;
  private final Windows windows;
  private final Scale scale;
  private final int dimension;
  private final double length;
  private int[] labels;

  /**
   * Finds at least {@code fewest} speakers if there is the speech for it, and at most the tuning's.
   */
  public SecondPass(Recording recording, Tuning tuning, int fewest) {
    this.tuning = tuning;
    this.fewest = fewest;
    windows = new Windows(recording, tuning.noise());
    FirstPass first = new FirstPass();
    labels = first.run(recording, tuning);
    scale = first.state.scale;
    dimension = first.state.centroids.means.width();
    length = first.state.clock;
    if (labels.length > 0) {
      improve(ROUNDS);
      splitUntilEnough();
    }
  }

  /** A clusterer that gives these labels when it is shown the recording once more. */
  public Clusterer replay(Roster roster, Clusterer.Listener listener) {
    int count = numberByAppearance();
    return new Replay(
        labels, gather(IntStream.range(0, count).toArray()), scale, tuning, roster, listener);
  }

  private void improve(int rounds) {
    double[] seconds = new double[numberByAppearance()];
    windows.forEach(item -> seconds[labels[item.index()]] += item.seconds());
    List<Voice> voices = gather(survivors(seconds));
    for (int left = rounds - 1; left >= 0; left--) {
      List<Voice> next = emptyVoices(voices.size());
      new Round(voices, next, labels, scale).run(windows, left > 0 ? SHARPNESS : LAST_SHARPNESS);
      if (left > 0) {
        int[] alive = survivors(next.stream().mapToDouble(Voice::seconds).toArray());
        voices =
            Arrays.stream(alive)
                .mapToObj(next::get)
                .collect(Collectors.toCollection(ArrayList::new));
        // The cap comes late, when the false voices have withered by themselves.
        Merging.run(voices, scale, fewest, left <= 2 ? tuning.maxSpeakers() : Integer.MAX_VALUE);
      }
    }
  }

  /** The voices that have enough seconds to go on, in their order. */
  private int[] survivors(double[] seconds) {
    double enough = Math.min(MIN_SECONDS, Arrays.stream(seconds).sum() / 10);
    long large = Arrays.stream(seconds).filter(own -> own >= enough).count();
    return IntStream.range(0, seconds.length)
        .filter(k -> seconds[k] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -seconds[k]))
        .limit(Math.min(MAX_VOICES, Math.max(large, fewest)))
        .mapToInt(Integer::intValue)
        .sorted()
        .toArray();
  }

  /** The voices of some labels, which are given in rising order. */
  private List<Voice> gather(int[] wanted) {
    List<Voice> voices = emptyVoices(wanted.length);
    windows.forEach(
        item -> {
          int k = Arrays.binarySearch(wanted, labels[item.index()]);
          if (k >= 0) {
            voices.get(k).add(item.x(), item.seconds(), item.clock());
          }
        });
    return voices;
  }

  private List<Voice> emptyVoices(int count) {
    return Stream.generate(() -> new Voice(dimension, length)).limit(count).toList();
  }

  /** Renumbers the labels from 0, and returns how many there are. */
  private int numberByAppearance() {
    Map<Integer, Integer> numbers = new HashMap<>();
    Arrays.setAll(labels, i -> numbers.computeIfAbsent(labels[i], label -> numbers.size()));
    return numbers.size();
  }

  private void splitUntilEnough() {
    for (int count = numberByAppearance(); count < fewest; count++) {
      if (!Splitting.run(windows, labels, count, scale) || numberByAppearance() == count) {
        return;
      }
      int[] split = labels.clone();
      improve(2);
      if (numberByAppearance() <= count) {
        labels = split;
      }
    }
  }
}
