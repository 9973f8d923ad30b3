package dev.turnwise.job.kafka;

import dev.turnwise.model.annotation.Internal;
import dev.turnwise.registry.FramedDecoder;
import dev.turnwise.registry.Framer;
import dev.turnwise.registry.SchemaRegistry;
import dev.turnwise.registry.WireFormat;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options of every command that reads or writes records in a schema registry's framing. */
@Internal
public class RegistryOptions {
  /** With {@code --output-format}, for the commands that write. */
  public static final class WithFormat extends RegistryOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
        names = "--output-format",
        paramLabel = "FORMAT",
        description = "json (default), or with a schema registry avro or protobuf.")
    private WireFormat format = WireFormat.JSON;

    /** Refuses a format that needs a registry, if there is none. Opens no file. */
    public void check() {
      if (format != WireFormat.JSON && !isGiven()) {
        throw new ParameterException(
            command.commandLine(),
            "--output-format %s needs a place for its schema; give --schema-registry"
                .formatted(format.name().toLowerCase(Locale.ROOT)));
      }
    }

    /** Registers the format's schema, if it has one, for the topic. */
    public Framer register(String topic, Framer.Events events) {
      check();
      return registry()
          .map(registry -> Framer.register(registry, topic, format, events))
          .orElse(Framer.PLAIN);
    }
  }

  @Option(
      names = "--schema-registry",
      paramLabel = "URL",
      description = "For records in Avro, Protobuf or JSON Schema. Several, separated by commas.")
  private @Nullable String urls;

  @Option(
      names = "--schema-registry-config",
      paramLabel = "FILE",
      description = "The registry client's properties, by Confluent's names: logins and TLS.")
  private @Nullable Path file;

  private @Nullable SchemaRegistry registry;

  /** Refuses wrong settings. */
  public Optional<SchemaRegistry> registry() {
    if (registry == null && isGiven()) {
      registry = new SchemaRegistry(urls, file);
    }
    return Optional.ofNullable(registry);
  }

  public FramedDecoder decoder() {
    return new FramedDecoder(registry().orElse(null));
  }

  boolean isGiven() {
    return urls != null || file != null;
  }
}
