package dev.turnwise.model.internal.naming;

import dev.turnwise.model.backend.Backend;
import dev.turnwise.model.backend.GenerativeBackend;
import dev.turnwise.model.backend.SpeakerStatistics;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.internal.Digest;
import dev.turnwise.model.internal.cluster.onepass.SpeakerSets;
import dev.turnwise.model.internal.speakers.Speaker;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The voices that all streams share. Never changed once built, and never part of any state. */
public final class Gallery {
  final Voices voices = new Voices();

  /** The same voices in the same order, as a household's members; empty if there is none. */
  final SpeakerSets members = new SpeakerSets();

  private final Map<Long, Integer> byDigest = new HashMap<>();

  /**
   * @param enrolments with their vectors preprocessed
   * @param household the back-end that scores a household's members, if there is a household
   */
  public Gallery(List<Enroll> enrolments, @Nullable Backend household) {
    for (Enroll enroll : enrolments) {
      float[] x = enroll.vector();
      voices.enroll(enroll.speaker(), x);
      int place = voices.indexOf(enroll.speaker());
      byDigest.put(Digest.of(enroll.speaker()), place);
      if (household != null) {
        if (place == members.size()) {
          members.append(
              new Speaker(0, "").name(enroll.speaker()), new SpeakerStatistics(x.length));
        }
        members.update(place, 1, household.project(x, new float[x.length]));
      }
    }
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
