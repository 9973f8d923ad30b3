package dev.turnwise.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Real data and other programs' results on it, which lie beside the checkout and not in it. */
public final class SharedData {
  /** The root of the checkout. */
  public static final Path CHECKOUT =
      Path.of(System.getProperty("turnwise.root", "..")).toAbsolutePath().normalize();

  /** The recordings in {@code data/diarization}. */
  public static final List<String> RECORDINGS =
      List.of("ES2005a", "aisvi", "asxwr", "odkzj", "vysqj", "zyffh");

  private SharedData() {}

  /** A file under {@code ../shared}. Without it the test is skipped, or fails where CI=true. */
  public static Path path(String relative) {
    Path path = CHECKOUT.resolveSibling("shared").resolve(relative);
    if (Files.exists(path)) {
      return path;
    }
    String reason = "the real data are not at " + path;
    return "true".equals(System.getenv("CI")) ? fail(reason) : abort(reason);
  }

  /** The rows of a tab-separated file under {@code ../shared}, each by column name. */
  public static List<Map<String, String>> table(String relative) {
    try {
      List<String> lines = Files.readAllLines(path(relative));
      String[] header = lines.get(0).split("\t");
      List<Map<String, String>> rows = new ArrayList<>();
      for (String line : lines.subList(1, lines.size())) {
        String[] cells = line.split("\t");
        Map<String, String> row = new LinkedHashMap<>();
        for (int i = 0; i < header.length; i++) {
          row.put(header[i], cells[i]);
        }
        rows.add(row);
      }
      return rows;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
