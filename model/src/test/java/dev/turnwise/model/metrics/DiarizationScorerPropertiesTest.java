package dev.turnwise.model.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Holds the scorer to the definitions, worked out second by second over every mapping. */
class DiarizationScorerPropertiesTest {
  private static final List<String> NAMES = List.of("a", "b", "c", "d");

  @Provide
  Arbitrary<List<SpeakerTurn>> turns() {
    return Combinators.combine(
            Arbitraries.integers().between(0, 30),
            Arbitraries.integers().between(0, 10),
            Arbitraries.of(NAMES))
        .as((start, length, name) -> new SpeakerTurn(start, start + length, name))
        .list()
        .ofMaxSize(12);
  }

  @Property(seed = "1")
  void agreesWithTheDefinitions(
      @ForAll("turns") List<SpeakerTurn> reference,
      @ForAll("turns") List<SpeakerTurn> system,
      @ForAll("turns") List<SpeakerTurn> regions) {
    List<Span> uem = regions.stream().map(r -> new Span(r.start(), r.end())).toList();
    List<Double> instants =
        DoubleStream.iterate(0.5, t -> t < 40, t -> t + 1)
            .filter(t -> !speaking(regions, t).isEmpty())
            .boxed()
            .toList();
    double speech = 0;
    double missed = 0;
    double falseAlarm = 0;
    for (double t : instants) {
      int surplus = speaking(system, t).size() - speaking(reference, t).size();
      speech += speaking(reference, t).size();
      missed += Math.max(0, -surplus);
      falseAlarm += Math.max(0, surplus);
    }
    ToDoubleBiFunction<String, String> both =
        (r, s) ->
            instants.stream()
                .filter(t -> speaking(reference, t).contains(r) && speaking(system, t).contains(s))
                .count();
    ToDoubleBiFunction<String, String> either =
        (r, s) ->
            instants.stream()
                .filter(t -> speaking(reference, t).contains(r) || speaking(system, t).contains(s))
                .count();
    double indices =
        best((r, s) -> both.applyAsDouble(r, s) / Math.max(1, either.applyAsDouble(r, s)), NAMES);

    DiarizationErrors errors = DiarizationScorer.STRICT.score(reference, system, uem).errors();

    assertThat(errors.speech()).isEqualTo(speech);
    assertThat(errors.missed()).isEqualTo(missed);
    assertThat(errors.falseAlarm()).isEqualTo(falseAlarm);
    assertThat(errors.confusion()).isEqualTo(speech - missed - best(both, NAMES));
    assertThat(errors.jaccard()).isCloseTo(errors.referenceSpeakers() - indices, within(1e-9));
  }

  @Property(seed = "1")
  void theOriginOfTheClockChangesNothing(
      @ForAll("turns") List<SpeakerTurn> reference,
      @ForAll("turns") List<SpeakerTurn> system,
      @ForAll boolean skipOverlap) {
    DiarizationScorer scorer = new DiarizationScorer(0.25, skipOverlap);

    assertThat(scorer.score(onUnixClock(reference), onUnixClock(system)).errors())
        .isEqualTo(scorer.score(reference, system).errors());
  }

  private static List<SpeakerTurn> onUnixClock(List<SpeakerTurn> turns) {
    double origin = 1_790_000_000.37;
    return turns.stream()
        .map(t -> new SpeakerTurn(origin + t.start(), origin + t.end(), t.speaker()))
        .toList();
  }

  private static Set<String> speaking(List<SpeakerTurn> turns, double time) {
    return turns.stream()
        .filter(turn -> turn.start() < time && time < turn.end())
        .map(SpeakerTurn::speaker)
        .collect(Collectors.toSet());
  }

  /** The best sum over all ways to give the free system speakers to as many reference speakers. */
  private static double best(ToDoubleBiFunction<String, String> gain, List<String> free) {
    double best = 0;
    for (String system : free) {
      Set<String> rest = new HashSet<>(free);
      rest.remove(system);
      double own = gain.applyAsDouble(NAMES.get(rest.size()), system);
      best = Math.max(best, own + best(gain, List.copyOf(rest)));
    }
    return best;
  }
}
