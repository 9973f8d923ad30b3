package dev.turnwise.model.link;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.link.Person.Appearance;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Groups the speakers of many summaries into people, by their exported voices. The result depends
 * on the summaries alone.
 *
 * @param threshold the mean cosine from which speakers are one person; null for 0.4, raised by what
 *     strangers have in common
 * @param nameThreshold what speakers need to join someone who has a name; null for 0.5
 */
@Internal
public record Linker(@Nullable Double threshold, @Nullable Double nameThreshold) {
  private static final double THRESHOLD = 0.4;
  private static final double NAME_THRESHOLD = 0.5;

  public Linker() {
    this(null, null);
  }

  /**
   * Everyone, in order of appearance. A speaker without a voice is linked to nobody.
   *
   * @param doubts is told, in words for a user, what may make the result wrong
   */
  public List<Person> link(List<Summary> summaries, Consumer<String> doubts) {
    Map<Integer, List<Voice>> byDimension =
        voices(summaries).stream()
            .collect(groupingBy(voice -> voice.direction.length, TreeMap::new, toList()));
    List<List<Voice>> groups = new ArrayList<>();
    byDimension.getOrDefault(0, List.of()).forEach(voiceless -> groups.add(List.of(voiceless)));
    byDimension.remove(0);
    if (byDimension.size() > 1) {
      doubts.accept(
          "voices of different dimensions %s come from different extractors, and were not linked with each other"
              .formatted(byDimension.keySet()));
    }
    byDimension.values().forEach(voices -> groups.addAll(group(voices, doubts)));
    return groups.stream()
        .map(group -> group.stream().sorted(comparingInt(voice -> voice.order)).toList())
        .sorted(comparingInt(group -> group.get(0).order))
        .map(Linker::person)
        .toList();
  }

  private static List<Voice> voices(List<Summary> summaries) {
    List<Voice> voices = new ArrayList<>();
    for (int i = 0; i < summaries.size(); i++) {
      for (Summary.Speaker speaker : summaries.get(i).speakers()) {
        voices.add(new Voice(voices.size(), new Appearance(i, speaker)));
      }
    }
    return voices;
  }

  private List<List<Voice>> group(List<Voice> voices, Consumer<String> doubts) {
    Likeness likeness = Likeness.of(voices);
    double least = threshold != null ? threshold : likeness.raise(THRESHOLD);
    double leastForName = likeness.raise(nameThreshold != null ? nameThreshold : NAME_THRESHOLD);
    if (threshold == null && likeness.cosine() > Likeness.ORDINARY) {
      doubts.accept(doubt(likeness));
    }
    return new AverageLinkage(voices, least, leastForName).groups();
  }

  private static String doubt(Likeness likeness) {
    double cosine = likeness.cosine();
    return likeness.floor() > 0
        ? String.format(
            Locale.ROOT,
            "most voices are alike (cosine %.2f), as with a common offset, so they were linked only from %.3f",
            cosine,
            likeness.raise(THRESHOLD))
        : String.format(
            Locale.ROOT,
            "most voices are alike (cosine %.2f), as one person's are, and were linked as usual; if they are several people's, the embeddings have a common offset and need %.2f",
            cosine,
            cosine + (1 - cosine) * THRESHOLD);
  }

  private static Person person(List<Voice> group) {
    return new Person(
        group.stream().map(voice -> voice.name).filter(Objects::nonNull).findAny().orElse(null),
        group.stream().map(voice -> voice.appearance).toList());
  }
}
