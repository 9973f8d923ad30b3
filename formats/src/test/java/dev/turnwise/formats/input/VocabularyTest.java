package dev.turnwise.formats.input;

import static dev.turnwise.testing.EmbeddingBytes.npy;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the names of fields mean, and what is noticed about the times in them. */
class VocabularyTest extends InputFixture {
  private static final String A = "\"[0.5, -1.25, 3]\"";
  private static final String B = "\"[1.5, -1.25, 3]\"";

  private Path table(String header, String first, String second) {
    return write("s.csv", header + ",embedding", first + "," + A, second + "," + B);
  }

  private static String event(String fields, int n) {
    return "{%s, \"embedding\": %s}".formatted(fields.replace('\'', '"'), Arrays.toString(row(n)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          offset,duration                | 0,1.5            | 1,1.5                 | 1
          onset,offset                   | 0,1.5            | 1,2.5                 | 1
          start,end,offset               | 0,1.5,9          | 1,2.5,9               | 1
          start,duration                 | 0,1500           | 1000,1500             | 1000
          start,stop,duration            | 0,12000,1.5      | 8000,20000,12000      | 8000
          start (s),end                  | 0,1500           | 1,0:02.5              | 1000
          wav,start,end                  | in/s.wav,0,1.5   | in/s.wav,1,2.5        | 1
          """)
  void timesAreReadInTheirUnit(String header, String first, String second, double unit) {
    assertThat(
            events(new EventReader(inputs(table(header, first, second)), Timing.OWN, unit, null)))
        .containsExactly(segment("s", 0, 0), segment("s", 1, 1), "End s");
  }

  @Test
  void theUnitHoldsForSegmentsFilesAndForEventsBeyondTheLimitOfSeconds() {
    Path array = write("s.npy", npy(row(0)));
    assertThat(
            events(
                new EventReader(inputs(array), segments(write("t", "a s 1000 2500")), 1e3, null)))
        .startsWith(segment("s", 1, 0));
    Path events = write("s.jsonl", event("'start': 1700000000000000, 'end': 1700000001500000", 0));
    assertThat(events(new EventReader(inputs(events), Timing.OWN, 1e6, null)))
        .startsWith(segment("s", 1.7e9, 0));
  }

  @ParameterizedTest
  @CsvSource({
    "1500, --time-unit ms",
    "24000, --sample-rate 16000",
    "1500000, --time-unit us",
    "0.0015, --time-unit"
  })
  void oneFileInAnotherUnitIsNoticedAmongOthers(String end, String cure) {
    write("a.csv", "start,end,embedding", "0,1.5," + A, "1,2.5," + B);
    Path odd = write("b.csv", "start,end,embedding", "0," + end + "," + A);
    assertThat(events(Timing.OWN, folder))
        .filteredOn(item -> item.contains("windows last"))
        .singleElement()
        .asString()
        .contains("b.csv:2", cure);
    assertThat(events(new EventReader(inputs(odd), Timing.OWN, 1.0, null))).hasSize(2);
  }

  @Test
  void aDurationThatContradictsTheTimesIsNotedOnce() {
    assertThat(events(Timing.OWN, table("start,end,duration", "0,1.5,3", "1,2.5,4")))
        .hasSize(4)
        .first()
        .asString()
        .contains("s.csv:2: duration is 3", "1.5 s apart");
    Path events =
        write(
            "s.jsonl",
            event("'start': 0, 'end': 1.5, 'duration': 1.52", 0),
            event("'start': 1, 'end': 67, 'duration': 1.5", 1));
    assertThat(events(Timing.OWN, events))
        .first()
        .asString()
        .contains("s.jsonl:2: duration is 1.5");
  }

  @Test
  void twoAudioFilesOfOneNameStayApart() {
    assertThat(
            events(
                Timing.OWN, table("path,start,end", "mon\\news.WAV,0,1.5", "tue/news.wav,0,1.5")))
        .startsWith(segment("news", 0, 0), segment("tue/news.wav", 0, 1));
  }

  @Test
  void aFileForEachChunkStaysOneRecordingWhereItAlwaysWas() {
    Path events =
        write(
            "s.jsonl",
            event("'file': 'c0', 'start': 0, 'end': 1.5", 0),
            event("'file': 'c1', 'start': 1, 'end': 2.5", 1));
    for (Path file : List.of(events, table("path,start,end", "c0.wav,0,1.5", "c1.wav,1,2.5"))) {
      assertThat(events(Timing.OWN, file))
          .anyMatch(item -> item.contains("--stream NAME"))
          .endsWith(segment("s", 0, 0), segment("s", 1, 1), "End s");
    }
  }

  @Test
  void everyKindOfEventFindsItsRecording() {
    Path file =
        write(
            "s.jsonl",
            event("'recording': 'a', 'start': 0, 'end': 1.5", 0),
            "{\"type\": \"end\", \"recording\": \"a\"}",
            event("'recording': 'b', 'stream': 'c', 'start': 0, 'end': 1.5", 1));
    assertThat(events(Timing.OWN, file))
        .containsExactly(segment("a", 0, 0), "End a", segment("c", 0, 1), "End c");
  }

  @Test
  void oneStreamIsSortedAcrossFilesAndEndsOnce() {
    write("in/a.csv", "file,start,end,embedding", "x,1,2.5," + B);
    write("in/b.csv", "start,end,embedding", "0,1.5," + A);
    Path lines = write("lines", "k0 c0 1 2.5", "k1 c1 0 1.5");
    Path archive = write("x.ark", "k0 [ 1.5 -1.25 3 ]", "k1 [ 0.5 -1.25 3 ]");
    for (EventReader reader :
        List.of(
            new EventReader(inputs(folder.resolve("in")), Timing.OWN, null, "t"),
            new EventReader(inputs(archive), segments(lines), null, "t"),
            new EventReader(
                inputs(write("p.npy", npy(row(0))), write("q.txt", "1.5", "-1.25", "3")),
                WINDOWS,
                null,
                "t"))) {
      assertThat(events(reader)).endsWith(segment("t", 0, 0), segment("t", 1, 1), "End t");
    }
  }

  @Test
  void aTableTooLargeForMemoryIsSortedStreamByStream() {
    List<String> rows = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    for (int n = 0; n < 20_000; n++) {
      String stream = n < 10_000 ? "b" : "a";
      rows.add("%s,%s,%s.5,%s.5,-1.25,3".formatted(stream, n, n + 1, n));
      expected.add(segment(stream, n, n));
    }
    Collections.shuffle(rows.subList(1, rows.size()), new Random(1));
    rows.add(0, "stream,start,end,e0,e1,e2");
    assertThat(events(Timing.OWN, write("s.csv", rows.toArray(String[]::new))).subList(1, 20_001))
        .isEqualTo(expected);
  }

  @Test
  void interleavedStreamsInOrderStayInterleaved() {
    Path file =
        write(
            "s.csv", "stream,start,end,embedding", "a,5,6.5," + A, "b,0,1.5," + A, "a,6,7.5," + B);
    assertThat(events(Timing.OWN, file))
        .startsWith(segment("a", 5, 0), segment("b", 0, 0), segment("a", 6, 1));
  }

  @Test
  void weSpeakersKeysCountFromTheStartOfTheSpeech() {
    Path archive =
        write(
            "x.ark",
            "a-b-00002000-00009000-00000100-00000250 [ 1.5 -1.25 3 ]",
            "a-b-00000500-00002000-00000000-00000150 [ 0.5 -1.25 3 ]");
    assertThat(events(Timing.OWN, archive))
        .endsWith(segment("a-b", 0.5, 0), segment("a-b", 3, 1), "End a-b");
    Path kaldi = write("k.ark", "a-00000200-00000900-00000000-00000150 [ 1 2 3 ]");
    assertRefused(() -> events(Timing.OWN, kaldi), "no times");
  }

  @Test
  void aManifestMeetsRowsByPositionByRecordingOrById() {
    String line = "{\"audio_filepath\": \"/in/%s.wav\", \"offset\": %s, \"duration\": 1.5%s}";
    Timing plain =
        segments(write("m.json", line.formatted("b", 1, ""), line.formatted("a", 0, "")));
    Timing keyed =
        segments(
            write(
                "k.json",
                line.formatted("b", 1, ", \"id\": \"y\""),
                line.formatted("a", 0, ", \"id\": \"x\"")));
    for (List<String> read :
        List.of(
            events(plain, write("all.npy", npy(row(1), row(0)))),
            events(plain, write("a.npy", npy(row(0))), write("b.npy", npy(row(1)))),
            events(keyed, write("x.ark", "x [ 0.5 -1.25 3 ]", "y [ 1.5 -1.25 3 ]")))) {
      assertThat(read)
          .containsExactlyInAnyOrder(segment("a", 0, 0), segment("b", 1, 1), "End a", "End b");
    }
    Timing whole =
        segments(
            write("w.json", "{\"audio_filepath\": \"a.wav\", \"offset\": 0, \"duration\": null}"));
    assertRefused(() -> events(whole, folder.resolve("a.npy")), "w.json:1", "subsegments");
  }

  @ParameterizedTest
  @CsvSource({"0, 4, 0", "31, 100, 0", "1, 12, 3"})
  void timesAmongTheValuesAreRefused(int column, int count, double jitter) {
    Random random = new Random(1);
    float[][] rows = noise(random, count, 1);
    for (int n = 0; n < count; n++) {
      rows[n][column] =
          (float) (n == 0 ? 0 : rows[n - 1][column] + 0.75 + jitter * random.nextDouble());
    }
    assertRefused(() -> rows(inputs(write("x.npy", npy(rows)))), "index " + column, "times");
  }

  @Test
  void shortArraysOfLargeValuesAreNotTakenForTimes() {
    Random random = new Random(1);
    for (int i = 0; i < 300; i++) {
      assertThat(rows(inputs(write("x.npy", npy(noise(random, 4, 20)))))).hasSize(4);
    }
  }

  private static float[][] noise(Random random, int count, double scale) {
    float[][] rows = new float[count][32];
    for (float[] row : rows) {
      for (int i = 0; i < row.length; i++) {
        row[i] = (float) Math.abs(scale * random.nextGaussian());
      }
    }
    return rows;
  }

  @ParameterizedTest
  @ValueSource(strings = {"5e-01\n-1.25\n3", "Embedding\n0,5\n-1,25\n3,00", "0\n0.5\n\n-1.25\n3.0"})
  void aValueOnEachLineIsOneEmbedding(String text) {
    assertThat(rows(inputs(write("v.txt", text)))).containsExactly("v [0.5, -1.25, 3.0]");
  }

  @Test
  void whatOnlyPythonReadsIsNamedWithItsConversion() {
    Map.of(
            "\u0080\4\u0095\n",
            "pickle.load",
            "\u0080\2\u008a\nl",
            "torch.load",
            "PK\3\4" + "\0".repeat(26) + "archive/data.pkl",
            "torch.load",
            "\u0080\2\0\0\0\0\0\0{\"x\":",
            "safetensors.numpy.load_file",
            "PAR1\25\4",
            "pandas.read_parquet")
        .forEach(
            (head, python) -> {
              Path file = write("in/e.pt", head.getBytes(ISO_8859_1));
              for (Path input :
                  List.of(file, file.getParent(), write("e.npy", head.getBytes(ISO_8859_1)))) {
                assertRefused(() -> rows(inputs(input)), python);
              }
            });
  }
}
