package dev.turnwise.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlayersTest {
  @Test
  void findsARecordingButNamesNoFolderOutsideThePages(@TempDir Path folder) throws IOException {
    Files.createFile(folder.resolve("kept.MP3"));
    Files.createFile(folder.resolve("notes.txt"));
    Map<String, Path> inputs =
        Map.of("below", folder.resolve("a/b.wav"), "away", folder.resolveSibling("private/c.wav"));
    Players players = new Players(folder.resolve("page.html"), inputs::get);

    assertThat(players.pathTo("below")).containsExactly("a", "b.wav");
    assertThat(players.pathTo("away")).containsExactly("c.wav");
    assertThat(players.pathTo("kept")).containsExactly("kept.MP3");
    assertThat(players.pathTo("notes")).isEmpty();
  }
}
