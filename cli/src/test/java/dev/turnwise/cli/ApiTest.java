package dev.turnwise.cli;

import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.turnwise.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.flink.metrics.prometheus.BoundPrometheusReporter;
import org.junit.jupiter.api.Test;

/** Holds the public classes and members of all modules to the list in {@code api.txt}. */
class ApiTest {
  private static final Path PROMISED = SharedData.CHECKOUT.resolve("api.txt");

  private static final Set<String> PRESENT =
      Stream.concat(
              ArchitectureTest.SOURCE.stream(),
              // Ours, though it has to live in Flink's package.
              new ClassFileImporter()
                      .importClasses(
                          BoundPrometheusReporter.class, BoundPrometheusReporter.Factory.class)
                      .stream())
          .flatMap(ApiSurface::of)
          .collect(toCollection(TreeSet::new));

  @Test
  void nothingPromisedIsLost() throws IOException {
    assertThat(Files.readAllLines(PROMISED).stream().filter(line -> !PRESENT.contains(line)))
        .as("api.txt promises these, but they are gone or changed; bring them back")
        .isEmpty();
  }

  @Test
  void nothingIsPromisedByAccident() throws IOException {
    Set<String> promised = new TreeSet<>(Files.readAllLines(PROMISED));
    if (Boolean.getBoolean("api.record")) {
      promised.addAll(PRESENT);
      Files.writeString(PROMISED, String.join("\n", promised) + "\n");
    }
    assertThat(PRESENT.stream().filter(line -> !promised.contains(line)))
        .as(
            "The API has grown. Make these internal, or promise them for good: ./mvnw -Dquick -pl cli -am test -Dtest=ApiTest -Dapi.record")
        .isEmpty();
  }
}
