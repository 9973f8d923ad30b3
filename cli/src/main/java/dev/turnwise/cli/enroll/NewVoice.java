package dev.turnwise.cli.enroll;

import dev.turnwise.cli.terminal.Text;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.link.Linker;
import dev.turnwise.model.link.Person;
import dev.turnwise.model.link.Person.Appearance;
import dev.turnwise.model.vector.Vectors;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * A voice that is about to be enrolled.
 *
 * @param sources the speakers that it was made of, with their voices
 */
record NewVoice(Enroll enroll, List<Summary> sources) {
  /** Speech is a mix if its main person has no more than this share. */
  private static final double MAIN_SHARE = 0.85;

  /** Someone with less may be a few stray windows. */
  private static final double LEAST_SECONDS = 3;

  static NewVoice of(String name, Speech speech) {
    return of(name, speech.embedding(), false, speech.summaries());
  }

  private static NewVoice of(String name, float[] vector, boolean exported, List<Summary> sources) {
    try {
      return new NewVoice(new Enroll("gallery", name, vector, exported), sources);
    } catch (RejectedEventException e) {
      throw new BadInputException(
          "nothing to enrol", "the chosen vectors have no usable mean; choose other speech", e);
    }
  }

  /** Of summaries with one speaker each. One voice alone is kept bit for bit. */
  static NewVoice exported(String name, List<Summary> summaries) {
    List<float[]> voices =
        summaries.stream().map(s -> Objects.requireNonNull(s.speakers().get(0).voice())).toList();
    float[] mean = new float[voices.get(0).length];
    for (float[] voice : voices) {
      if (voice.length != mean.length) {
        throw new BadInputException(
            "nothing to enrol", "the speaker's voices differ in dimension; choose with --stream");
      }
      Vectors.add(1.0 / voices.size(), voice, mean, 0);
    }
    return of(name, mean, true, summaries);
  }

  double seconds() {
    return sources.stream()
        .flatMap(summary -> summary.speakers().stream())
        .mapToDouble(Summary.Speaker::seconds)
        .sum();
  }

  /** Refuses a choice that means something else in each stream, and warns of a mix of people. */
  Optional<String> check(Selection selection) {
    List<String> streams = sources.stream().map(Summary::stream).distinct().toList();
    for (String chosen : selection.streams) {
      if (streams.stream().noneMatch(stream -> Selection.same(chosen, stream))) {
        throw new BadInputException(
            "--stream " + chosen, "it has none of the chosen speech; check it, or leave it out");
      }
    }
    List<Person> people = new Linker().link(sources, doubt -> {});
    Person main = Collections.max(people, Comparator.comparingDouble(Person::seconds));
    if (streams.size() > 1 && selection.streams.isEmpty()) {
      String cure = "; choose with --stream among " + Selection.some(streams);
      if (selection.speaker == null && selection.hasTimes()) {
        throw new BadInputException("--from and --to", "several streams have that time" + cure);
      }
      if (selection.speaker != null
          && main.appearances().stream().map(Appearance::summary).distinct().count()
              < sources.size()) {
        throw new BadInputException(
            "--speaker " + selection.speaker, "this is not one person in all streams" + cure);
      }
    }
    if (main.seconds() <= MAIN_SHARE * seconds()
        && people.stream().filter(person -> person.seconds() >= LEAST_SECONDS).count() > 1) {
      return Optional.of(
          "warning: this sounds like more than one voice, the main one in only %s of %s; --remove the name, and choose with --from and --to, --stream or --speaker"
              .formatted(Text.clock(main.seconds()), Text.clock(seconds())));
    }
    return Optional.empty();
  }
}
