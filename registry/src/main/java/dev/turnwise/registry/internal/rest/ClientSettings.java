package dev.turnwise.registry.internal.rest;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.text.PropertiesFile;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLSocketFactory;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;
import org.jspecify.annotations.Nullable;

/** The client's properties, by Confluent's names. They may be secret, so no message quotes one. */
final class ClientSettings {
  private static final String PREFIX = "schema.registry.";

  private final Map<String, String> properties;
  private final Object place;
  private final List<URI> servers;

  /** The URL of the command line wins over the file's. */
  ClientSettings(@Nullable String urls, @Nullable Path file) {
    properties = file == null ? Map.of() : PropertiesFile.read(file);
    place = file == null ? "--schema-registry" : file;
    if (urls != null && urls.contains("@")) {
      throw new BadInputException(
          "--schema-registry",
          "holds a login, which Flink and the list of processes would show; put it into --schema-registry-config, as basic.auth.user.info");
    }
    String list = urls != null ? urls : required(PREFIX + "url");
    Object listPlace = urls != null ? "--schema-registry" : place + ": " + PREFIX + "url";
    servers = Stream.of(list.split(",", -1)).map(url -> url(url, listPlace)).toList();
  }

  List<URI> servers() {
    return servers;
  }

  /** Clients take each name with and without {@code schema.registry.} in front. */
  Optional<String> get(String key) {
    return Optional.ofNullable(properties.getOrDefault(PREFIX + key, properties.get(key)))
        .map(String::strip)
        .filter(value -> !value.isEmpty());
  }

  String required(String key) {
    return get(key).orElseThrow(() -> refusal(key + " is missing; add it"));
  }

  URI requiredUrl(String key) {
    return url(required(key), place + ": " + key);
  }

  /** By Kafka's own code, so that stores of each kind work as they do for a broker. */
  Optional<SSLSocketFactory> tls() {
    Map<String, String> tls = tlsProperties();
    if (tls.isEmpty()) {
      return Optional.empty();
    }
    try (DefaultSslEngineFactory factory = new DefaultSslEngineFactory()) {
      factory.configure(new HashMap<>(new ConfigDef().withClientSslSupport().parse(tls)));
      return Optional.of(factory.sslContext().getSocketFactory());
    } catch (KafkaException e) {
      throw refusal(
          "TLS cannot be set up (%s); check the stores and passwords in %sssl.*"
              .formatted(e.getMessage(), PREFIX));
    }
  }

  boolean checksHostName() {
    return !tlsProperties()
        .getOrDefault("ssl.endpoint.identification.algorithm", "https")
        .isBlank();
  }

  /** In a file that serves the brokers too, names without the prefix are theirs. */
  private Map<String, String> tlsProperties() {
    Map<String, String> tls = new HashMap<>();
    properties.forEach(
        (key, value) -> {
          if (key.startsWith(PREFIX + "ssl.")) {
            tls.put(key.substring(PREFIX.length()), value);
          } else if (key.startsWith("ssl.") && !properties.containsKey("security.protocol")) {
            tls.putIfAbsent(key, value);
          }
        });
    return tls;
  }

  BadInputException refusal(String causeAndCure) {
    return new BadInputException(place, causeAndCure);
  }

  private static URI url(String text, Object place) {
    try {
      URI url = new URI(text.strip().replaceFirst("/+$", ""));
      // An @ in the path ends a password with a slash in it, which messages would show.
      if (url.toString().matches("(?i)https?://[^/?#]+(/[^?#@]*)?") && url.getPort() <= 65_535) {
        return url;
      }
    } catch (URISyntaxException e) {
      // Its message would quote a login.
    }
    throw new BadInputException(place, "is not a URL; write it like https://registry:8081");
  }
}
