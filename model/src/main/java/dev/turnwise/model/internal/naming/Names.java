package dev.turnwise.model.internal.naming;

import dev.turnwise.model.internal.speakers.Roster;
import dev.turnwise.model.internal.speakers.Speaker;
import dev.turnwise.model.vector.Vectors;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Gives speakers the names of enrolled voices, and keeps names right through merges and splits.
 * This comes after clustering: against thousands of voices any single segment matches one.
 */
public final class Names {
  /** So that the rounding of times does not put off a doubling. */
  private static final double SLACK = 1e-6;

  /** For {@link Speaker#secondsAtLookUp}: the speaker was compared with another gallery. */
  private static final double OUTDATED = -1;

  /** What becomes of labels. */
  public interface Listener {
    /** The speaker who had that number goes by another label, and did so all along. */
    void merged(String number, String into);

    /** Whether consumers have met the label. */
    boolean isAnnounced(String label);
  }

  private final Enrolments enrolments;
  private final Roster roster;
  private final Function<Speaker, float[]> centroids;
  private final double threshold;
  private final Listener listener;

  /**
   * A speaker takes a name when the cosine of its centroid with the voice reaches the threshold.
   */
  public Names(
      Enrolments enrolments,
      Roster roster,
      Function<Speaker, float[]> centroids,
      double threshold,
      Listener listener) {
    this.enrolments = enrolments;
    this.roster = roster;
    this.centroids = centroids;
    this.threshold = threshold;
    this.listener = listener;
  }

  /**
   * Looks up an unnamed speaker who is new, or whose speech has doubled since the last time, and
   * any speaker who was last compared with another gallery.
   */
  public void changed(Speaker speaker) {
    if (enrolments.noticeNewGallery()) {
      roster.speakers.forEach(known -> known.secondsAtLookUp = OUTDATED);
    }
    if (speaker.named && speaker.secondsAtLookUp == OUTDATED) {
      String name = find(speaker);
      if (name == null) {
        roster.unname(speaker);
      } else {
        speaker.name(name);
      }
    } else if (!speaker.named
        && !enrolments.isEmpty()
        && speaker.seconds >= 2 * speaker.secondsAtLookUp - SLACK) {
      lookUp(speaker);
    }
  }

  /** Only a speaker who is near this voice is worth comparing with all the others. */
  public void enroll(String name, float[] x) {
    enrolments.enroll(name, x);
    float[] voice = Objects.requireNonNull(enrolments.voice(name));
    for (Speaker speaker : roster.speakers) {
      if (!speaker.named && cosine(speaker, voice) >= threshold) {
        lookUp(speaker);
      }
    }
  }

  /** Whoever is the larger, a name wins over a number, and a known number over one never used. */
  public void merged(Speaker gone, Speaker kept) {
    if (!kept.named
        && (gone.named
            || (listener.isAnnounced(gone.label) && !listener.isAnnounced(kept.label)))) {
      listener.merged(kept.label, gone.label);
      kept.label = gone.label;
      kept.named = gone.named;
    } else if (!gone.named) {
      listener.merged(gone.label, kept.label);
    }
  }

  /** Looks up both halves afresh. A name that neither is found to have stays with one of them. */
  public void split(Speaker larger, Speaker smaller) {
    lookUp(smaller);
    if (!larger.named) {
      lookUp(larger);
      return;
    }
    String former = larger.label;
    String found = find(larger);
    if (found != null) {
      larger.name(found);
      if (!smaller.named && roster.find(former) == null) {
        smaller.name(former);
      }
    } else if (smaller.label.equals(former)) {
      roster.unname(larger);
    }
  }

  /** Names an unnamed speaker, if a voice is near enough. */
  private void lookUp(Speaker speaker) {
    String name = find(speaker);
    if (name != null) {
      listener.merged(speaker.label, name);
      speaker.name(name);
    }
  }

  private double cosine(Speaker speaker, float[] voice) {
    float[] centroid = centroids.apply(speaker);
    return Vectors.dot(centroid, voice) / Vectors.norm(centroid);
  }

  private @Nullable String find(Speaker speaker) {
    speaker.secondsAtLookUp = speaker.seconds;
    return enrolments.isEmpty() ? null : enrolments.nearest(centroids.apply(speaker), threshold);
  }
}
