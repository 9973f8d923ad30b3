package dev.turnwise.model.link;

import dev.turnwise.model.vector.Vectors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Joins the two groups of voices with the highest mean cosine, while that reaches a threshold. A
 * mean cosine is the product of two mean directions, so there is no matrix of all pairs; and
 * following chains of nearest neighbours takes quadratic time.
 */
final class AverageLinkage {
  /**
   * Of the way from the threshold to 1, what two speakers of one recording need more: they share a
   * room and a microphone, and have been told apart once.
   */
  private static final double SAME_RECORDING = 0.25;

  private final double threshold;
  private final double nameThreshold;
  private final int dimension;

  /** The groups that may still be joined. Each has its mean direction in that row of the means. */
  private final List<Group> open = new ArrayList<>();

  private final float[] means;
  private final float[] scores;
  private final Map<Integer, List<Voice>> bySummary = new HashMap<>();
  private final Map<Voice, Group> groupOf = new HashMap<>();

  private static final class Group {
    final List<Voice> voices = new ArrayList<>();
    boolean named;

    /** Its place among the open groups, or -1. */
    int row;
  }

  /** A link of the chain: a group, and its score with the one before. */
  private record Step(Group group, double score) {}

  /**
   * @param voices at least one, all of one dimension
   * @param nameThreshold what joining a name needs, if that is more; two names are never joined
   */
  AverageLinkage(List<Voice> voices, double threshold, double nameThreshold) {
    this.threshold = threshold;
    this.nameThreshold = Math.max(threshold, nameThreshold);
    dimension = voices.get(0).direction.length;
    means = new float[Math.multiplyExact(voices.size(), dimension)];
    scores = new float[voices.size()];
    Map<String, Group> byName = new HashMap<>();
    for (Voice voice : voices) {
      Group group = new Group();
      group.voices.add(voice);
      group.named = voice.name != null;
      group.row = open.size();
      open.add(group);
      System.arraycopy(voice.direction, 0, means, group.row * dimension, dimension);
      groupOf.put(voice, group);
      bySummary.computeIfAbsent(voice.summary(), summary -> new ArrayList<>()).add(voice);
      if (voice.name != null) {
        byName.merge(voice.name, group, this::join);
      }
    }
  }

  List<List<Voice>> groups() {
    List<List<Voice>> closed = new ArrayList<>();
    Deque<Step> chain = new ArrayDeque<>();
    while (!open.isEmpty()) {
      if (chain.isEmpty()) {
        chain.push(new Step(open.get(open.size() - 1), Double.NEGATIVE_INFINITY));
      }
      Step tip = chain.element();
      Step next = nearer(tip, chain);
      if (next != null) {
        chain.push(next);
      } else if (chain.size() > 1) {
        join(chain.pop().group(), chain.pop().group());
      } else {
        // A mean never exceeds its parts, so no later group can come near enough either.
        closed.add(chain.pop().group().voices);
        close(tip.group());
      }
    }
    return closed;
  }

  /** The tip's nearest group, if it may be joined and is nearer than the one before the tip. */
  private @Nullable Step nearer(Step tip, Deque<Step> chain) {
    Group group = tip.group();
    score(group);
    chain.forEach(step -> scores[step.group().row] = Float.NaN);
    Step best = null;
    double toBeat = Math.max(tip.score(), Math.nextDown(threshold));
    for (int row = 0; row < open.size(); row++) {
      if (scores[row] > toBeat && namesAllow(group, open.get(row), scores[row])) {
        toBeat = scores[row];
        best = new Step(open.get(row), toBeat);
      }
    }
    return best;
  }

  private boolean namesAllow(Group a, Group b, double score) {
    return a.named == b.named ? !a.named : score >= nameThreshold;
  }

  private void score(Group group) {
    Vectors.dots(means, open.size(), means, group.row * dimension, dimension, scores);
    double penalty = SAME_RECORDING * (1 - threshold) / group.voices.size();
    for (Voice voice : group.voices) {
      for (Voice neighbour : bySummary.getOrDefault(voice.summary(), List.of())) {
        Group other = groupOf.getOrDefault(neighbour, group);
        if (other.row >= 0) {
          scores[other.row] -= (float) (penalty / other.voices.size());
        }
      }
    }
  }

  private Group join(Group a, Group b) {
    if (a.voices.size() < b.voices.size()) {
      return join(b, a);
    }
    double share = (double) b.voices.size() / (a.voices.size() + b.voices.size());
    Vectors.scale(1 - share, mean(a), means, a.row * dimension);
    Vectors.add(share, mean(b), means, a.row * dimension);
    a.voices.addAll(b.voices);
    a.named |= b.named;
    b.voices.forEach(voice -> groupOf.put(voice, a));
    close(b);
    return a;
  }

  private float[] mean(Group group) {
    return Arrays.copyOfRange(means, group.row * dimension, (group.row + 1) * dimension);
  }

  /** The last open group takes its row. */
  private void close(Group group) {
    Group last = open.get(open.size() - 1);
    System.arraycopy(means, last.row * dimension, means, group.row * dimension, dimension);
    open.set(group.row, last);
    open.remove(open.size() - 1);
    last.row = group.row;
    group.row = -1;
  }
}
