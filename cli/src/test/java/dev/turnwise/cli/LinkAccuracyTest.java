package dev.turnwise.cli;

import static dev.turnwise.cli.Measurements.events;
import static dev.turnwise.cli.Measurements.write;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.formats.Location;
import dev.turnwise.formats.input.EventReader;
import dev.turnwise.formats.input.Inputs;
import dev.turnwise.formats.input.Item;
import dev.turnwise.formats.input.Timing;
import dev.turnwise.formats.rttm.Rttm;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.OutputEvent.Label;
import dev.turnwise.model.metrics.SpeakerTurn;
import dev.turnwise.model.vector.Vectors;
import dev.turnwise.testing.SharedData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real people in many recordings, through {@code diarize --link} with its defaults. */
class LinkAccuracyTest {
  /** The embeddings are of whole utterances, which last about this long. */
  private static final double SECONDS = 8;

  @TempDir Path folder;

  /** A recording is a video or a chapter. The offset is a vector of that length. */
  @ParameterizedTest
  @CsvSource({"voxceleb1-test, 0", "librispeech-test, 0", "voxceleb1-test, 4"})
  void joinsOnePersonsRecordings(String corpus, double offset) throws IOException {
    List<Segment> segments = new ArrayList<>();
    Map<String, Integer> counts = new HashMap<>();
    Inputs.list(List.of(SharedData.path("data/" + corpus + "/xvectors.npy").toString()))
        .withIds(Location.of(SharedData.path("data/" + corpus + "/utterances.npy")))
        .rows()
        .drain(
            row -> {
              String recording = row.id().substring(0, row.id().lastIndexOf('/'));
              String person = row.id().substring(0, row.id().indexOf('/'));
              double end = SECONDS * counts.merge(recording, 1, Integer::sum);
              float[] x = row.vector().clone();
              Vectors.normalize(x, 1, x);
              x[0] += (float) offset;
              segments.add(new Segment(recording, end - SECONDS, end, x, 0, person));
            });

    List<Label> linked = labels(segments, "--link");
    assertLinked(corpus + ", offset " + offset, sightings(linked, i -> "everyone"));
  }

  /** Another extractor. Linking is judged on the speakers of 5 s or more found in each piece. */
  @ParameterizedTest
  @ValueSource(ints = {30, 120})
  void joinsThePiecesOfRecordings(int seconds) throws IOException {
    List<Segment> segments = new ArrayList<>();
    for (String name : SharedData.RECORDINGS) {
      Path ark = SharedData.path("data/diarization/" + name + ".ark");
      List<SpeakerTurn> truth = Rttm.read(List.of(ark.resolveSibling(name + ".rttm"))).turns(name);
      new EventReader(Inputs.list(List.of(ark.toString())), new Timing(null, null))
          .drain(
              item -> {
                if (item instanceof Item.Event event && event.event() instanceof Segment s) {
                  String piece = name + "-" + (int) (s.start() / seconds);
                  String person = name + "/" + speakerOf(s, truth);
                  segments.add(new Segment(piece, s.start(), s.end(), s.embedding(), 0, person));
                }
              });
    }

    List<Label> alone = labels(segments);
    List<Label> linked = labels(segments, "--link");
    assertLinked("pieces of " + seconds + " s", sightings(linked, i -> alone.get(i).speaker()));
  }

  private static String speakerOf(Segment s, List<SpeakerTurn> truth) {
    return Collections.max(
            truth,
            Comparator.comparingDouble(
                turn -> Math.min(turn.end(), s.end()) - Math.max(turn.start(), s.start())))
        .speaker();
  }

  /** A speaker in a recording, with the true person and the label of most of its segments. */
  private record Sighting(String recording, String person, String label) {}

  private static void assertLinked(String title, List<Sighting> sightings) {
    int[] pairs = new int[2];
    int[] joined = new int[2];
    for (int i = 0; i < sightings.size(); i++) {
      Sighting a = sightings.get(i);
      for (Sighting b : sightings.subList(0, i)) {
        if (!a.recording().equals(b.recording())) {
          int same = a.person().equals(b.person()) ? 1 : 0;
          pairs[same]++;
          joined[same] += a.label().equals(b.label()) ? 1 : 0;
        }
      }
    }
    System.out.printf(
        "%s: joined %d of %d pairs of one person, and %d of %d pairs of two%n",
        title, joined[1], pairs[1], joined[0], pairs[0]);
    assertThat((double) joined[1] / pairs[1]).isGreaterThanOrEqualTo(0.9);
    assertThat((double) joined[0] / pairs[0]).isLessThan(0.01);
  }

  private List<Label> labels(List<Segment> segments, String... options) throws IOException {
    return events(List.of("diarize", write(folder.resolve("in.jsonl"), segments)), List.of(options))
        .stream()
        .filter(Label.class::isInstance)
        .map(Label.class::cast)
        .toList();
  }

  /** Each label's id is its true person, and {@code speakers} groups a recording's labels. */
  private static List<Sighting> sightings(List<Label> labels, IntFunction<String> speakers) {
    return IntStream.range(0, labels.size())
        .boxed()
        .collect(
            groupingBy(
                i -> List.of(labels.get(i).stream(), speakers.apply(i)),
                mapping(labels::get, toList())))
        .values()
        .stream()
        .filter(own -> seconds(own) >= 5)
        .map(
            own ->
                new Sighting(own.get(0).stream(), mode(own, Label::id), mode(own, Label::speaker)))
        .toList();
  }

  /** Windows overlap, and each counts for what it adds. */
  private static double seconds(List<Label> labels) {
    double seconds = 0;
    double end = 0;
    for (Label label : labels) {
      seconds += label.end() - Math.max(label.start(), end);
      end = label.end();
    }
    return seconds;
  }

  private static String mode(List<Label> labels, Function<Label, String> field) {
    Map<String, Long> counts = labels.stream().collect(groupingBy(field, TreeMap::new, counting()));
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }
}
