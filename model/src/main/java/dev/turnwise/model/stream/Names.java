package dev.turnwise.model.stream;

import org.jspecify.annotations.Nullable;

/**
 * Gives speakers the names of enrolled voices, and keeps names right through merges and splits.
 * This is a layer above clustering: against thousands of voices any single segment matches one.
 */
final class Names {
  /** So that the rounding of times does not put off a doubling. */
  private static final double SLACK = 1e-6;

  private final Enrolments enrolments;
  private final Roster roster;
  private final Reporter reporter;
  private final double threshold;

  Names(Enrolments enrolments, Roster roster, Reporter reporter, double threshold) {
    this.enrolments = enrolments;
    this.roster = roster;
    this.reporter = reporter;
    this.threshold = threshold;
  }

  /** Whether an unnamed speaker is new, or its speech has doubled since it was looked up. */
  boolean isDue(Speaker speaker) {
    return !speaker.named
        && !enrolments.isEmpty()
        && speaker.seconds >= 2 * speaker.secondsAtLookUp - SLACK;
  }

  /** Names an unnamed speaker, if a voice is near enough. */
  void lookUp(Speaker speaker, float[] centroid) {
    String name = find(speaker, centroid);
    if (name != null) {
      reporter.merge(speaker.label, name, reporter.wasHeard(speaker.label));
      speaker.name(name);
    }
  }

  static boolean mayMerge(Speaker a, Speaker b) {
    return !a.named || !b.named || a.label.equals(b.label);
  }

  /** A name wins over a number, whichever speaker is the larger. */
  void merged(Speaker gone, Speaker kept) {
    kept.lastHeard = Math.max(kept.lastHeard, gone.lastHeard);
    if (!gone.named) {
      reporter.merge(gone.label, kept.label, true);
    } else if (!kept.named) {
      reporter.merge(kept.label, gone.label, true);
      kept.name(gone.label);
    }
  }

  /** Looks up both halves afresh. The smaller one has just been opened. */
  void split(Speaker larger, float[] largerCentroid, Speaker smaller, float[] smallerCentroid) {
    smaller.lastHeard = larger.lastHeard;
    lookUp(smaller, smallerCentroid);
    if (!larger.named) {
      lookUp(larger, largerCentroid);
      return;
    }
    String former = larger.label;
    String found = find(larger, largerCentroid);
    if (found != null) {
      larger.name(found);
      if (!smaller.named && roster.indexOf(former) < 0) {
        smaller.name(former);
      }
    } else if (smaller.label.equals(former)) {
      roster.unname(larger);
    }
  }

  private @Nullable String find(Speaker speaker, float[] centroid) {
    speaker.secondsAtLookUp = speaker.seconds;
    return enrolments.isEmpty() ? null : enrolments.nearest(centroid, threshold);
  }
}
