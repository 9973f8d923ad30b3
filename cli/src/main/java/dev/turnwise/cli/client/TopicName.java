package dev.turnwise.cli.client;

import dev.turnwise.job.kafka.Topics;
import dev.turnwise.model.annotation.Internal;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Refuses a name that no topic can have. */
@Internal
public final class TopicName implements ITypeConverter<String> {
  @Override
  public String convert(String name) {
    try {
      return Topics.checkName(name);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }
}
