package dev.turnwise.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.formats.BadInputException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;

class FailuresTest {
  @Test
  void badInputIsFoundUnderItsWrappers() {
    Throwable thrown = new CompletionException(new BadInputException("a\033.csv:3", "bad;\nmend"));
    assertThat(lineFor(thrown)).isEqualTo("turnwise: a\\u001b.csv:3: bad; mend\n");
  }

  @Test
  void aMissingFileIsNamed() {
    assertThat(lineFor(new UncheckedIOException(new NoSuchFileException("talk.npy"))))
        .isEqualTo("turnwise: talk.npy: no such file or folder; check the path\n");
  }

  @Test
  void theUnforeseenPointsAtTheLog() {
    assertThat(lineFor(new IllegalStateException("outer", new ArithmeticException("deep\nmore"))))
        .matches("turnwise: failed: deep; see .*\n");
  }

  private static String lineFor(Throwable thrown) {
    StringWriter err = new StringWriter();
    assertThat(new Failures(new PrintWriter(err)).report(thrown)).isEqualTo(1);
    return err.toString();
  }
}
