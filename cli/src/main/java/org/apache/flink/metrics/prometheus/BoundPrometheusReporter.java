package org.apache.flink.metrics.prometheus;

import io.prometheus.client.exporter.HTTPServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.Properties;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.metrics.reporter.MetricReporter;
import org.apache.flink.metrics.reporter.MetricReporterFactory;
import org.jspecify.annotations.NullMarked;

/**
 * Flink's Prometheus reporter on one address: the stock one always listens on all. It is in Flink's
 * package because the registry that it serves is package-private.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
@NullMarked
public final class BoundPrometheusReporter extends AbstractPrometheusReporter {
  private static final String OPTIONS = "metrics.reporter.turnwise.";

  private final HTTPServer server;

  private BoundPrometheusReporter(InetSocketAddress address) throws IOException {
    server = new HTTPServer(address, registry, true);
  }

  /** Adds the options that start it with a cluster. */
  public static void enable(Configuration flink, String host, int port) {
    flink.setString(OPTIONS + "factory.class", Factory.class.getName());
    flink.setString(OPTIONS + "host", host);
    flink.setString(OPTIONS + "port", Integer.toString(port));
    // Or the reason wrong-dimension would read wrong_dimension.
    flink.setString(OPTIONS + "filterLabelValueCharacters", "false");
  }

  @Override
  public void close() {
    server.stop();
    super.close();
  }

  /** Found through {@code META-INF/services}. */
  public static final class Factory implements MetricReporterFactory {
    @Override
    public MetricReporter createMetricReporter(Properties options) {
      try {
        return new BoundPrometheusReporter(
            new InetSocketAddress(
                options.getProperty("host"), Integer.parseInt(options.getProperty("port"))));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
