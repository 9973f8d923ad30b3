package dev.turnwise.model.internal.cluster.onepass;

import dev.turnwise.model.backend.Backend;
import dev.turnwise.model.backend.GenerativeBackend;
import dev.turnwise.model.backend.SpeakerStatistics;
import dev.turnwise.model.internal.speakers.Speaker;
import java.util.function.IntConsumer;

/**
 * The paper's recognition case, in which the enrolled are the only speakers. The candidates are the
 * gallery's members, and then the stream's own speakers. All streams share the former, so a member
 * is copied into a stream only when a segment changes it.
 */
public final class Household implements Candidates {
  /** The gallery as one stream sees it. */
  public interface Members {
    /** Only to be read. */
    SpeakerSets sets();

    /** The name's place among the sets, or -1 if it has none or the stream has forgotten it. */
    int placeOf(String name);

    /** Passes the place of each member that the stream has forgotten. */
    void forEachHidden(IntConsumer action);
  }

  private final Members members;
  private final SpeakerSets shared;
  private final OwnSpeakers own;

  public Household(Members members, OwnSpeakers own) {
    this.members = members;
    this.shared = members.sets();
    this.own = own;
  }

  /** How many names other than this one the stream itself has enrolled. */
  public long namesBeside(String name) {
    return own.roster().speakers.stream()
        .filter(speaker -> speaker.enrolled && !speaker.label.equals(name))
        .count();
  }

  /** Adds a projected embedding to a member, who may be new. */
  public void enroll(String name, float[] x) {
    Speaker known = own.roster().find(name);
    int candidate =
        known != null ? shared.size() + own.sets().indexOf(known) : members.placeOf(name);
    Speaker member = candidate >= 0 ? update(candidate, 1, x) : own.open(1, x);
    member.name(name).enrolled = true;
  }

  @Override
  public Stranger stranger() {
    return Stranger.STAYS_UNKNOWN;
  }

  @Override
  public int size() {
    return shared.size() + own.size();
  }

  @Override
  public SpeakerStatistics statistics(int candidate) {
    return candidate < shared.size()
        ? shared.statistics(candidate)
        : own.statistics(candidate - shared.size());
  }

  @Override
  public void scores(Backend backend, SpeakerStatistics other, double[] out) {
    shared.scores(backend, other, out, 0);
    own.sets().scores(backend, other, out, shared.size());
    ruleOut(out);
  }

  @Override
  public void expectations(GenerativeBackend backend, float[] x, double weight, double[] out) {
    own.sets().refresh(backend);
    shared.expectations(x, weight, out, 0);
    own.sets().expectations(x, weight, out, shared.size());
    ruleOut(out);
  }

  /** Members who are forgotten or copied, and the copies of those who have left the gallery. */
  private void ruleOut(double[] scores) {
    members.forEachHidden(member -> scores[member] = Double.NEGATIVE_INFINITY);
    for (int k = 0; k < own.size(); k++) {
      int member = members.placeOf(own.speaker(k).label);
      if (member >= 0) {
        scores[member] = Double.NEGATIVE_INFINITY;
      } else if (!own.speaker(k).enrolled) {
        scores[shared.size() + k] = Double.NEGATIVE_INFINITY;
      }
    }
  }

  @Override
  public Speaker speaker(int candidate) {
    return candidate < shared.size()
        ? shared.speaker(candidate)
        : own.speaker(candidate - shared.size());
  }

  @Override
  public Speaker update(int candidate, double weight, float[] x) {
    return candidate < shared.size()
        ? own.open(shared.statistics(candidate).copy(), weight, x).name(speaker(candidate).label)
        : own.update(candidate - shared.size(), weight, x);
  }

  @Override
  public OwnSpeakers own() {
    return own;
  }
}
