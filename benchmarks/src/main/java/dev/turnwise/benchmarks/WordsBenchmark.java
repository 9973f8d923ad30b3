package dev.turnwise.benchmarks;

import dev.turnwise.cli.diarize.DiarizeCommand;
import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.model.event.InputEvent.Segment;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import picocli.CommandLine;

/**
 * Makes subtitles of one recording of a day, and of ten days, from Whisper's JSON. The embeddings
 * are short, so that the words take most of the time.
 */
final class WordsBenchmark {
  private static final int DAY = 86_400;
  private static final int SPEAKERS = 8;

  /** The search for the least heap ends within this factor. */
  private static final double PRECISION = 1.08;

  private WordsBenchmark() {}

  static void run(Path scratch, Results results) throws IOException, InterruptedException {
    String day = write(DAY, scratch);
    String tenDays = write(10 * DAY, scratch);
    double[] seconds =
        FileRuns.figures(
            List.of("-Xms3g", "-Xmx3g"), WordsBenchmark.class, day, day, day, tenDays, day);
    results.ratio(
        Goal.WORDS_TIME,
        results.figure("subtitles for ten days, warm, s", seconds[3])
            / results.figure("subtitles for a day, warm, s", (seconds[2] + seconds[4]) / 2));
    results.ratio(
        Goal.WORDS_HEAP,
        results.figure("the least heap for ten days, MB", leastHeap(tenDays, 256, 2048))
            / results.figure("the least heap for a day, MB", leastHeap(day, 16, 256)));
  }

  private static double leastHeap(String recording, int from, int to)
      throws IOException, InterruptedException {
    int tooSmall = from;
    int enough = to;
    while (enough > PRECISION * tooSmall + 1) {
      int megabytes = (int) Math.sqrt((double) tooSmall * enough);
      List<String> heap =
          List.of("-Xmx" + megabytes + "m", "-XX:GCTimeLimit=90", "-XX:GCHeapFreeLimit=10");
      ProcessBuilder child = ChildJvm.of(heap, WordsBenchmark.class, recording);
      if (child
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start()
              .waitFor()
          == 0) {
        enough = megabytes;
      } else {
        tooSmall = megabytes;
      }
    }
    return enough < to ? enough : Double.NaN;
  }

  /** Three words a second in segments of ten, and a change of speaker every seven. */
  private static String write(int seconds, Path folder) throws IOException {
    String name = folder.resolve(seconds + "s").toString();
    Random random = new Random(1);
    EventEncoder encoder = new EventEncoder();
    try (Writer embeddings = Files.newBufferedWriter(Path.of(name + ".jsonl"));
        Writer json = Files.newBufferedWriter(Path.of(name + ".json"))) {
      for (int second = 0; second < seconds; second++) {
        float[] voice = new float[SPEAKERS];
        voice[second / 7 % SPEAKERS] = 1;
        Segment segment = new Segment(seconds + "s", second, second + 1.5, voice);
        embeddings.append(new String(encoder.encode(segment), StandardCharsets.UTF_8)).append('\n');
      }
      json.append("{\"segments\": [");
      for (int start = 0; start < seconds; start += 10) {
        StringBuilder text = new StringBuilder();
        json.append(start == 0 ? "" : ",").append("{\"start\": " + start + ", \"words\": [");
        for (int i = 0; i < 30; i++) {
          String word =
              " " + Integer.toString(random.nextInt(1 << 22), 36) + (i % 10 == 9 ? "." : "");
          text.append(word);
          json.append(
              String.format(
                  Locale.ROOT,
                  "%s{\"word\": \"%s\", \"start\": %.2f, \"end\": %.2f, \"probability\": 0.98}",
                  i == 0 ? "" : ",",
                  word,
                  start + i / 3.0,
                  start + i / 3.0 + 0.3));
        }
        json.append("], \"end\": " + (start + 10) + ", \"text\": \"" + text + "\"}");
      }
      json.append("]}");
    }
    return name;
  }

  /** Takes recordings, and prints the seconds of each. */
  public static void main(String[] recordings) {
    StringBuilder seconds = new StringBuilder();
    for (String name : recordings) {
      long start = System.nanoTime();
      CommandLine diarize = new CommandLine(new DiarizeCommand());
      if (diarize.execute(name + ".jsonl", "--transcript=" + name + ".json", "-o", name + ".vtt")
          != 0) {
        throw new IllegalStateException("diarize failed");
      }
      seconds.append((System.nanoTime() - start) / 1e9).append(' ');
    }
    System.err.println(seconds);
  }
}
