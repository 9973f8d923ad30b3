package dev.turnwise.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.formats.rttm.TurnJoiner;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.metrics.SpeakerTurn;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.model.stream.OfflineDiarizer;
import dev.turnwise.testing.SharedData;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default clusterer on real voices, where simulated ones would be too kind. */
class RealSpeakersTest {
  private static final String ALL = "dev.turnwise.testing.SharedData#RECORDINGS";
  private static final Diarizer DEFAULT = Diarizer.builder().build();

  private static int speakers(List<OutputEvent> out) {
    return ((Summary) out.get(out.size() - 1)).speakers().size();
  }

  private static Segment at(double start, Segment window) {
    return new Segment(
        window.stream(), start, start + window.end() - window.start(), window.embedding());
  }

  @ParameterizedTest
  @FieldSource(ALL)
  void aMinuteThatLoopsBreedsNoSpeakers(String name) {
    for (int nth : new int[] {1, 4}) {
      RealRecording recording = RealRecording.read(name).keepingEvery(nth);
      List<Segment> minute = recording.windows().stream().filter(w -> w.end() <= 60).toList();
      List<Segment> loops = new ArrayList<>();
      for (int loop = 0; loop < 80; loop++) {
        for (Segment window : minute) {
          loops.add(at(60 * loop + window.start(), window));
        }
      }
      assertThat(speakers(recording.diarize(DEFAULT, loops)))
          .isLessThanOrEqualTo(speakers(recording.diarize(DEFAULT, minute)) + 2);
    }
  }

  /** Of all pairs in a recording. The rest are as alike in so little speech as one voice is. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void twoSpeakersWithThreeWindowsEachStayTwo(boolean offline) {
    List<Integer> found = new ArrayList<>();
    for (String name : SharedData.RECORDINGS) {
      RealRecording recording = RealRecording.read(name).keepingEvery(6);
      List<List<Segment>> voices =
          recording.speakers().stream()
              .map(s -> recording.cleanWindows(s).stream().filter(w -> w.end() - w.start() > 1.4))
              .map(windows -> windows.limit(3).toList())
              .filter(windows -> windows.size() == 3)
              .toList();
      for (List<Segment> first : voices) {
        for (List<Segment> second : voices.stream().filter(other -> other != first).toList()) {
          List<InputEvent> six = new ArrayList<>();
          for (int i = 0; i < 6; i++) {
            six.add(at(1.5 * i, (i < 3 ? first : second).get(i % 3)));
          }
          List<OutputEvent> out = new ArrayList<>();
          if (offline) {
            new OfflineDiarizer(DEFAULT, 1).diarize(name, six, out::add);
          } else {
            out.addAll(recording.diarize(DEFAULT, six));
          }
          found.add(speakers(out));
        }
      }
    }
    assertThat(found).hasSize(92).allMatch(speakers -> speakers <= 2);
    assertThat(found).filteredOn(speakers -> speakers == 2).hasSizeGreaterThan(92 * 9 / 10);
  }

  @ParameterizedTest
  @FieldSource(ALL)
  void noNameIsMostlySomeoneElses(String name) {
    for (int nth : new int[] {1, 4}) {
      RealRecording recording = RealRecording.read(name).keepingEvery(nth);
      for (String speaker : recording.speakers()) {
        List<Enroll> gallery =
            recording.cleanWindows(speaker).stream()
                .map(w -> new Enroll("gallery", "Ada", w.embedding()))
                .toList();
        assertThat(gallery).isNotEmpty();
        List<SpeakerTurn> turns = new ArrayList<>();
        recording
            .diarize(DEFAULT.toBuilder().gallery(gallery).build(), recording.windows())
            .forEach(new TurnJoiner(true, (stream, turn) -> turns.add(turn)));
        turns.removeIf(turn -> !turn.speaker().equals("Ada"));
        double all = turns.stream().mapToDouble(turn -> turn.end() - turn.start()).sum();
        double own =
            turns.stream().mapToDouble(t -> recording.seconds(speaker, t.start(), t.end())).sum();
        assertThat(all - own)
            .as("others' seconds under the name of %s", speaker)
            .isLessThanOrEqualTo(Math.max(20, all / 2));
        double spoken = recording.seconds(speaker, 0, Double.MAX_VALUE);
        assertThat(own)
            .as("the named seconds of %s", speaker)
            .isGreaterThan(spoken > 60 ? spoken / 3 : -1);
      }
    }
  }
}
