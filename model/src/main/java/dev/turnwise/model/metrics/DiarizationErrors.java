package dev.turnwise.model.metrics;

/**
 * The errors of one recording, or the sum of several. Rates are fractions, not percentages.
 *
 * @param speech scored seconds of reference speech, counted once for each speaker
 * @param missed seconds of it for which the system has too few speakers
 * @param falseAlarm seconds for which the system has too many
 * @param confusion seconds that the system gives to the wrong speaker
 * @param jaccard the sum of the reference speakers' Jaccard errors
 */
public record DiarizationErrors(
    double speech,
    double missed,
    double falseAlarm,
    double confusion,
    double jaccard,
    int referenceSpeakers,
    int systemSpeakers) {
  /** The sum of no recordings. */
  public static final DiarizationErrors NONE = new DiarizationErrors(0, 0, 0, 0, 0, 0, 0);

  public DiarizationErrors plus(DiarizationErrors other) {
    return new DiarizationErrors(
        speech + other.speech,
        missed + other.missed,
        falseAlarm + other.falseAlarm,
        confusion + other.confusion,
        jaccard + other.jaccard,
        referenceSpeakers + other.referenceSpeakers,
        systemSpeakers + other.systemSpeakers);
  }

  /** The diarization error rate. It can exceed 1. */
  public double der() {
    return rate(missed + falseAlarm + confusion);
  }

  /** Seconds as a share of the speech. With no speech any error is 1, as in dscore. */
  public double rate(double seconds) {
    return speech > 0 ? seconds / speech : Math.signum(seconds);
  }

  /** The Jaccard error rate: the mean over the reference speakers. */
  public double jer() {
    return referenceSpeakers > 0 ? jaccard / referenceSpeakers : Math.min(systemSpeakers, 1);
  }
}
