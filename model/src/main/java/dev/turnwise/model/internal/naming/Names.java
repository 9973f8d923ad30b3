package dev.turnwise.model.internal.naming;

import dev.turnwise.model.internal.speakers.Roster;
import dev.turnwise.model.internal.speakers.Speaker;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Gives speakers the names of enrolled voices, and keeps names right through merges and splits.
 * This comes after clustering: against thousands of voices any single segment matches one.
 */
public final class Names {
  /** So that the rounding of times does not put off a doubling. */
  private static final double SLACK = 1e-6;

  /** What becomes of labels. */
  public interface Listener {
    /** The speaker who had that number has been found to have that name. */
    void recognised(String number, String name);

    /** The speaker who had that number is now part of another. */
    void absorbed(String number, String into);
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

  /** Looks up an unnamed speaker who is new, or whose speech has doubled since the last time. */
  public void changed(Speaker speaker) {
    if (!speaker.named
        && !enrolments.isEmpty()
        && speaker.seconds >= 2 * speaker.secondsAtLookUp - SLACK) {
      lookUp(speaker);
    }
  }

  public void enroll(String name, float[] x) {
    enrolments.enroll(name, x);
    for (Speaker speaker : roster.speakers) {
      if (!speaker.named) {
        lookUp(speaker);
      }
    }
  }

  /** A name wins over a number, whichever speaker is the larger. */
  public void merged(Speaker gone, Speaker kept) {
    if (!gone.named) {
      listener.absorbed(gone.label, kept.label);
    } else if (!kept.named) {
      listener.absorbed(kept.label, gone.label);
      kept.name(gone.label);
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
      listener.recognised(speaker.label, name);
      speaker.name(name);
    }
  }

  private @Nullable String find(Speaker speaker) {
    speaker.secondsAtLookUp = speaker.seconds;
    return enrolments.isEmpty() ? null : enrolments.nearest(centroids.apply(speaker), threshold);
  }
}
