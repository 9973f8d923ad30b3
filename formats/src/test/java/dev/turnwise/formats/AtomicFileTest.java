package dev.turnwise.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
  @TempDir Path folder;

  @Test
  void aFailureLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("model.json"), "old");
    assertThatThrownBy(
            () ->
                AtomicFile.write(
                    file,
                    out -> {
                      out.write(new byte[1 << 20]);
                      throw new IOException("No space left on device");
                    }))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("model.json", "No space left");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("model.json");
  }

  @Test
  void aLinkStaysALinkAndAPrivateFileStaysPrivate() throws IOException {
    Path file = Files.writeString(folder.resolve("real"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    AtomicFile.writeText(link, out -> out.write("né"));
    assertThat(link).isSymbolicLink();
    assertThat(Files.readString(file)).isEqualTo("né");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @Test
  void refusesAFolderAMissingFolderAndAnInputUnderAnotherName() throws IOException {
    Path input = Files.writeString(folder.resolve("talk.jsonl"), "");
    Path alias = Files.createLink(folder.resolve("alias"), input);
    assertThatThrownBy(() -> AtomicFile.checkWritable(folder)).hasMessageContaining("is a folder");
    assertThatThrownBy(() -> AtomicFile.checkWritable(folder.resolve("no/x")))
        .hasMessageContaining("there is no folder");
    assertThatThrownBy(() -> AtomicFile.checkWritable(alias, List.of(input)))
        .hasMessageContaining("would overwrite the input");
  }

  @Test
  void aFailureOfStandardOutputIsNotHidden() throws IOException {
    PrintStream original = System.out;
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    System.setOut(new PrintStream(closed, false, StandardCharsets.UTF_8));
    try {
      assertThatThrownBy(() -> AtomicFile.writeText(Path.of("-"), out -> out.write("model")))
          .hasMessageContaining("cannot be written");
    } finally {
      System.setOut(original);
    }
  }
}
