package dev.turnwise.cli.diarize;

import dev.turnwise.cli.terminal.Text;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;

/** Counts the segments that came twice or out of order, to tell the user with the cure. */
public final class Disorder implements Consumer<Outcome> {
  private final List<Kind> kinds =
      List.of(
          new Kind(
              Outcome::repeats,
              "repeat",
              "dropped, with the times and embedding of a segment just before (or a caption's text); remove them, or look for a copy among the files"),
          new Kind(
              Outcome::late,
              "late segment",
              "labelled, but left out of speakers and turns; sort each stream by start, or add --reorder S for segments up to S seconds late"),
          new Kind(
              Outcome::outvoted,
              "wild time",
              "two segments earlier in this stream, a start or end lay far beyond those that follow, and was left out of the turns; check its unit"),
          new Kind(
              Outcome::clockRestarts,
              "restarted clock",
              "two starts in a row went back by over 60 s, so the timeline began again with the same speakers; give each recording its own stream name, or sort it by start"));

  private static final class Kind {
    private final ToLongFunction<Outcome> counter;
    private final String noun;
    private final String effectAndCure;
    private long count;
    private String first = "";

    Kind(ToLongFunction<Outcome> counter, String noun, String effectAndCure) {
      this.counter = counter;
      this.noun = noun;
      this.effectAndCure = effectAndCure;
    }
  }

  @Override
  public void accept(Outcome outcome) {
    for (Kind kind : kinds) {
      long more = kind.counter.applyAsLong(outcome);
      if (more > 0 && kind.count == 0) {
        kind.first = outcome.item().place();
      }
      kind.count += more;
    }
  }

  /** A line for each kind that was met. */
  public List<String> summary() {
    return kinds.stream()
        .filter(kind -> kind.count > 0)
        .map(
            kind ->
                Text.count(kind.count, kind.noun)
                    + " (first at "
                    + kind.first
                    + "): "
                    + kind.effectAndCure)
        .toList();
  }
}
