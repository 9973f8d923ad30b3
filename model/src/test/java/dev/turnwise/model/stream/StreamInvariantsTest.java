package dev.turnwise.model.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Label;
import dev.turnwise.model.event.OutputEvent.Merge;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.OutputEvent.Turn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What holds for every algorithm, whatever the times and the events. */
class StreamInvariantsTest {
  @Property
  void turnsAreInOrderNeverOverlapAndCoverExactlyTheSegments(
      @ForAll long seed, @ForAll boolean flushes) {
    Scenario scenario = Scenario.draw(seed, false);
    List<OutputEvent> out = flushes ? withFlushes(scenario, seed) : scenario.run();
    List<double[]> segments = new ArrayList<>();
    List<double[]> turns = new ArrayList<>();
    double previousEnd = Double.NEGATIVE_INFINITY;
    for (OutputEvent event : out) {
      if (event instanceof Label label && !label.late()) {
        segments.add(new double[] {label.start(), label.end()});
      } else if (event instanceof Turn turn) {
        assertThat(turn.start()).isGreaterThanOrEqualTo(previousEnd).isLessThan(turn.end());
        previousEnd = turn.end();
        turns.add(new double[] {turn.start(), turn.end()});
      }
    }
    assertThat(union(turns)).isDeepEqualTo(union(segments));
  }

  @Property
  void eventsAreNumberedAndNobodyIsNamedAfterAMerge(@ForAll long seed) {
    List<OutputEvent> out = Scenario.draw(seed, true).run();
    Set<String> gone = new HashSet<>();
    for (int i = 0; i < out.size(); i++) {
      assertThat(out.get(i).seq()).isEqualTo(i);
      assertThat(names(out.get(i)).filter(gone::contains)).isEmpty();
      if (out.get(i) instanceof Merge merge) {
        assertThat(merge.speaker()).matches("spk\\d+");
        gone.add(merge.speaker());
      } else if (out.get(i) instanceof Label label && Double.isNaN(label.score())) {
        assertThat(label.confidence()).isBetween(0.0, 1.0);
      }
    }
  }

  @Property
  void eachSegmentGetsALabelAndTheFirstOfANameIsNew(@ForAll long seed) {
    Scenario scenario = Scenario.draw(seed, false);
    Set<String> seen = new HashSet<>(Set.of(OutputEvent.UNKNOWN));
    int labels = 0;
    for (OutputEvent event : scenario.run()) {
      if (event instanceof Label label) {
        assertThat(label.id()).isEqualTo("id" + labels++);
        assertThat(label.isNew()).isEqualTo(seen.add(label.speaker()));
      }
    }
    assertThat(labels).isEqualTo(scenario.events().size() - 1);
  }

  @Property
  void theSummaryAddsUpTheTurnsAndFollowsMerges(@ForAll long seed) {
    Map<String, Double> seconds = new HashMap<>();
    for (OutputEvent event : Scenario.draw(seed, false).run()) {
      if (event instanceof Turn turn) {
        seconds.merge(turn.speaker(), turn.end() - turn.start(), Double::sum);
      } else if (event instanceof Merge merge && seconds.containsKey(merge.speaker())) {
        seconds.merge(merge.into(), seconds.remove(merge.speaker()), Double::sum);
      } else if (event instanceof Summary summary) {
        for (Summary.Speaker speaker : summary.speakers()) {
          assertThat(speaker.seconds())
              .isCloseTo(seconds.getOrDefault(speaker.name(), 0.0), within(1e-6));
          seconds.remove(speaker.name());
        }
      }
    }
    assertThat(seconds).isEmpty();
  }

  @Property
  void aFlushChangesNoLabelsSpeaker(@ForAll long seed) {
    Scenario scenario = Scenario.draw(seed, true);
    assertThat(speakers(withFlushes(scenario, seed))).isEqualTo(speakers(scenario.run()));
  }

  private static List<OutputEvent> withFlushes(Scenario scenario, long seed) {
    Random random = new Random(seed);
    List<OutputEvent> out = new ArrayList<>();
    StreamDiarizer stream = scenario.diarizer().open("s");
    for (InputEvent event : scenario.events()) {
      if (random.nextInt(5) == 0) {
        stream.flush(out::add);
      }
      stream.accept(event, out::add);
    }
    return out;
  }

  private static List<String> speakers(List<OutputEvent> out) {
    return out.stream().filter(Label.class::isInstance).flatMap(event -> names(event)).toList();
  }

  private static Stream<String> names(OutputEvent event) {
    if (event instanceof Summary summary) {
      return summary.speakers().stream().map(Summary.Speaker::name);
    }
    if (event instanceof Merge merge) {
      return Stream.of(merge.speaker(), merge.into());
    }
    return Stream.of(event instanceof Turn turn ? turn.speaker() : ((Label) event).speaker());
  }

  private static double[][] union(List<double[]> sorted) {
    List<double[]> union = new ArrayList<>();
    for (double[] span : sorted) {
      double[] last = union.isEmpty() ? null : union.get(union.size() - 1);
      if (last != null && span[0] <= last[1] + 5e-7) {
        last[1] = Math.max(last[1], span[1]);
      } else {
        union.add(span.clone());
      }
    }
    return union.toArray(double[][]::new);
  }
}
