package dev.turnwise.formats.text;

import static dev.turnwise.testing.EmbeddingBytes.gzip;
import static dev.turnwise.testing.EmbeddingBytes.join;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.turnwise.formats.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
  private static final String TEXT = "a  Zoë\t1\r\n\n# note\n;; note\n```\n b “€” 2 \rc ção 3";
  private static final List<String> LINES =
      List.of("1:[a, Zoë, 1]", "6:[b, “€”, 2]", "7:[c, ção, 3]");

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void readsWithoutAMark(String charset) {
    assertThat(lines(TEXT.getBytes(Charset.forName(charset)))).isEqualTo(LINES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsWithAMarkAndThroughGzip(String charset) {
    byte[] marked = ("\uFEFF" + TEXT).getBytes(Charset.forName(charset));
    assertThat(lines(marked)).isEqualTo(LINES);
    assertThat(lines(gzip(marked))).isEqualTo(LINES);
  }

  @Test
  void readsFilesJoinedByCatThatTrickleThroughAPipe() {
    byte[] joined = join(gzip("\uFEFFa\n".getBytes(UTF_8)), gzip("\uFEFFb\n".getBytes(UTF_8)));
    assertThat(lines(trickle(joined, 1))).containsExactly("1:[a]", "2:[b]");
  }

  @Test
  void aStrayWesternByteLeavesTheRestOfItsLineAsItIs() {
    assertThat(lines(join("Zoë ".getBytes(UTF_8), "café".getBytes(ISO_8859_1))))
        .containsExactly("1:[Zoë, café]");
  }

  @ParameterizedTest
  @CsvSource({"windows-1251,Новости", "GBK,邓阜磕安", "EUC-KR,뉴스룸", "Shift_JIS,ニュース"})
  void anotherCodePageIsRefusedExceptInAComment(String charset, String word) {
    assertThat(lines(("# " + word + "\na").getBytes(Charset.forName(charset))))
        .containsExactly("2:[a]");
    assertThatThrownBy(() -> lines(("a\nb " + word).getBytes(Charset.forName(charset))))
        .hasMessageContainingAll("f:2", "save it as UTF-8");
  }

  @Test
  void saysWhatABinaryOrDamagedFileIs() {
    assertThatThrownBy(() -> lines("RIFF1234WAVEfmt".getBytes(UTF_8)))
        .hasMessageContaining("audio");
    assertThatThrownBy(() -> lines("PK\3\4".getBytes(UTF_8))).hasMessageContaining("workbook");
    assertThatThrownBy(() -> lines(Arrays.copyOf(gzip(TEXT.getBytes(UTF_8)), 30)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cut short");
  }

  @Test
  void aWholeTextLosesOnlyItsCodeFence() {
    InputStream copied =
        new ByteArrayInputStream("```json\r\n{\r\n# x\r\n}\r\n```".getBytes(UTF_8));
    assertThat(TextFile.readString(copied, "f")).isEqualTo("\n{\n# x\n}\n\n");
  }

  @Property(tries = 200, seed = "1")
  void linesDoNotDependOnHowTheBytesArrive(
      @ForAll @StringLength(max = 40) @Chars({'a', 'é', ' ', '\r', '\n', '!'}) String shape,
      @ForAll @IntRange(min = 1, max = 7) int step) {
    String text = "start" + shape.replace("!", "😀");
    String expected = String.join("\n", text.lines().toList()) + "\n";
    assertThat(TextFile.readString(trickle(text.getBytes(UTF_8), step), "f")).isEqualTo(expected);
    assertThat(TextFile.readString(trickle(text.getBytes(UTF_16LE), step), "f"))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1.5|1.5",
        "1,5|1.5",
        "−2,5E-1|-0.25",
        "1,234.5|1234.5",
        "1.234,5|1234.5",
        "1\u00A0234,5|1234.5",
        "nan|NaN",
        "-Inf|-Infinity",
        "00:01:01,5|61.5",
        "1970-01-01T01:00:02+01:00|2"
      })
  void readsNumbersAndTimesAsTheyArePrinted(String text, double value) {
    assertThat(Double.valueOf(Seconds.parse(text))).isEqualTo(Double.valueOf(value));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "1f", "0x1p3", "1,2,3", "1 2", "e", "-", "1-2", "1e", "."})
  void otherTextIsNoNumber(String text) {
    assertThat(Numbers.isNumber(text)).isFalse();
  }

  private static List<String> lines(byte[] bytes) {
    return lines(new ByteArrayInputStream(bytes));
  }

  private static List<String> lines(InputStream in) {
    List<String> lines = new ArrayList<>();
    TextFile.open(in, "f").drain(line -> lines.add(line.number() + ":" + line.fields()));
    return lines;
  }

  private static InputStream trickle(byte[] bytes, int step) {
    return new ByteArrayInputStream(bytes) {
      @Override
      public synchronized int read(byte[] into, int offset, int length) {
        return super.read(into, offset, Math.min(step, length));
      }

      @Override
      public synchronized int available() {
        return 0;
      }
    };
  }
}
