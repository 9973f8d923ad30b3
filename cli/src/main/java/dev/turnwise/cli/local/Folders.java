package dev.turnwise.cli.local;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;

/** Local folders, as Flink and the state folder need them. */
final class Folders {
  private Folders() {}

  /** Not {@link Path#toUri}: Flink would take its {@code %20} for three characters. */
  static String uri(Path folder) {
    return org.apache.flink.core.fs.Path.fromLocalFile(folder.toAbsolutePath().toFile()).toString();
  }

  /** Empty if the folder does not exist. */
  static List<Path> children(Path folder, String namePattern) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> children = Files.list(folder)) {
      return children.filter(child -> child.getFileName().toString().matches(namePattern)).toList();
    }
  }

  static void delete(Path folder) throws IOException {
    FileUtils.deleteFileOrDirectory(folder.toFile());
  }
}
