package dev.turnwise.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
  @Test
  void controlsAreSpeltOutAndTheRestIsKept() {
    String text = "Zoë 李 🎙\033]0;x\007\t" + (char) 0x9b + (char) 0x202e;
    assertThat(Text.safe(text)).isEqualTo("Zoë 李 🎙\\u001b]0;x\\u0007\\u0009\\u009b\\u202e");
  }

  @Property(seed = "1")
  void fittedTextFillsItsColumnsExactly(
      @ForAll String text, @ForAll @IntRange(max = 30) int columns) {
    String fitted = Text.fit(text, columns);
    assertThat(Text.width(fitted)).isEqualTo(columns);
    assertThat(fitted).doesNotContainPattern("\\p{Cc}");
  }

  @Test
  void aWideCharacterIsNeverHalved() {
    assertThat(Text.fit("新闻联播", 6)).isEqualTo("新闻… ");
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0:00",
    "59.6, 1:00",
    "3723, 1:02:03",
    "90000, 25:00:00",
    "-5, -0:05",
    "1767229323, 1:02:03"
  })
  void timesReadAsOnAClock(double seconds, String clock) {
    assertThat(Text.clock(seconds)).isEqualTo(clock);
  }

  @Test
  void tablesAlignByWhatIsSeen() {
    StringWriter out = new StringWriter();
    new Table(1, "name", "DER").row("新闻", "7.5").row("a\nb", "10.25").print(new PrintWriter(out));
    assertThat(out.toString().lines())
        .containsExactly("name        DER", "新闻        7.5", "a\\u000ab  10.25");
  }
}
