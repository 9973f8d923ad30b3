package dev.turnwise.cli.local;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;

/** One scrape of a run's {@code --metrics-port}. */
record Metrics(String text) {
  static Metrics of(Child run) throws IOException, InterruptedException {
    return new Metrics(Http.get(run.awaitConsole("metrics at (http://[^; \n]+)")));
  }

  long sum(String name) {
    return sum(name, "");
  }

  /** Over all tasks, of the series whose name ends so and that have the label. */
  long sum(String name, String label) {
    List<String> series =
        text.lines().filter(line -> line.contains(name + "{") && line.contains(label)).toList();
    assertThat(series).as(name).isNotEmpty();
    return Math.round(
        series.stream()
            .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
            .sum());
  }
}
