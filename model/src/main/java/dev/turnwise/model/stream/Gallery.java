package dev.turnwise.model.stream;

import dev.turnwise.model.backend.Backend;
import dev.turnwise.model.backend.GenerativeBackend;
import dev.turnwise.model.backend.SpeakerStatistics;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.RejectedEventException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The voices that all streams share. Never changed once built, and never part of any state. */
final class Gallery {
  final Voices voices = new Voices();

  /** The same voices as a household's members; empty otherwise. */
  final SpeakerSets members = new SpeakerSets();

  private final Map<Long, Integer> byFingerprint = new HashMap<>();

  Gallery(List<Enroll> enrolments, Admission admission, Settings settings) {
    Backend backend = settings.backend();
    for (Enroll enroll : enrolments) {
      float[] x = prepare(enroll, admission);
      voices.enroll(enroll.speaker(), x);
      int index = voices.indexOf(enroll.speaker());
      byFingerprint.put(Fingerprint.of(enroll.speaker()), index);
      if (settings.isHousehold()) {
        if (index == members.size()) {
          members.append(new SpeakerStatistics(x.length));
        }
        members.update(index, 1, backend.project(x, new float[x.length]));
      }
    }
    if (settings.algorithm() == Algorithm.VB) {
      // Now, so that the threads that share the gallery only read it.
      members.refresh((GenerativeBackend) backend);
    }
  }

  private static float[] prepare(Enroll enroll, Admission admission) {
    try {
      return admission.prepare(enroll);
    } catch (RejectedEventException e) {
      throw e.reason().because("the voice of " + enroll.speaker() + ": " + e.getMessage());
    }
  }

  /** The index of the name with that {@link Fingerprint}, or -1. */
  int indexOf(long fingerprint) {
    return byFingerprint.getOrDefault(fingerprint, -1);
  }
}
