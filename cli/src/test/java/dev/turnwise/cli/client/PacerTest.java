package dev.turnwise.cli.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.End;
import dev.turnwise.model.event.InputEvent.Segment;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PacerTest {
  @Test
  void aSegmentIsDueAtItsEndOnItsOwnStreamsClock() {
    Schedule schedule = new Schedule(2);
    Stream<InputEvent> events =
        Stream.of(
            segment("a", 1e9, 2), segment("a", 1e9 + 8, 2), new End("a"), segment("b", 50, 4));
    assertThat(events.map(event -> schedule.due(event, 100)))
        .containsExactly(101.0, 105.0, 105.0, 102.0);
  }

  @Test
  void lateSegmentsWaitForNothingAndARestartedClockGoesOn() {
    Schedule schedule = new Schedule(1);
    Stream<Segment> events =
        Stream.of(
            segment("a", 100, 4), segment("a", 99, 2), segment("a", 0, 2), segment("a", 2, 2));
    assertThat(events.map(event -> schedule.due(event, 0))).containsExactly(4.0, 4.0, 6.0, 8.0);
  }

  @Test
  void aSegmentWithinALongOneRestartsNoClock() {
    Schedule schedule = new Schedule(1);
    Stream<Segment> events =
        Stream.of(segment("a", 0, 90), segment("a", 1, 2), segment("a", 90, 2));
    assertThat(events.map(event -> schedule.due(event, 0))).containsExactly(90.0, 90.0, 92.0);
  }

  @Test
  void aWildTimeHoldsUpNothingAndALongSilenceIsKept() {
    Schedule schedule = new Schedule(1);
    Stream<Segment> events =
        Stream.of(
            segment("a", 100, 2),
            segment("a", 102, 9000),
            segment("a", 104, 2),
            segment("a", 3, 2),
            segment("a", 106, 2),
            segment("a", 1106, 2),
            segment("a", 1108, 2));
    assertThat(events.map(event -> schedule.due(event, 0)))
        .containsExactly(2.0, 2.0, 6.0, 8.0, 10.0, 10.0, 1012.0);
  }

  @Test
  void aStreamKeepsItsOrderAndNothingComesEarly() throws InterruptedException {
    List<Segment> events = IntStream.range(0, 1000).mapToObj(i -> segment("a", i / 10, 1)).toList();
    List<InputEvent> played = new ArrayList<>();
    long began = System.nanoTime();

    Pacer.play(events::forEach, 1000, played::add);

    assertThat(played).isEqualTo(events);
    assertThat((System.nanoTime() - began) / 1e9).isGreaterThanOrEqualTo(0.099);
  }

  @Test
  void whatWasReadBeforeAFailureIsStillPlayed() {
    List<InputEvent> played = new ArrayList<>();
    BadInputException failure = new BadInputException("b.npy", "is cut short");
    assertThatThrownBy(
            () ->
                Pacer.play(
                    sink -> {
                      sink.accept(new End("a"));
                      throw failure;
                    },
                    1,
                    played::add))
        .hasCause(failure);
    assertThat(played).containsExactly(new End("a"));
  }

  private static Segment segment(String stream, double start, double seconds) {
    return new Segment(stream, start, start + seconds, new float[] {1});
  }
}
