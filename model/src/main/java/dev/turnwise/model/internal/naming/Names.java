package dev.turnwise.model.internal.naming;

import dev.turnwise.model.internal.cluster.Clusterer;
import dev.turnwise.model.internal.speakers.Roster;
import dev.turnwise.model.internal.speakers.Speaker;
import java.util.Comparator;
import java.util.List;

/**
 * Gives speakers the names of enrolled voices, for as long as they sound like them. This comes
 * after clustering: against thousands of voices any single segment matches one.
 */
public final class Names {
  /** So that the rounding of times does not put off a doubling. */
  private static final double SLACK = 1e-6;

  /**
   * A name is kept at a cosine this much lower than it takes to get it, so that it does not
   * flicker.
   */
  private static final double HYSTERESIS = 0.05;

  /** Beside a speaker who fits a voice better, it takes this much more to bear its name. */
  private static final double SECOND_BEARER = 0.1;

  /** What becomes of labels. */
  public interface Listener {
    /** The speaker who had that number goes by another label, and did so all along. */
    void merged(String number, String into);
  }

  private final Enrolments enrolments;
  private final Roster roster;
  private final Clusterer clusterer;
  private final double threshold;
  private final Listener listener;

  /**
   * A speaker takes a name when the cosine of its centroid with the voice reaches the threshold.
   */
  public Names(
      Enrolments enrolments,
      Roster roster,
      Clusterer clusterer,
      double threshold,
      Listener listener) {
    this.enrolments = enrolments;
    this.roster = roster;
    this.clusterer = clusterer;
    this.threshold = threshold;
    this.listener = listener;
  }

  /**
   * Checks a speaker's name, which is cheap. All voices are searched only for a speaker who is new,
   * whose speech has doubled since the last search, or who was last compared with another gallery.
   */
  public void changed(Speaker speaker) {
    if (enrolments.noticeNewGallery()) {
      roster.speakers.forEach(Names::lookUpSoon);
    }
    boolean due = !enrolments.isEmpty() && speaker.seconds >= 2 * speaker.secondsAtLookUp - SLACK;
    if (due || (speaker.named && !keepsName(speaker))) {
      lookUp(speaker);
    }
  }

  /** For a speaker who may now sound like someone else. */
  public static void lookUpSoon(Speaker speaker) {
    speaker.secondsAtLookUp = 0;
  }

  /** Only a speaker who is near this voice is worth comparing with all the others. */
  public void enroll(String name, float[] x) {
    enrolments.enroll(name, x);
    Voices voice = enrolments.voice(name);
    List<Speaker> near =
        roster.speakers.stream()
            .filter(speaker -> !speaker.named && fit(speaker, voice) >= threshold)
            .toList();
    // The best first, so that no weaker one takes the name only to lose it again.
    near.stream()
        .sorted(Comparator.comparingDouble(speaker -> -fit(speaker, voice)))
        .forEach(this::lookUp);
  }

  /** The name of either stays only if both together have earned it. */
  public void merged(Speaker gone, Speaker kept) {
    if (gone.named && !kept.named) {
      if (earns(kept, gone.label, HYSTERESIS)) {
        give(kept, gone.label);
      }
    } else if (!gone.named) {
      if (kept.named && !keepsName(kept)) {
        kept.label = gone.label;
        kept.named = false;
      } else {
        listener.merged(gone.label, kept.label);
      }
    }
  }

  private void lookUp(Speaker speaker) {
    speaker.secondsAtLookUp = speaker.seconds;
    String name = enrolments.nearest(clusterer.centroid(speaker), clusterer.likeness(), threshold);
    if (name != null && earns(speaker, name, 0)) {
      give(speaker, name);
    } else if (speaker.named && !keepsName(speaker)) {
      roster.unname(speaker);
    }
  }

  /** Weaker speakers who bear the name are checked when they next change. */
  private void give(Speaker speaker, String name) {
    if (!speaker.named) {
      listener.merged(speaker.label, name);
    }
    speaker.name(name);
  }

  private boolean keepsName(Speaker speaker) {
    return earns(speaker, speaker.label, HYSTERESIS);
  }

  private boolean earns(Speaker speaker, String name, double grace) {
    Voices voice = enrolments.voice(name);
    double fit = fit(speaker, voice) + grace;
    if (fit >= threshold + SECOND_BEARER) {
      return true;
    }
    return fit >= threshold
        && roster.speakers.stream()
            .noneMatch(
                other ->
                    other.key != speaker.key
                        && other.label.equals(name)
                        && fit(other, voice) > fit);
  }

  /** NaN if the voice is no longer enrolled. */
  private double fit(Speaker speaker, Voices voice) {
    return voice.size() == 0
        ? Double.NaN
        : voice.cosines(clusterer.centroid(speaker), clusterer.likeness())[0];
  }
}
