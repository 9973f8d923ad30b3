package dev.turnwise.formats.gallery;

import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.link.Linker;
import dev.turnwise.model.link.Person;
import dev.turnwise.model.link.Person.Appearance;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Makes enrolments of a gallery's records. The numbered speakers of its summaries are linked, and
 * each person is named after the first of them, as in {@code news/spk2}.
 */
final class GalleryVoices {
  /** Leaves room for the rest within the limit on a name's length. */
  private static final int STREAM_CHARACTERS = 200;

  private GalleryVoices() {}

  /** An enrolment, and the index of the record that holds it. */
  record Sample(int record, Enroll enroll) {}

  /** In the order of the records. */
  static List<Sample> of(GalleryRecords records, Consumer<String> warnings) {
    List<Sample> samples = new ArrayList<>();
    records.enrolments.forEach((record, enroll) -> samples.add(new Sample(record, enroll)));
    if (!records.summaries.isEmpty()) {
      samples.addAll(exported(records, warnings));
      samples.sort(Comparator.comparingInt(Sample::record));
    }
    return samples;
  }

  private static List<Sample> exported(GalleryRecords records, Consumer<String> warnings) {
    List<Integer> places = List.copyOf(records.summaries.keySet());
    List<Summary> summaries = withVoices(records, warnings);
    List<Sample> samples = new ArrayList<>();
    Map<String, Integer> uses = new HashMap<>();
    for (Person person : new Linker().link(summaries, warnings)) {
      String name = person.name();
      if (name == null) {
        Appearance first = person.appearances().get(0);
        name = head(summaries.get(first.summary()).stream()) + "/" + first.speaker().name();
        // A stream's name may come again, with other people.
        int use = uses.merge(name, 1, Integer::sum);
        name += use == 1 ? "" : "~" + use;
      }
      for (Appearance at : person.appearances()) {
        float[] voice = Objects.requireNonNull(at.speaker().voice());
        samples.add(new Sample(places.get(at.summary()), new Enroll("gallery", name, voice, true)));
      }
    }
    return samples;
  }

  /** Only the speakers who have a voice, under the name that this very voice is enrolled with. */
  private static List<Summary> withVoices(GalleryRecords records, Consumer<String> warnings) {
    Map<FloatBuffer, String> enrolled = new HashMap<>();
    records
        .enrolments
        .values()
        .forEach(e -> enrolled.put(FloatBuffer.wrap(e.vector()), e.speaker()));
    List<Summary> summaries = new ArrayList<>();
    int voiceless = 0;
    for (Summary summary : records.summaries.values()) {
      List<Summary.Speaker> speakers = new ArrayList<>();
      for (Summary.Speaker speaker : summary.speakers()) {
        float[] voice = speaker.voice();
        if (voice == null) {
          voiceless++;
        } else {
          String name = enrolled.getOrDefault(FloatBuffer.wrap(voice), speaker.name());
          speakers.add(new Summary.Speaker(name, speaker.seconds(), voice));
        }
      }
      summaries.add(new Summary(summary.stream(), summary.seq(), summary.reason(), speakers));
    }
    if (voiceless > 0) {
      warnings.accept(
          "speakers without a voice in its summaries (%s) are not used; diarize with --export-speakers, and without --no-new-speakers"
              .formatted(voiceless));
    }
    return summaries;
  }

  private static String head(String stream) {
    return stream
        .codePoints()
        .limit(STREAM_CHARACTERS)
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }
}
