package dev.turnwise.model.link;

import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.OutputEvent.Summary;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The speakers who were found to be one person, in the order of the summaries.
 *
 * @param name the enrolled name that some of them bear
 */
@Internal
public record Person(@Nullable String name, List<Appearance> appearances) {
  public Person {
    appearances = List.copyOf(appearances);
  }

  /** A speaker of the summary with that index. */
  public record Appearance(int summary, Summary.Speaker speaker) {}

  public double seconds() {
    return appearances.stream().mapToDouble(appearance -> appearance.speaker().seconds()).sum();
  }
}
