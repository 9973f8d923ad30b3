package dev.turnwise.model.metrics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Who speaks when, with speakers numbered in the order of their names. One speaker's runs never
 * overlap. Times are whole microseconds, so that 0.37 + 1.37 touches 1.74 and sums are exact.
 */
record SpeakerRuns(List<String> speakers, List<Run> runs) {
  static final double TICKS_PER_SECOND = 1e6;

  /** One speaker's speech, in ticks. */
  record Run(double start, double end, int speaker) {}

  /** Joins the turns of a speaker that overlap, but not those that only touch. */
  static SpeakerRuns of(List<SpeakerTurn> turns) {
    Map<String, List<SpeakerTurn>> bySpeaker = new TreeMap<>();
    for (SpeakerTurn turn : turns) {
      if (ticks(turn.end()) > ticks(turn.start())) {
        bySpeaker.computeIfAbsent(turn.speaker(), name -> new ArrayList<>()).add(turn);
      }
    }
    List<Run> runs = new ArrayList<>();
    int speaker = 0;
    for (List<SpeakerTurn> own : bySpeaker.values()) {
      own.sort(Comparator.comparingDouble(SpeakerTurn::start));
      for (SpeakerTurn turn : own) {
        append(runs, new Run(ticks(turn.start()), ticks(turn.end()), speaker));
      }
      speaker++;
    }
    return new SpeakerRuns(List.copyOf(bySpeaker.keySet()), runs);
  }

  /** Regions of time, as the runs of a single speaker and so in order. */
  static SpeakerRuns ofRegions(List<Span> regions) {
    return of(regions.stream().map(r -> new SpeakerTurn(r.start(), r.end(), "")).toList());
  }

  static double ticks(double seconds) {
    // Adding zero turns -0.0, which sorts apart, into 0.0.
    return Math.rint(seconds * TICKS_PER_SECOND) + 0.0;
  }

  private static void append(List<Run> runs, Run run) {
    Run last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
    if (last != null && last.speaker == run.speaker && run.start < last.end) {
      runs.set(runs.size() - 1, new Run(last.start, Math.max(last.end, run.end), run.speaker));
    } else {
      runs.add(run);
    }
  }

  /** The speech inside {@link #ofRegions regions}. Speakers keep their numbers. */
  SpeakerRuns within(SpeakerRuns regions) {
    List<Run> inside = new ArrayList<>();
    for (Run run : runs) {
      for (int i = regions.firstEndingAfter(run.start); i < regions.runs.size(); i++) {
        Run region = regions.runs.get(i);
        if (region.start >= run.end) {
          break;
        }
        double start = Math.max(run.start, region.start);
        inside.add(new Run(start, Math.min(run.end, region.end), run.speaker));
      }
    }
    return new SpeakerRuns(speakers, inside);
  }

  /**
   * The time outside these {@link #ofRegions regions}; none after the last if it reaches {@code
   * end}.
   */
  SpeakerRuns gaps(double end) {
    List<Run> gaps = new ArrayList<>();
    double from = Double.NEGATIVE_INFINITY;
    for (Run run : runs) {
      if (run.start > from) {
        gaps.add(new Run(from, run.start, 0));
      }
      from = run.end;
    }
    if (runs.isEmpty() || from < end) {
      gaps.add(new Run(from, Double.POSITIVE_INFINITY, 0));
    }
    return new SpeakerRuns(speakers, gaps);
  }

  private int firstEndingAfter(double time) {
    int low = 0;
    int high = runs.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (runs.get(middle).end > time) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** In whole frames before {@code limit}: a frame is theirs who speak at its first instant. */
  SpeakerRuns inFrames(double ticksPerFrame, double limit) {
    List<Run> frames = new ArrayList<>();
    for (Run run : runs) {
      double start = Math.ceil(run.start / ticksPerFrame);
      double end = Math.min(Math.ceil(run.end / ticksPerFrame), Math.floor(limit / ticksPerFrame));
      if (end > start) {
        frames.add(new Run(start, end, run.speaker));
      }
    }
    return new SpeakerRuns(speakers, frames);
  }

  /** How long each speaker speaks. */
  double[] durations() {
    double[] durations = new double[speakers.size()];
    for (Run run : runs) {
      durations[run.speaker] += run.end - run.start;
    }
    return durations;
  }

  /** The number of speakers who speak. */
  int heard() {
    return (int) runs.stream().mapToInt(Run::speaker).distinct().count();
  }

  double end() {
    return runs.stream().mapToDouble(Run::end).max().orElse(Double.NEGATIVE_INFINITY);
  }
}
