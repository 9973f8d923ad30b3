package dev.turnwise.model.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.turnwise.model.event.InputEvent.Configure;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.OutputEvent.Label;
import dev.turnwise.model.internal.cluster.refine.RefineState;
import dev.turnwise.testing.SimulatedVoices;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DisorderTest {
  @ParameterizedTest
  @EnumSource
  void aConsumerMayDriveAnotherStreamWhileAClockRestarts(Algorithm algorithm) {
    Studio other = new Studio(Studio.using(algorithm));
    Studio studio = new Studio(Studio.using(algorithm)).speak(1, 100).segment(0, 1.5, 1);
    studio.stream.accept(
        new Segment("s", 1, 2.5, studio.voices.embedding(1)),
        event -> {
          other.speak(2, 1);
          studio.out.add(event);
        });
    assertThat(other.labels()).hasSizeGreaterThan(1).containsOnly("spk1");
    assertThat(studio.labels()).hasSize(102).containsOnly("spk1");
  }

  @Test
  void aRepeatOfOneOfTheLast64IsDropped() {
    Studio studio = new Studio(Studio.using(Algorithm.VB));
    Segment first = new Segment("s", 0, 1, studio.voices.embedding(1));
    studio.send(first);
    IntStream.range(1, 64).forEach(i -> studio.segment(i / 4.0, i / 4.0 + 1, 1));
    assertThat(studio.send(first).labels()).hasSize(64);
    assertThat(studio.segment(16, 17, 1).send(first).labels()).hasSize(66);
    assertThat(studio.stream.tally().repeats()).isEqualTo(1);
  }

  @Test
  void theSameTimesWithAnotherEmbeddingAreNoRepeat() {
    Studio studio = new Studio(Diarizer.builder()).segment(0, 1, 1).segment(0, 1, 2);
    assertThat(studio.labels()).containsExactly("spk1", "spk2");
  }

  @ParameterizedTest
  @EnumSource
  void aLateSegmentIsLabelledAndChangesNothing(Algorithm algorithm) {
    Studio late = new Studio(Studio.using(algorithm).exportSpeakers(true)).speak(1, 5).speak(2, 5);
    Studio calm = new Studio(Studio.using(algorithm).exportSpeakers(true)).speak(1, 5).speak(2, 5);
    late.segment(2.5, 20, 1).segment(-51, 4, 3);

    assertThat(late.all(Label.class).subList(10, 12))
        .extracting(Label::speaker, Label::late, Label::isNew)
        .containsExactly(tuple("spk1", true, false), tuple("unknown", true, false));
    assertThat(late.end().speakers()).isEqualTo(calm.end().speakers());
    assertThat(late.turns()).isEqualTo(calm.turns());
    assertThat(late.stream.tally().late()).isEqualTo(2);
  }

  @Property(seed = "1")
  void reorderingUndoesAShuffleWithinItsReach(@ForAll long seed, @ForAll Algorithm algorithm) {
    List<Segment> sorted = new SimulatedVoices(Studio.DIMENSION, seed).conversation("s", 3, 40);
    Random random = new Random(seed);
    Map<Double, Segment> byArrival = new TreeMap<>();
    sorted.forEach(segment -> byArrival.put(segment.start() + 4 * random.nextDouble(), segment));
    Studio shuffled = new Studio(Studio.using(algorithm).reorder(4));
    Studio inOrder = new Studio(Studio.using(algorithm));
    byArrival.values().forEach(shuffled::send);
    sorted.forEach(inOrder::send);
    shuffled.end();
    inOrder.end();
    assertThat(shuffled.out).isEqualTo(inOrder.out);
  }

  @Test
  void otherEventsReleaseWhatIsHeld() {
    Studio studio = new Studio(Diarizer.builder().reorder(10)).speak(1, 3);
    assertThat(studio.labels()).isEmpty();
    assertThat(studio.send(new Configure("s", 5)).labels()).hasSize(3);
  }

  @Test
  void heldAndPendingSegmentsAreBounded() {
    Studio studio = new Studio(Diarizer.builder().reorder(10).lag(60));
    IntStream.range(0, 2000).forEach(i -> studio.segment(0, 1, 1));
    assertThat(studio.labels()).hasSize(2000 - 1024);
    assertThat(((RefineState) studio.stream.state().core.clusters).smoother.entries).hasSize(256);
  }
}
