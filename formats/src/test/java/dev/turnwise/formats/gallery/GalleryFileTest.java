package dev.turnwise.formats.gallery;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Summary;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GalleryFileTest {
  private static final String ANN =
      "{\"type\": \"enroll\", \"speaker\": \"Änn\", \"embedding\": [1, 0], \"note\": \"], #1\"}";
  private static final String BOB =
      "{\n  \"type\": \"enroll\",\n  \"speaker\": \"Bob\",\n  \"embedding\": [0, 1]\n}";
  private static final Enroll CY = new Enroll("gallery", "Cy", new float[] {1, 1});

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private static String spelledOut(String layout) {
    return layout
        .replace("~", "\n")
        .replace("<a>", ANN)
        .replace("<b>", BOB)
        .replace("<c>", new String(new EventEncoder().encode(CY), UTF_8));
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("g.jsonl"), text);
  }

  private List<String> names(Path file) {
    return GalleryFile.read(file, warnings::add).stream().map(Enroll::speaker).toList();
  }

  private static String line(OutputEvent event) {
    return new String(new EventEncoder().encode(event), UTF_8) + "\n";
  }

  private static String summary(String stream, Summary.Speaker... speakers) {
    return line(new Summary(stream, 1, Summary.Reason.END, List.of(speakers)));
  }

  private static Summary.Speaker speaker(String label, float... voice) {
    return new Summary.Speaker(label, 10, voice.length == 0 ? null : voice);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '' | <c>~
          '# [x]~<a>~~<b>' | '# [x]~<a>~~<b>~<c>~'
          [] | [<c>~]~
          [<a>,<b>]~# ] | [<a>,<b>,<c>~]~# ]~
          [~<a>~// a, ]~]~ | [~<a>,~// a, ]~<c>~]~
          """)
  void addingLeavesTheRestAlone(String before, String after) throws IOException {
    Path file = write(spelledOut(before));

    GalleryFile.add(file, CY);

    assertThat(Files.readString(file)).isEqualTo(spelledOut(after));
    assertThat(names(file)).endsWith("Cy");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '# <a>~<a>~~<b>~<a>' | '# <a>~~<b>~'
          [<a>,<b>] | [<b>]~
          [~<b>,~<a>,~<a>~]~ | [~<b>~]~
          [<a>] | []~
          <a>,~<c>,~ | <c>,~
          """)
  void removingLeavesTheRestAlone(String before, String after) throws IOException {
    Path file = write(spelledOut(before));

    GalleryFile.remove(file, Set.of("Änn"));

    assertThat(Files.readString(file)).isEqualTo(spelledOut(after));
  }

  @Test
  void otherEncodingsBecomeUtf8AndGzipStays() throws IOException {
    Path file = Files.writeString(folder.resolve("g.jsonl.gz"), ANN + "\r\n", UTF_16);

    GalleryFile.add(file, CY);
    GalleryFile.add(file, CY);

    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      assertThat(new String(in.readAllBytes(), UTF_8)).isEqualTo(spelledOut("<a>~<c>~<c>~"));
    }
  }

  @Test
  void aFileThatIsNoGalleryIsNotChanged() throws IOException {
    for (String text : List.of("[" + ANN, "{\"start\": 0, \"end\": 1, \"embedding\": [1]}", "hi")) {
      Path file = write(text);

      assertThatThrownBy(() -> GalleryFile.add(file, CY))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("g.jsonl:");
      assertThat(file).hasContent(text);
    }
  }

  @Test
  void numberedSpeakersAreNamedAfterTheirFirstAppearance() throws IOException {
    Path file =
        write(
            line(new OutputEvent.Turn("mon", 0, 0, 1, "spk1"))
                + summary("mon", speaker("spk1", 1, 0, 0), speaker("Dee", 0, 0, 1))
                + summary("tue", speaker("spk1", 0, 1, 0), speaker("spk2", 1, 0.1f, 0))
                + summary("mon", speaker("spk1", -1, 0, 0), speaker("unknown")));

    assertThat(names(file))
        .containsExactly("mon/spk1", "Dee", "mon/spk1", "tue/spk1", "mon/spk1~2");
    assertThat(warnings).singleElement().asString().contains("without a voice", "(1)");

    GalleryFile.remove(file, Set.of("mon/spk1"));

    assertThat(Files.readString(file))
        .startsWith(line(new OutputEvent.Turn("mon", 0, 0, 1, "spk1")))
        .contains(summary("tue", speaker("spk1", 0, 1, 0)));
    assertThat(names(file)).hasSize(3).contains("Dee", "tue/spk1");
  }

  @Test
  void enrollingAnExportedVoiceRenamesThePerson() throws IOException {
    Path file =
        write(
            summary("mon", speaker("spk1", 1, 0), speaker("spk2", 0, 1))
                + summary("tue", speaker("spk1", 1, 0.1f)));

    GalleryFile.add(file, new Enroll("gallery", "Eve", new float[] {1, 0.1f}, true));

    assertThat(names(file)).containsExactly("Eve", "mon/spk2", "Eve", "Eve");
  }
}
