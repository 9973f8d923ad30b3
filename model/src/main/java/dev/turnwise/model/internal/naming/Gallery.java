package dev.turnwise.model.internal.naming;

import dev.turnwise.model.backend.Backend;
import dev.turnwise.model.backend.GenerativeBackend;
import dev.turnwise.model.backend.SpeakerStatistics;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.internal.Digest;
import dev.turnwise.model.internal.cluster.onepass.SpeakerSets;
import dev.turnwise.model.internal.speakers.Speaker;
import dev.turnwise.model.vector.Vectors;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The voices that all streams share. Never changed once built, and never part of any state. */
public final class Gallery {
  final Voices voices = new Voices();

  /** The same voices in the same order, as a household's members; empty if there is none. */
  final SpeakerSets members = new SpeakerSets();

  /** Differs between galleries; 0 for an empty one. */
  final long digest;

  private final Map<Long, Integer> byDigest = new HashMap<>();

  /**
   * @param enrolments with their vectors preprocessed
   * @param household the back-end that scores a household's members, if there is a household
   */
  public Gallery(List<Enroll> enrolments, @Nullable Backend household) {
    long all = 0;
    for (Enroll enroll : enrolments) {
      float[] x = enroll.vector();
      voices.enroll(enroll.speaker(), x);
      int place = voices.indexOf(enroll.speaker());
      long name = Digest.of(enroll.speaker());
      byDigest.put(name, place);
      all += (name | 1) * (2L * Vectors.hash(x) + 1);
      if (household != null) {
        if (place == members.size()) {
          members.append(
              new Speaker(0, "").name(enroll.speaker()), new SpeakerStatistics(x.length));
        }
        members.update(place, 1, household.project(x, new float[x.length]));
      }
    }
    digest = all;
    if (household instanceof GenerativeBackend generative) {
      // Now, so that the threads that share the gallery only read it.
      members.refresh(generative);
    }
  }

  /** The place of the name with that {@link Digest}, or -1. */
  int placeOf(long digest) {
    return byDigest.getOrDefault(digest, -1);
  }
}
