package dev.turnwise.cli;

import static dev.turnwise.cli.Measurements.events;
import static dev.turnwise.cli.Measurements.write;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.formats.Location;
import dev.turnwise.formats.input.Inputs;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Label;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.testing.SharedData;
import dev.turnwise.testing.SimulatedVoices;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Enrolled speakers of VoxCeleb1, found through {@code diarize}. */
class NamingAccuracyTest {
  /** The embeddings are of whole utterances, which in VoxCeleb1 last about this long. */
  private static final double SECONDS = 8;

  @TempDir Path folder;
  private final Map<String, float[]> embeddings = new TreeMap<>();

  @BeforeEach
  void readEmbeddings() {
    Inputs.list(List.of(SharedData.path("data/voxceleb1-test/xvectors.npy").toString()))
        .withIds(Location.of(SharedData.path("data/voxceleb1-test/utterances.npy")))
        .rows()
        .drain(row -> embeddings.put(row.id(), row.vector()));
  }

  private Segment segment(String stream, int index, String id) {
    return new Segment(stream, SECONDS * index, SECONDS * (index + 1), embeddings.get(id));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sph-plda", "psda"})
  void theHouseholdGetsTheLabelsOfThePapersCode(String backend) throws IOException {
    List<InputEvent> input = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    for (Map<String, String> row : SharedData.table("expected/household.tsv")) {
      if (row.get("role").equals("enroll")) {
        input.add(new Enroll("home", row.get("speaker"), embeddings.get(row.get("utterance"))));
      } else {
        input.add(segment("home", expected.size(), row.get("utterance")));
        expected.add(row.get("vb/" + backend));
      }
    }

    List<OutputEvent> output =
        events(
            List.of("diarize", write(folder.resolve("home.jsonl"), input)),
            List.of("--model", SharedData.path("data/models/ecapa-librispeech.json")),
            List.of("--backend", backend, "--threshold=-40", "--no-new-speakers"));

    assertThat(output)
        .filteredOn(Label.class::isInstance)
        .map(label -> ((Label) label).speaker())
        .isNotEmpty()
        .isEqualTo(expected);
  }

  /**
   * Enrols the first 20 speakers, each from the first video with three utterances, beside 10,000
   * random voices. Every other video is a stream.
   */
  @Test
  void aLargeGalleryNamesItsSpeakersAndFewStrangers() throws IOException {
    List<String> known =
        embeddings.keySet().stream().map(NamingAccuracyTest::speaker).distinct().limit(20).toList();
    Map<String, List<String>> videos =
        embeddings.keySet().stream()
            .collect(
                groupingBy(id -> id.substring(0, id.lastIndexOf('/')), TreeMap::new, toList()));
    List<InputEvent> gallery = randomVoices(10_000);
    List<InputEvent> input = new ArrayList<>();
    Set<String> enrolled = new HashSet<>();
    videos.forEach(
        (video, ids) -> {
          String speaker = speaker(video);
          if (known.contains(speaker) && ids.size() >= 3 && enrolled.add(speaker)) {
            ids.subList(0, 3)
                .forEach(id -> gallery.add(new Enroll("all", speaker, embeddings.get(id))));
          } else {
            ids.forEach(id -> input.add(segment(video, ids.indexOf(id), id)));
          }
        });

    List<OutputEvent> output =
        events(
            List.of("diarize", write(folder.resolve("videos.jsonl"), input)),
            List.of("--gallery", write(folder.resolve("gallery.jsonl"), gallery)));

    Map<Boolean, List<Summary>> byEnrolment =
        output.stream()
            .filter(Summary.class::isInstance)
            .map(Summary.class::cast)
            .collect(groupingBy(video -> enrolled.contains(speaker(video.stream()))));
    assertThat(byEnrolment.get(true))
        .hasSize(263)
        .allMatch(video -> Set.of(speaker(video.stream())).containsAll(names(video)))
        .filteredOn(video -> mainSpeaker(video).equals(speaker(video.stream())))
        .hasSizeGreaterThanOrEqualTo((int) Math.ceil(0.9 * 263));
    assertThat(byEnrolment.get(false))
        .hasSize(393)
        .filteredOn(video -> !names(video).isEmpty())
        .hasSizeLessThanOrEqualTo((int) (0.01 * 393));
  }

  private static List<InputEvent> randomVoices(int count) {
    SimulatedVoices voices = new SimulatedVoices(192, 1);
    List<InputEvent> enrolments = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      enrolments.add(new Enroll("all", "random " + i, voices.voice(i)));
    }
    return enrolments;
  }

  private static String speaker(String id) {
    return id.substring(0, id.indexOf('/'));
  }

  private static String mainSpeaker(Summary video) {
    return video.speakers().stream()
        .max(Comparator.comparingDouble(Summary.Speaker::seconds))
        .orElseThrow()
        .name();
  }

  private static List<String> names(Summary video) {
    return video.speakers().stream()
        .map(Summary.Speaker::name)
        .filter(name -> !name.matches("spk\\d+"))
        .toList();
  }
}
