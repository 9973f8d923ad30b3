package dev.turnwise.job.kafka;

import dev.turnwise.formats.text.PropertiesFile;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/**
 * The options of every command that is a Kafka client.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
public final class KafkaOptions {
  private static final String DEFAULT_SERVERS = "localhost:9092";

  @Option(
      names = "--bootstrap-servers",
      paramLabel = "H:P",
      converter = Servers.class,
      description =
          "Kafka brokers, separated by commas. Default: "
              + DEFAULT_SERVERS
              + ", where `turnwise run` starts one.")
  private @Nullable String servers;

  @Option(
      names = "--kafka-config",
      paramLabel = "FILE",
      description = "Kafka client properties, such as those for TLS and SASL.")
  private @Nullable Path file;

  private @Nullable Map<String, String> properties;

  /** The brokers that the option or else the file names, if either does. */
  public Optional<String> servers() {
    return Optional.ofNullable(servers != null ? servers : properties().get("bootstrap.servers"));
  }

  public KafkaConnection connection() {
    return new KafkaConnection(servers().orElse(DEFAULT_SERVERS), properties());
  }

  /** Another connection, with the file's properties on top of its own. */
  public KafkaConnection applyTo(KafkaConnection connection) {
    return connection.with(properties());
  }

  /** Read once, since the file may be a pipe that holds a secret. */
  private Map<String, String> properties() {
    if (properties == null) {
      properties = file == null ? Map.of() : PropertiesFile.read(file);
    }
    return properties;
  }

  static final class Servers implements ITypeConverter<String> {
    private static final Pattern SERVER = Pattern.compile("\\S+:([0-9]{1,5})");

    @Override
    public String convert(String servers) {
      for (String server : servers.split(",", -1)) {
        Matcher matcher = SERVER.matcher(server.strip());
        if (!matcher.matches() || Integer.parseInt(matcher.group(1)) > 65_535) {
          throw new TypeConversionException(
              "'" + server + "' is not a host and a port; write it like " + DEFAULT_SERVERS);
        }
      }
      return servers;
    }
  }
}
