package dev.turnwise.formats.rttm;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.model.metrics.Span;
import dev.turnwise.model.metrics.SpeakerTurn;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RttmTest {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("a.txt"), text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SPEAKER talk 1 1.5 2 <NA> <NA> ann <NA> <NA>               | talk       | ann
          SPEAKER talk 1 1.5 2 <NA> <NA> ann <NA>                    | talk       | ann
          SPEAKER talk 1 1.5 2 <NA> <NA> ann                         | talk       | ann
          SPEAKER talk 1 1.5 2 <NA> <NA> ann <NA> <NA> # checked     | talk       | ann
          SPEAKER talk 1 1.5 2 <NA> <NA> ann 0.9 <NA> ;; checked     | talk       | ann
          SPEAKER talk 1 1.5 2 <NA> <NA> ann <NA> 0                  | talk       | ann
          SPEAKER talk 1 1.5 2 <NA> <NA> Li Na <NA> <NA> <NA>        | talk       | Li Na
          speaker   talk 0   1,5 2e0 <NA> <NA> 7 0.93 <NA>           | talk       | 7
          SPEAKER talk 1 00:00:01.500 0:02 <NA> <NA> ann <NA> <NA>   | talk       | ann
          SPEAKER a.b.wav A 1.5 2 <NA> <NA> NA <NA> <NA>             | a.b.wav    | NA
          SPEAKER talk 1 1.5 2 hello adult ann <NA> <NA>             | talk       | ann
          SPEAKER day 2 3 1 1.5 2 <NA> <NA> Ann de Wit <NA> <NA>     | day 2 3    | Ann de Wit
          SPEAKER talk 1 1.5 2 <NA> <NA> Speaker 1 <NA>              | talk       | Speaker 1
          SPEAKER\tmy talk\t1\t1.5\t2\t<NA>\t<NA>\tAnn B\t<NA>\t<NA> | my talk    | Ann B
          SPEAKER cafe\u0301 1 1.5 2 <NA> <NA> Zoë <NA> <NA>         | caf\u00e9  | Zoë
          SPEAKER talk 1 1.5 2 <NA> <NA> Zoe\u0308 <NA> <NA>         | talk       | Zo\u00eb
          """)
  void readsLinesAsToolsWriteThem(String line, String stream, String speaker) throws IOException {
    Rttm rttm = Rttm.read(List.of(file(line)));

    assertThat(rttm.recordings()).containsExactly(Rttm.recording(stream));
    assertThat(rttm.turns(stream)).containsExactly(new SpeakerTurn(1.5, 3.5, speaker));
  }

  @Test
  void aWholeNumberIsAConfidenceWhereOtherLinesHaveOne() throws IOException {
    Path file =
        file(
            """
            SPEAKER talk 1 0 1 <NA> <NA> ann 1 <NA>
            SPEAKER talk 1 1 1 <NA> <NA> ann 0.5 <NA>
            """);

    assertThat(Rttm.read(List.of(file)).turns("talk"))
        .extracting(SpeakerTurn::speaker)
        .containsExactly("ann", "ann");
  }

  @Test
  void readsTheRttmFilesOfAFolderWhateverTheirEncoding() throws IOException {
    file("not RTTM");
    Files.writeString(
        folder.resolve("B.RTTM"),
        """
        ;; a comment\r
        SPKR-INFO talk 1 <NA> <NA> <NA> unknown ann <NA> <NA>\r
        \r
        SPEAKER talk 1 4 0 <NA> <NA> ann <NA> <NA>\r
        """,
        UTF_16);

    Rttm rttm = Rttm.read(List.of(folder));

    assertThat(rttm.turns("talk")).containsExactly(new SpeakerTurn(4, 4, "ann"));
    assertThat(rttm.has("other")).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          talk 1 0 20                                      | this is not RTTM
          SPEAKER talk 1 1.5 2 <NA>                        | only 6 of 10 fields
          SPEAKER talk 1 soon 2 <NA> <NA> ann <NA> <NA>    | the start is "soon"
          SPEAKER talk 1 1.5 NaN <NA> <NA> ann <NA> <NA>   | the duration is "NaN"
          SPEAKER talk 1 1e300 2 <NA> <NA> ann <NA> <NA>   | the start is "1e300"
          SPEAKER talk 1 1.5 -2 <NA> <NA> ann <NA> <NA>    | the duration is -2
          SPEAKER talk 1 1.5 2 <NA> <NA> <NA> <NA> <NA>    | no speaker
          SPEAKER a 1 0 1 <NA> <NA> x <NA>SPEAKER b 1 0 1 <NA> <NA> y | two turns
          SPEAKER talk 1.5 2 <NA> <NA> ann <NA> <NA>       | the duration is "<NA>"
          """)
  void namesTheLineAndTheCause(String line, String cause) throws IOException {
    Path file = file("\n" + line);

    assertThatThrownBy(() -> Rttm.read(List.of(file)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("a.txt:2: ", cause);
  }

  @Test
  void readsAUem() throws IOException {
    Uem uem = Uem.read(file("my talk.v2 1 0 10.5\nother\t1\t3\t4\nmy_talk.v2 1 20 30"));

    assertThat(uem.regions("my talk.v2")).containsExactly(new Span(0, 10.5), new Span(20, 30));
    assertThat(uem.regions("absent")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "talk 0 10, only 3 of",
    "talk 1 10 5, ends before it starts",
    "talk 1 0 end, the end is \"end\"",
    "SPEAKER talk 1 1 2 <NA> <NA> ann <NA> <NA>, this is RTTM",
    ";; nothing, no region"
  })
  void refusesWhatIsNoUem(String line, String cause) throws IOException {
    Path file = file(line);

    assertThatThrownBy(() -> Uem.read(file)).hasMessageContainingAll("a.txt", cause);
  }
}
