package dev.turnwise.model.internal.cluster.onepass;

import dev.turnwise.model.backend.Backend;
import dev.turnwise.model.backend.GenerativeBackend;
import dev.turnwise.model.backend.SpeakerStatistics;
import dev.turnwise.model.internal.speakers.Roster;
import dev.turnwise.model.internal.speakers.Speaker;

/** The speakers that a stream has met, whom a stranger joins as one more until the cap. */
public record OwnSpeakers(SpeakerSets sets, Roster roster, int maxSpeakers) implements Candidates {
  @Override
  public Stranger stranger() {
    return roster.isFull(maxSpeakers) ? Stranger.JOINS_NEAREST : Stranger.OPENS;
  }

  @Override
  public int size() {
    return sets.size();
  }

  @Override
  public SpeakerStatistics statistics(int candidate) {
    return sets.statistics(candidate);
  }

  @Override
  public void scores(Backend backend, SpeakerStatistics other, double[] out) {
    sets.scores(backend, other, out, 0);
  }

  @Override
  public void expectations(GenerativeBackend backend, float[] x, double weight, double[] out) {
    sets.refresh(backend);
    sets.expectations(x, weight, out, 0);
  }

  @Override
  public Speaker speaker(int candidate) {
    return sets.speaker(candidate);
  }

  @Override
  public Speaker update(int candidate, double weight, float[] x) {
    sets.update(candidate, weight, x);
    return sets.speaker(candidate);
  }

  @Override
  public OwnSpeakers own() {
    return this;
  }

  /** Opens a speaker with one embedding. */
  Speaker open(double weight, float[] x) {
    return open(new SpeakerStatistics(x.length), weight, x);
  }

  /** Opens a speaker with a set, which it takes over, and one more embedding. */
  Speaker open(SpeakerStatistics set, double weight, float[] x) {
    sets.append(roster.open(), set);
    return update(sets.size() - 1, weight, x);
  }

  void remove(Speaker speaker) {
    sets.remove(sets.indexOf(speaker));
    roster.speakers.remove(speaker);
  }
}
