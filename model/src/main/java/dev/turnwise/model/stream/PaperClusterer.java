package dev.turnwise.model.stream;

import dev.turnwise.model.backend.SpeakerStatistics;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the paper's two algorithms share: a speaker is a count and a sum, and a decision is final.
 *
 * <p>Both choose among candidates: first a household's members in the gallery, then the stream's
 * own speakers. A member is copied into the stream only when a segment changes it.
 */
abstract sealed class PaperClusterer implements Clusterer permits Greedy, VariationalBayes {
  final Settings settings;
  final SpeakerSets sets;
  final SpeakerSets members;
  private final Roster roster;
  private final Gallery gallery;
  private final Enrolments enrolments;
  private final Reporter reporter;

  PaperClusterer(
      Settings settings,
      StreamState state,
      Gallery gallery,
      Enrolments enrolments,
      Reporter reporter) {
    this.settings = settings;
    this.sets = state.sets;
    this.roster = state.roster;
    this.members = gallery.members;
    this.gallery = gallery;
    this.enrolments = enrolments;
    this.reporter = reporter;
  }

  /** Decides on a window, and if asked to, learns from it. */
  abstract Decision decide(Window window, boolean learn);

  @Override
  public final Decision assign(Speech speech) {
    Decision decision = decide(speech.window(), true);
    Speaker speaker = decision.speaker();
    if (speaker != null) {
      speaker.seconds += speech.fresh();
    }
    return decision;
  }

  @Override
  public final Decision peek(Window window) {
    return decide(window, false);
  }

  @Override
  public final void settle(Speech speech, @Nullable Speaker assigned) {
    reporter.settle(speech.window().start(), speech.window().end(), assigned);
  }

  @Override
  public final float[] centroid(int speaker) {
    return settings.backend().centroid(sets.get(speaker));
  }

  @Override
  public final void drop(int speaker) {
    sets.remove(speaker);
    roster.remove(speaker);
  }

  final void checkRoomFor(String name) {
    long others =
        IntStream.range(0, roster.size())
            .mapToObj(roster::get)
            .filter(speaker -> speaker.enrolled && !speaker.label.equals(name))
            .count();
    if (others >= Enrolments.MAX_NAMES) {
      throw Enrolments.tooManyNames();
    }
  }

  /** Adds an enrolment to a household's member, who may be new. */
  final void enroll(String name, float[] embedding) {
    float[] x = project(embedding);
    int own = roster.indexOf(name);
    int candidate = own >= 0 ? members.size() + own : enrolments.inGallery(name);
    Speaker member = candidate >= 0 ? update(candidate, 1, x) : open(1, x);
    member.name(name);
    member.enrolled = true;
  }

  final float[] project(float[] x) {
    return settings.backend().project(x, Workspace.ofThread().projected(x.length));
  }

  final int candidates() {
    return members.size() + sets.size();
  }

  final SpeakerStatistics statistics(int candidate) {
    return candidate < members.size()
        ? members.get(candidate)
        : sets.get(candidate - members.size());
  }

  /** Takes out of the running the members that this stream has copied or forgotten. */
  final void exclude(double[] scores) {
    if (members.size() > 0) {
      enrolments.forEachHidden(member -> scores[member] = Double.NEGATIVE_INFINITY);
      for (int k = 0; k < roster.size(); k++) {
        int member = gallery.voices.indexOf(roster.get(k).label);
        if (member >= 0) {
          scores[member] = Double.NEGATIVE_INFINITY;
        }
      }
    }
  }

  /** Whether the cap makes a stranger one of the known speakers. */
  final boolean isFull() {
    return !settings.isHousehold() && roster.isFull(settings);
  }

  final Speaker open(double weight, float[] x) {
    sets.append(new SpeakerStatistics(x.length));
    sets.update(sets.size() - 1, weight, x);
    return roster.open();
  }

  /** To be called once at most for a candidate and a segment. */
  final Speaker update(int candidate, double weight, float[] x) {
    int own = candidate - members.size();
    if (own < 0) {
      own = sets.size();
      sets.append(members.get(candidate).copy());
      roster.open().name(gallery.voices.name(candidate));
    }
    sets.update(own, weight, x);
    return roster.get(own);
  }

  /** The candidate as a speaker, without copying a member into the stream. */
  final Speaker speaker(int candidate) {
    if (candidate >= members.size()) {
      return roster.get(candidate - members.size());
    }
    Speaker member = new Speaker(0, gallery.voices.name(candidate));
    member.named = true;
    return member;
  }
}
