package dev.turnwise.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.turnwise.cli.terminal.Table;
import dev.turnwise.formats.AtomicFile;
import dev.turnwise.model.vector.Vectors;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Collects a run's figures and ratios, and shows each on standard error as it comes. */
public final class Results {
  private final Map<String, Double> figures = new LinkedHashMap<>();
  private final Map<Goal, Double> ratios = new EnumMap<>(Goal.class);

  /** Returns the value. Its name ends in its unit. */
  public double figure(String name, double value) {
    figures.put(name, value);
    System.err.println("  " + name + ": " + rounded(value));
    return value;
  }

  public void ratio(Goal goal, double ratio) {
    ratios.put(goal, ratio);
  }

  void print(PrintWriter out) {
    Table measured = new Table(1, "figure", "value");
    figures.forEach((name, value) -> measured.row(name, rounded(value)));
    measured.print(out);
    out.println();
    out.println(machine());
    out.println();
    Table goals = new Table(2, "key", "what", "ratio", "goal", "");
    ratios.forEach((goal, ratio) -> goals.row(goal.row(ratio)));
    goals.print(out);
    out.flush();
  }

  void write(Path file) {
    Map<String, Object> json = new LinkedHashMap<>();
    Map<String, Double> byKey = new LinkedHashMap<>();
    ratios.forEach((goal, ratio) -> byKey.put(goal.toString(), ratio));
    json.put("ratios", byKey);
    json.put("figures", figures);
    json.put("machine", machine());
    AtomicFile.writeText(
        file,
        out ->
            out.write(
                new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsString(json)
                    + "\n"));
  }

  public static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  private static String machine() {
    return "%s cores, %s, Java %s, kernels: %s"
        .formatted(
            Runtime.getRuntime().availableProcessors(),
            System.getProperty("os.arch"),
            Runtime.version(),
            Vectors.implementation());
  }

  private static String rounded(double value) {
    return String.format(Locale.ROOT, value >= 100 ? "%,.0f" : "%.2f", value);
  }
}
