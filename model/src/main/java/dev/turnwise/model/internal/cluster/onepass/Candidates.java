package dev.turnwise.model.internal.cluster.onepass;

import dev.turnwise.model.backend.Backend;
import dev.turnwise.model.backend.GenerativeBackend;
import dev.turnwise.model.backend.SpeakerStatistics;
import dev.turnwise.model.internal.speakers.Speaker;

/** Those to whom a segment may be given, numbered from 0. */
public sealed interface Candidates permits OwnSpeakers, Household {
  /** What becomes of a segment that fits no candidate. */
  enum Stranger {
    OPENS,
    JOINS_NEAREST,
    STAYS_UNKNOWN
  }

  Stranger stranger();

  int size();

  SpeakerStatistics statistics(int candidate);

  /** out[k] = the score of candidate k against a set; minus infinity if it is ruled out. */
  void scores(Backend backend, SpeakerStatistics other, double[] out);

  /** out[k] = E[log p(x | y_k)], weighted; minus infinity if the candidate is ruled out. */
  void expectations(GenerativeBackend backend, float[] x, double weight, double[] out);

  /** The candidate as a speaker. Changes nothing. */
  Speaker speaker(int candidate);

  /** Adds an embedding to a candidate. To be called once at most for a candidate and a segment. */
  Speaker update(int candidate, double weight, float[] x);

  /** The speakers that the stream stores. */
  OwnSpeakers own();
}
