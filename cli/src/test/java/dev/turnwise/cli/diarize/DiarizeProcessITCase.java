package dev.turnwise.cli.diarize;

import static dev.turnwise.testing.EmbeddingBytes.kaldiVector;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.cli.Call;
import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.testing.SimulatedVoices;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What only a process of its own can show. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DiarizeProcessITCase {
  @TempDir Path folder;
  private Process process;

  @AfterEach
  void stop() {
    process.destroyForcibly();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|{\"stream\": \"s\", \"start\": T, \"end\": T.5, \"embedding\": [1, 2]}",
        "start,end,e0,e1|T,T.5,1,2"
      })
  void answersEachSegmentOfAPipeBeforeTheNextIsSent(String header, String segment)
      throws Exception {
    process = Call.process("diarize", "-", "--format", "jsonl").start();
    BufferedReader answers = process.inputReader(UTF_8);
    try (Writer pipe = process.outputWriter(UTF_8)) {
      pipe.write(header.isEmpty() ? "" : header + "\r\n");
      for (int second = 0; second < 3; second++) {
        pipe.append(segment.replace("T", "" + second)).append("\r\n").flush();
        assertThat(
                answers
                    .lines()
                    .filter(line -> line.contains("\"label\""))
                    .findFirst()
                    .orElseThrow())
            .contains("\"end\":" + second + ".5");
      }
    }
    assertThat(answers.lines()).last().asString().contains("\"summary\"");
    assertThat(process.waitFor()).isZero();
  }

  @Test
  void loadsNeitherFlinkNorKafka() throws Exception {
    Path input = Files.writeString(folder.resolve("talk.csv"), "start,end,e0,e1\n0,1,1,2\n");
    Path log = folder.resolve("classes");
    run("-Xlog:class+load:file=" + log, "diarize", input, "--report", folder.resolve("page.html"));
    List<String> loaded = Files.readAllLines(log);
    assertThat(loaded)
        .anyMatch(line -> line.contains(" dev.turnwise.model.stream.StreamDiarizer "));
    assertThat(loaded)
        .noneMatch(line -> line.matches(".* (org\\.apache\\.(flink|kafka)|kafka|scala)\\..*"));
  }

  @Test
  void readsAnArchiveOfThreeHeapsBackwards() throws Exception {
    int count = 100_000;
    SimulatedVoices voices = new SimulatedVoices(256, 1);
    float[][] speakers = {voices.voice(0), voices.voice(1)};
    try (OutputStream archive =
            new BufferedOutputStream(Files.newOutputStream(folder.resolve("x.ark")));
        Writer segments = Files.newBufferedWriter(folder.resolve("x.seg"))) {
      for (int n = count - 1; n >= 0; n--) {
        archive.write(kaldiVector("k" + n, speakers[2 * n / count]));
        segments.write("k" + n + " day " + n + " " + (n + 1) + "\n");
      }
    }
    assertThat(run("-Xmx32m", "diarize", folder))
        .isEqualTo(
            """
            SPEAKER day 1 0.000 50000.000 <NA> <NA> spk1 <NA> <NA>
            SPEAKER day 1 50000.000 50000.000 <NA> <NA> spk2 <NA> <NA>
            """);
  }

  @ParameterizedTest
  @CsvSource({
    // streams, windows, speakers, dimension, interleaved, format
    "12000, 7, 2, 256, false, rttm",
    "12000, 7, 2, 256, true, jsonl",
    "1000, 7, 7, 4096, true, jsonl",
    "16, 300, 100, 4096, false, rttm"
  })
  void unfinishedStreamsFitASmallHeapAndNoByteChanges(
      int streams, int windows, int speakers, int dimension, boolean interleaved, String format)
      throws Exception {
    SimulatedVoices voices = new SimulatedVoices(dimension, 1);
    float[][] samples =
        IntStream.range(0, speakers).mapToObj(voices::embedding).toArray(float[][]::new);
    EventEncoder encoder = new EventEncoder();
    Path input = folder.resolve("in.jsonl");
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(input))) {
      for (int n = 0; n < streams * windows; n++) {
        int stream = interleaved ? n % streams : n / windows;
        int window = interleaved ? n / streams : n % windows;
        float[] embedding = samples[(stream + window * speakers / windows) % speakers];
        out.write(encoder.encode(new Segment("s" + stream, 2 * window, 2 * window + 2, embedding)));
        out.write('\n');
      }
    }
    Path small = folder.resolve("small");
    Path large = folder.resolve("large");
    run("-Xmx96m", "diarize", input, "--export-speakers", "--format", format, "-o", small);
    run("-Xmx4g", "diarize", input, "--export-speakers", "--format", format, "-o", large);
    assertThat(large).isNotEmptyFile();
    assertThat(Files.mismatch(small, large)).isEqualTo(-1);
  }

  @Test
  void theSecondPassHoldsADayOfOneStreamInASmallHeap() throws Exception {
    SimulatedVoices voices = new SimulatedVoices(256, 1);
    int guests = 120;
    int windows = 90_000;
    try (OutputStream archive =
            new BufferedOutputStream(Files.newOutputStream(folder.resolve("day.ark")));
        Writer segments = Files.newBufferedWriter(folder.resolve("day.seg"))) {
      // A presenter and a guest take turns of four minutes.
      for (int n = 0; n < windows; n += 250) {
        float[] voice = voices.voice(n % 500 == 0 ? -1 : n / (windows / guests));
        for (int i = n; i < n + 250; i++) {
          archive.write(kaldiVector("k" + i, voices.embedding(voice, 1)));
          segments.write("k" + i + " day " + i * 96 / 100.0 + " " + (i * 96 + 144) / 100.0 + "\n");
        }
      }
    }
    String options = "-Xmx256m -XX:TieredStopAtLevel=4";
    List<String> turns = run(options, "diarize", folder, "--offline").lines().toList();
    assertThat(turns).hasSize(360);
    assertThat(turns.stream().map(turn -> turn.split(" ")[7]).distinct()).hasSize(guests + 1);
  }

  private String run(String javaOptions, Object... args) throws IOException, InterruptedException {
    ProcessBuilder builder = Call.process(args).redirectErrorStream(true);
    builder.command().addAll(builder.command().indexOf("-cp"), List.of(javaOptions.split(" ")));
    process = builder.start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(printed).isZero();
    return printed.replaceFirst("(?m)^turnwise: read .*\\R", "");
  }
}
