package dev.turnwise.formats.input;

import static dev.turnwise.testing.EmbeddingBytes.kaldiMatrix;
import static dev.turnwise.testing.EmbeddingBytes.kaldiVector;
import static dev.turnwise.testing.EmbeddingBytes.npy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.formats.Location;
import dev.turnwise.formats.internal.timing.SegmentsFile;
import dev.turnwise.formats.kaldi.SegmentLine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SegmentsTest extends InputFixture {
  private static final List<String> EVENTS =
      List.of(segment("r", 0, 0), segment("r", 1, 1), "End r", segment("q", 0, 2), "End q");

  private Path archive() {
    return write(
        "x.ark", kaldiVector("a", row(0)), kaldiVector("b", row(1)), kaldiVector("c", row(2)));
  }

  private Path shuffled(String name) {
    return write(name, "c q 0 1.5", "b r 1 2.5", "a r 0 1.5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "k r 1 2.5|k|r",
        "k  r\t00:00:01,000 00:00:02.500|k|r",
        "k r 1970-01-01 00:00:01 1970-01-01 00:00:02.5|k|r",
        "k,r,1,2.5|k|r",
        "k r 1.0 2.5 1|k|r",
        "k r 1.0 2.5 7|k|r",
        "k r 1 2.5 -1|k|r",
        "k r 1 2.5 0.93|k|r",
        "k r 1 2.5 B|k|r",
        "k r 1 2.5 Bob|k|r",
        "k r 1 2.5 # was 1 3|k|r",
        "k r 00:01 00:02.5 1|k|r",
        "k r 1970-01-01 00:00:01 1970-01-01 00:00:02.5 0|k|r",
        "k my talk 1 2.5 0|k|my talk",
        "k\tr\t1\t2.5\t3|k|r",
        "k,r,1,2.5,3|k|r",
        "0,k,r,1,2.5|k|r",
        "k part 0 1 2.5|k|part 0",
        "k Café du 2 1 2.5|k|Café du 2",
        "k news 1970-01-01 00:01 00:02.5|k|news 1970-01-01",
        "my talk_1 my talk 1 2.5|my talk_1|my talk",
        "k 1\tr, 2\t1\t2,5|k 1|r, 2"
      })
  void readsALineAsPeopleWriteIt(String line, String key, String recording) {
    assertThat(lines(line)).containsExactly(new SegmentLine(key, recording, 1, 2.5, 1));
  }

  @Test
  void theWholeFileTellsAChannelFromANameThatEndsInANumber() {
    assertThat(lines("a r 1 2 3", "b r 2 4 3"))
        .containsExactly(new SegmentLine("a", "r", 1, 2, 1), new SegmentLine("b", "r", 2, 4, 2));
    assertThat(lines("a r 1 2 3", "b r 1 0 2"))
        .containsExactly(
            new SegmentLine("a", "r 1", 2, 3, 1), new SegmentLine("b", "r 1", 0, 2, 2));
    assertRefused(() -> lines("a r 1 2 3"), "lines:1", "channel", "tabs");
  }

  private List<SegmentLine> lines(String... text) {
    List<SegmentLine> lines = new ArrayList<>();
    new SegmentsFile(Location.of(write("lines", text))).read().drain(lines::add);
    return lines;
  }

  @Test
  void theOptionComesBeforeNameSegWhichComesBeforeSegments() {
    Path archive = archive();
    write("segments", "a folder 0 1.5");
    assertThat(events(Timing.OWN, archive)).contains(segment("folder", 0, 0));
    shuffled("x.SEG");
    assertThat(events(Timing.OWN, archive)).isEqualTo(EVENTS);
    assertThat(events(WINDOWS, archive))
        .containsAll(EVENTS)
        .contains("x.SEG: gives the times, so --window and --hop were not used");
    assertThat(
            events(
                segments(
                    write(
                        "some",
                        "key recording start end",
                        "b r 7 8.5",
                        "lost r 8 9",
                        "other s 0 1")),
                archive))
        .containsExactly(
            "some: does not list 2 of the 3 embeddings of x.ark, which were left out",
            "some: 1 of its lines are repeats or have no embedding in x.ark, and were left out",
            segment("r", 7, 1),
            "End r");
  }

  @Test
  void everyWayToStoreRowsMeetsItsLines() {
    Timing timing = segments(shuffled("lines"));
    Path array = write("all.npy", npy(row(0), row(1), row(2)));
    assertThat(events(timing, inputs(array).withIds(Location.of(write("ids", "a", "b", "c")))))
        .isEqualTo(EVENTS);
    assertThat(
            events(
                timing,
                write("t.csv", ",0,1,2", "a,0.5,-1.25,3", "b,1.5,-1.25,3", "c,2.5,-1.25,3")))
        .isEqualTo(EVENTS);
    assertThat(
            events(
                timing, write("m.ark", kaldiMatrix("r", row(0), row(1)), kaldiMatrix("q", row(2)))))
        .isEqualTo(EVENTS);
    IntStream.range(0, 3).forEach(n -> write("each/sub/" + "abc".charAt(n) + ".npy", npy(row(n))));
    assertThat(events(timing, folder.resolve("each"))).isEqualTo(EVENTS);
    Timing inOrder = segments(write("sorted", "a r 0 1.5", "b r 1 2.5", "c q 0 1.5"));
    assertThat(events(inOrder, array)).isEqualTo(EVENTS);
    assertThat(events(inOrder, write("r.npy", npy(row(0), row(1))), write("q.npy", npy(row(2)))))
        .isEqualTo(EVENTS);
  }

  @Test
  void rowsWithoutIdsFollowTheLinesAndTheUserIsTold() {
    assertThat(
            events(
                segments(write("lines", "b r 1 2.5", "a r 0 1.5")),
                write("x.npy", npy(row(1), row(0)))))
        .satisfies(events -> assertThat(events.get(0)).contains("row n took the times of line n"))
        .endsWith(segment("r", 0, 0), segment("r", 1, 1), "End r");
  }

  @Test
  void aMatrixUnderASegmentsKeyHoldsItsWindows() {
    Path archive = write("x.ark", kaldiMatrix("speech", row(0), row(1)));
    write("x.seg", "speech r 10 12");
    assertThat(events(WINDOWS, archive))
        .containsExactly(segment("r", 10, 0), "r 11.0-12.0 [1.5, -1.25, 3.0]", "End r");
    assertRefused(() -> events(Timing.OWN, archive), "x.seg:1", "--window");
  }

  @Test
  void aSharedStartGoesByEndAndBadTimesAreRejectedAtTheirLine() {
    assertThat(events(segments(write("lines", "a r 0 9", "b r 0 1.5", "c r 5 5")), archive()))
        .containsExactly(
            "lines:3 bad-times", segment("r", 0, 1), "r 0.0-9.0 [0.5, -1.25, 3.0]", "End r");
  }

  @Test
  void aStreamThatALaterFileGoesOnWithStaysOpen() {
    write("1.seg", "a r 0 1.5");
    write("2.seg", "b r 1 2.5");
    assertThat(
            events(
                Timing.OWN,
                write("1.ark", kaldiVector("a", row(0))),
                write("2.ark", kaldiVector("b", row(1)))))
        .isEqualTo(EVENTS.subList(0, 3));
  }

  @Test
  void sortsMoreThanFitsInARun() {
    int count = 40_000;
    List<byte[]> entries =
        new ArrayList<>(
            IntStream.range(0, count).mapToObj(n -> kaldiVector("k" + n, row(n))).toList());
    List<String> lines =
        new ArrayList<>(
            IntStream.range(0, count)
                .mapToObj(n -> "k" + n + " r " + n + " " + (n + 1.5))
                .toList());
    Collections.shuffle(entries, new Random(1));
    Collections.shuffle(lines, new Random(2));
    List<String> events =
        events(
            segments(write("lines", lines.toArray(String[]::new))),
            write("x.ark", entries.toArray(byte[][]::new)));
    assertThat(events.subList(0, count))
        .isEqualTo(IntStream.range(0, count).mapToObj(n -> segment("r", n, n)).toList());
    assertThat(events).hasSize(count + 1);
  }

  @Test
  void filesThatDoNotBelongTogetherAreRefused() {
    assertRefused(
        () -> events(segments(write("lines", "z r 0 1")), archive()),
        "lists none",
        "\"z\"",
        "\"a\"");
    assertRefused(
        () -> events(segments(write("lines", "a r 0 1", "a r 1 2")), archive()),
        "lines:2",
        "line 1");
    assertRefused(
        () -> events(segments(write("lines", "a r 0")), archive()),
        "lines:1",
        "KEY RECORDING START END");
    assertRefused(
        () -> events(segments(write("lines", "a r 0 late")), archive()), "lines:1", "late");
    assertRefused(
        () -> events(segments(shuffled("lines")), write("x.npy", npy(row(0), row(1)))),
        "3 segments",
        "2 rows");
    assertRefused(
        () ->
            events(
                segments(shuffled("lines")), archive(), write("y.ark", kaldiVector("b", row(0)))),
        "\"b\" has two embeddings");
  }
}
