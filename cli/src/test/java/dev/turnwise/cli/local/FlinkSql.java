package dev.turnwise.cli.local;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.cli.Call;
import dev.turnwise.testing.SharedData;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A script that Flink SQL runs in a process of its own. Only {@code -Pslow} builds it. */
final class FlinkSql implements AutoCloseable {
  private static final String LOOPBACK_ONLY =
      """
      SET 'rest.bind-address' = '127.0.0.1';
      SET 'jobmanager.bind-host' = '127.0.0.1';
      SET 'taskmanager.bind-host' = '127.0.0.1';
      SET 'taskmanager.host' = '127.0.0.1';
      """;

  private final Child process;

  FlinkSql(Path folder, String script) throws IOException {
    Path file =
        Files.writeString(
            Files.createTempFile(folder, "script", ".sql"),
            LOOPBACK_ONLY + "SET 'parallelism.default' = '2';\n" + script);
    String jars =
        SharedData.CHECKOUT.resolve("testing/peers/flink-sql/target") + File.separator + "*";
    process =
        new Child(
            Call.java(
                "-Xmx1g", "-Djava.io.tmpdir=" + folder, "-cp", jars, "RunScript", file.toString()),
            folder);
  }

  void awaitEnd() {
    assertThat(process.awaitExit()).as(process.console()).isZero();
  }

  /** The result so far of the script's nth query, counted from 0. */
  List<List<String>> rows(int query) {
    List<List<String>> rows = new ArrayList<>();
    String console = process.console();
    for (String line : console.substring(0, console.lastIndexOf('\n') + 1).split("\n")) {
      if (line.startsWith(query + "\t")) {
        List<String> cells = List.of(line.split("\t"));
        List<String> row = cells.subList(2, cells.size());
        if (cells.get(1).startsWith("+")) {
          rows.add(row);
        } else {
          rows.remove(row);
        }
      }
    }
    return rows;
  }

  String console() {
    return process.console();
  }

  @Override
  public void close() {
    process.close();
  }
}
