package dev.turnwise.cli.verification;

import dev.turnwise.cli.evaluation.Warnings;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.trials.Trial;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Draws distinct trials, half of them targets. A speaker's enrolment and test come from different
 * videos. A protocol's trials depend on the ids and the seed alone, not on the order of the rows or
 * on the other protocols.
 */
final class TrialDraw {
  /** As in {@code id10270/x6uYqmx31kE/00001.wav} and {@code 1089-134686-0000}. */
  private static final Pattern VIDEO = Pattern.compile("(.+/.+)/[^/]+|([^/]+-[^/]+)-[^/-]+");

  /** Tries at dividing a speaker's videos, and repeats in a row, before giving up. */
  private static final int PATIENCE = 200;

  private record Speaker(List<List<String>> videos) {}

  private record Sides(List<String> enroll, List<String> test) {}

  private final Protocol protocol;
  private final Random random;
  private final List<Speaker> speakers;

  private TrialDraw(Protocol protocol, long seed, List<Speaker> candidates) {
    this.protocol = protocol;
    this.random = new Random((seed * 1009 + protocol.enrolments()) * 1009 + protocol.tests());
    this.speakers = candidates.stream().filter(speaker -> divide(speaker) != null).toList();
  }

  /**
   * The trials, protocol by protocol, numbered from 1.
   *
   * @param speakerOf each utterance's speaker
   * @param count trials for each protocol; small data may give fewer
   */
  static List<Trial> draw(
      Map<String, String> speakerOf,
      List<Protocol> protocols,
      int count,
      long seed,
      Warnings warnings) {
    List<Speaker> byVideo = speakers(speakerOf, TrialDraw::video);
    if (byVideo.size() < 2) {
      throw new BadInputException(
          "--protocols", "all utterances are one speaker's; give two or more, see --speakers");
    }
    List<Trial> trials = new ArrayList<>();
    for (Protocol protocol : protocols) {
      TrialDraw draw = new TrialDraw(protocol, seed, byVideo);
      String place = "--protocols " + protocol.enrolments() + ":" + protocol.tests();
      if (draw.speakers.size() < 2) {
        draw = new TrialDraw(protocol, seed, speakers(speakerOf, id -> id));
        if (draw.speakers.size() < 2) {
          throw new BadInputException(
              place,
              "there are not two speakers with %s utterances each; ask for less, or check --speakers"
                  .formatted(protocol.enrolments() + protocol.tests()));
        }
        warnings.say(
            place
                + ": too few speakers have several videos, so enrolment and test may share one;"
                + " expect error rates that are too low");
      }
      draw.add(true, count - count / 2, trials);
      draw.add(false, count / 2, trials);
    }
    return trials;
  }

  private static String video(String id) {
    Matcher parts = VIDEO.matcher(id);
    return parts.matches() ? parts.group(parts.group(1) != null ? 1 : 2) : id;
  }

  private static List<Speaker> speakers(
      Map<String, String> speakerOf, UnaryOperator<String> videoOf) {
    Map<String, Map<String, List<String>>> tree = new TreeMap<>();
    new TreeMap<>(speakerOf)
        .forEach(
            (id, speaker) ->
                tree.computeIfAbsent(speaker, name -> new TreeMap<>())
                    .computeIfAbsent(videoOf.apply(id), name -> new ArrayList<>())
                    .add(id));
    return tree.values().stream().map(own -> new Speaker(List.copyOf(own.values()))).toList();
  }

  private void add(boolean target, int count, List<Trial> trials) {
    Set<Set<List<String>>> drawn = new HashSet<>();
    int failures = 0;
    while (drawn.size() < count && failures < PATIENCE) {
      int first = random.nextInt(speakers.size());
      int other = (first + 1 + random.nextInt(speakers.size() - 1)) % speakers.size();
      Sides enrolled = divide(speakers.get(first));
      Sides tested = target ? enrolled : divide(speakers.get(other));
      // Scores are symmetric, so a trial with its sides swapped is the same trial.
      if (enrolled != null && tested != null && drawn.add(Set.of(enrolled.enroll, tested.test))) {
        trials.add(new Trial(trials.size() + 1L, target, enrolled.enroll, tested.test));
        failures = 0;
      } else {
        failures++;
      }
    }
  }

  /** Gives the test a random half of the videos, or as near to half as leaves both sides enough. */
  private @Nullable Sides divide(Speaker speaker) {
    List<List<String>> videos = new ArrayList<>(speaker.videos);
    int spare = videos.stream().mapToInt(List::size).sum() - protocol.enrolments();
    for (int i = 0; i < PATIENCE && spare >= protocol.tests(); i++) {
      Collections.shuffle(videos, random);
      List<String> test = new ArrayList<>();
      List<String> enroll = new ArrayList<>();
      for (int v = 0; v < videos.size(); v++) {
        boolean wanted = test.size() < protocol.tests() || v < videos.size() / 2;
        boolean fits = test.size() + videos.get(v).size() <= spare;
        (wanted && fits ? test : enroll).addAll(videos.get(v));
      }
      if (test.size() >= protocol.tests()) {
        return new Sides(some(enroll, protocol.enrolments()), some(test, protocol.tests()));
      }
    }
    return null;
  }

  private List<String> some(List<String> ids, int count) {
    for (int i = 0; i < count; i++) {
      Collections.swap(ids, i, i + random.nextInt(ids.size() - i));
    }
    return ids.subList(0, count).stream().sorted().toList();
  }
}
