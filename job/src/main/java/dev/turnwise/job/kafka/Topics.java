package dev.turnwise.job.kafka;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The job's three topics.
 *
 * @param partitions for those that have to be created
 */
public record Topics(String input, String output, String rejected, int partitions) {
  public static final String DEFAULT_INPUT = "embeddings";
  public static final String DEFAULT_OUTPUT = "labels";
  public static final String DEFAULT_REJECTED = "rejected";
  public static final int DEFAULT_PARTITIONS = 8;

  private static final Pattern NAME = Pattern.compile("(?!\\.\\.?$)[a-zA-Z0-9._-]{1,249}");

  public static final Topics DEFAULT =
      new Topics(DEFAULT_INPUT, DEFAULT_OUTPUT, DEFAULT_REJECTED, DEFAULT_PARTITIONS);

  public Topics {
    List<String> names = List.of(input, output, rejected);
    names.forEach(Topics::checkName);
    if (Set.copyOf(names).size() < names.size()) {
      throw new IllegalArgumentException(
          "--input-topic, --output-topic and --rejected-topic name one topic twice; give each its own");
    }
    if (partitions < 1) {
      throw new IllegalArgumentException("--partitions is " + partitions + "; give 1 or more");
    }
  }

  /** Returns it, or throws {@link IllegalArgumentException} if Kafka does not allow it. */
  public static String checkName(String name) {
    if (!NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "'"
              + name
              + "' cannot be a topic's name; use up to 249 letters, digits, '.', '_' and '-'");
    }
    return name;
  }

  public List<String> names() {
    return List.of(input, output, rejected);
  }
}
