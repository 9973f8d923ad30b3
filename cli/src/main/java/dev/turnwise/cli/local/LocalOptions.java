package dev.turnwise.cli.local;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of {@code run} that a real cluster has its own ways for. */
public final class LocalOptions {
  static final int DEFAULT_PORT = 9092;

  @Option(
      names = "--state-dir",
      paramLabel = "DIR",
      defaultValue = "turnwise-state",
      description =
          "Holds checkpoints, the log and the embedded broker's data; a restart resumes from it. Default: ${DEFAULT-VALUE}.")
  Path stateDir;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      converter = Port.class,
      description =
          "Of the embedded broker, on loopback; 0 for any. Default: " + DEFAULT_PORT + ".")
  @Nullable Integer brokerPort;

  @Option(
      names = "--web-ui",
      paramLabel = "PORT",
      converter = Port.class,
      description = "Serve Flink's dashboard, on loopback.")
  @Nullable Integer dashboardPort;

  @Option(
      names = "--metrics-port",
      paramLabel = "PORT",
      converter = Port.class,
      description = "Serve metrics for Prometheus.")
  @Nullable Integer metricsPort;

  @Option(
      names = "--metrics-host",
      paramLabel = "ADDRESS",
      defaultValue = Ports.LOOPBACK,
      description = "Where --metrics-port listens. Default: ${DEFAULT-VALUE}.")
  String metricsHost;

  static final class Port implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      if (!text.matches("[0-9]{1,5}") || Integer.parseInt(text) > 65_535) {
        throw new TypeConversionException("'" + text + "' is not a port; give 0 to 65535");
      }
      return Integer.valueOf(text);
    }
  }
}
