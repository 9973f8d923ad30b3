package dev.turnwise.cli.watch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.cli.Script;
import dev.turnwise.cli.terminal.Terminal.Size;
import dev.turnwise.cli.terminal.Text;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.OutputEvent.Turn;
import dev.turnwise.testing.EveryEvent;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BoardTest {
  private final Board board = new Board(30, false);
  private final Script news = new Script("news", board);

  @Test
  void labelsShowUntilATurnSettlesThem() {
    news.speak(0, 10, "spk1").label(10, 14, "spk1").label(14, 20, "spk2");
    assertThat(panel())
        .containsExactly(
            "news      now spk2 (90%)  0:20",
            "..........AAAAAAAAAAAAAABBBBBB", "A spk1 0:10   B spk2 0:00");

    news.turn(10, 14, "spk2");
    assertThat(panel().get(1)).isEqualTo("..........AAAAAAAAAABBBBBBBBBB");
  }

  @Test
  void aMergeRedrawsThePast() {
    news.speak(0, 20, "spk1").speak(20, 30, "spk2").merge("spk2", "spk1").merge("spk1", "Ann");
    assertThat(panel()).endsWith("A".repeat(30), "A Ann 0:30");
  }

  @Test
  void aRestartedClockClearsTheStripAndKeepsTheSpeakers() {
    news.label(100, 110, "spk1").label(0, 5, "spk2").turn(100, 110, "spk1");
    assertThat(panel()).endsWith(".".repeat(25) + "AAAAA", "B spk1 0:10   A spk2 0:00");
  }

  @Test
  void aWildEndLeavesTheStripWithTheNextLabel() {
    news.label(0, 9000, "spk1").label(1, 6, "spk2");
    assertThat(panel()).endsWith(".".repeat(25) + "AAAAA", "B spk1 0:00   A spk2 0:00");
  }

  @Test
  void aRepeatedEventCountsOnce() {
    news.speak(0, 10, "spk1");
    board.accept(new Turn("news", 1, 0, 10, "spk1"));
    assertThat(panel()).endsWith("A spk1 0:10");
  }

  @Test
  void liveStreamsComeBeforeEndedOnes() {
    new Script("aired", board).speak(0, 5, "spk1").end();
    news.label(0, 1, "spk1");
    assertThat(board.lines("", new Size(6, 60)))
        .anyMatch(line -> line.startsWith("news"))
        .noneMatch(line -> line.startsWith("aired"))
        .last()
        .asString()
        .startsWith("1 more stream;");
  }

  @Property(seed = "1")
  void anyNameFitsTheWindow(
      @ForAll String name,
      @ForAll @IntRange(min = 2, max = 40) int rows,
      @ForAll @IntRange(min = 20, max = 120) int columns) {
    Board crowded = new Board(60, false);
    for (int i = 0; i < 144; i++) {
      new Script(name + i % 12, crowded).speak(i, i + 1, name + i).speak(i + 1, i + 2, name);
    }
    assertThat(crowded.lines(name, new Size(rows, columns)))
        .hasSizeLessThanOrEqualTo(rows)
        .allSatisfy(line -> assertThat(Text.width(line)).isLessThan(columns))
        .allSatisfy(line -> assertThat(line).doesNotContainPattern("\\p{Cc}"));
  }

  @Test
  void everyKindOfEventIsShown() {
    EveryEvent.output().forEach(board);
    assertThat(panel()).last().asString().contains("Ada");
    assertThat(board.lines("", new Size(24, 31)).get(5)).startsWith("unknown: Is it 9?");
    assertThat(EveryEvent.output()).map(EventLine::of).allMatch(line -> line.startsWith("s\t"));
  }

  @Test
  void pipedEventsAreFieldsBetweenTabs() {
    List<String> lines = new ArrayList<>();
    new Script("a\tb", event -> lines.add(EventLine.of(event)))
        .speak(1, 2.5, "spk1")
        .merge("spk1", "Ann Lee")
        .end(new Summary.Speaker("Ann Lee", 1.5, null));
    assertThat(lines)
        .containsExactly(
            "a\\u0009b\tlabel\t1.000\t2.500\tspk1\t0.900",
            "a\\u0009b\tturn\t1.000\t2.500\tspk1",
            "a\\u0009b\tmerge\tspk1\tAnn Lee",
            "a\\u0009b\tsummary\tend\tAnn Lee\t1.500");
  }

  private List<String> panel() {
    return board.lines("", new Size(24, 31)).subList(2, 5);
  }
}
