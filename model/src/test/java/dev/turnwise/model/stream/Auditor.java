package dev.turnwise.model.stream;

import static dev.turnwise.model.event.OutputEvent.UNKNOWN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Configure;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.InputEvent.Forget;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Label;
import dev.turnwise.model.event.OutputEvent.Merge;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.OutputEvent.Turn;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Follows one stream from its first event to its summary, and holds it to docs/events.md. */
final class Auditor {
  private final Settings settings;
  private final Map<String, Segment> unanswered = new HashMap<>();
  private final Set<String> sent = new HashSet<>();
  private final List<Label> labels = new ArrayList<>();
  private final List<Turn> turns = new ArrayList<>();
  private final Set<String> known = new HashSet<>();
  private final Set<String> labelled = new HashSet<>(Set.of(UNKNOWN));
  private final Set<String> enrolled = new HashSet<>(Scenario.GALLERY);
  private final Set<String> retired = new HashSet<>();
  private final Map<String, String> mergedInto = new HashMap<>();
  private final Map<String, Double> seconds = new HashMap<>();
  private final Deque<String> unsaid = new ArrayDeque<>();
  private long seq;
  private int clock;
  private int cap;
  private int speakers;
  private long outvoted;
  private long reinstated;

  Auditor(Settings settings) {
    this.settings = settings;
    cap = settings.maxSpeakers();
  }

  /** An input event, and what the stream made of it since it was resumed. */
  void answered(InputEvent event, List<OutputEvent> out, StreamDiarizer stream) {
    outvoted += stream.tally().outvoted();
    reinstated += stream.tally().reinstated();
    if (event instanceof Segment segment && sent.add(segment.id())) {
      unanswered.put(segment.id(), segment);
    } else if (event instanceof Enroll enroll) {
      enrolled.add(enroll.speaker());
    } else if (event instanceof InputEvent.Caption caption) {
      caption.words().forEach(word -> unsaid.add(caption.id() + word.text()));
    }
    out.forEach(this::emitted);
    if (settings.reorder() == 0
        || !(event instanceof Segment || event instanceof InputEvent.Caption)) {
      assertThat(unanswered).as("segments without a label").isEmpty();
    }
    if (!settings.isHousehold()) {
      assertThat(stream.speakerCount()).isLessThanOrEqualTo(Math.max(cap, speakers));
      speakers = stream.speakerCount();
    }
    if (event instanceof Configure configure) {
      cap = configure.maxSpeakers();
    } else if (event instanceof Forget forget) {
      forgotten(forget.speaker());
    }
  }

  void emitted(OutputEvent event) {
    assertThat(event.seq()).isEqualTo(seq++);
    if (event instanceof Label label) {
      check(label);
    } else if (event instanceof Turn turn) {
      check(turn);
    } else if (event instanceof Merge merge) {
      check(merge);
    } else if (event instanceof OutputEvent.Caption caption) {
      caption.words().forEach(w -> assertThat(caption.id() + w.text()).isEqualTo(unsaid.remove()));
      assertThat(caption.speaker())
          .isNotIn(retired)
          .matches(s -> s.equals(UNKNOWN) || known.contains(s));
      assertThat(caption.clock()).isGreaterThanOrEqualTo(clock);
    } else {
      check((Summary) event);
    }
  }

  private void forgotten(String given) {
    // A stream that has dropped a speaker no longer knows its former numbers.
    String label = remembersAll() ? mergedInto.getOrDefault(given, given) : given;
    enrolled.remove(label);
    mergedInto.values().removeIf(label::equals);
    labelled.remove(label);
    seconds.remove(label);
    if (known.remove(label) && isNumber(label)) {
      retired.add(label);
    }
  }

  private void check(Label label) {
    Segment segment = unanswered.remove(label.id());
    assertThat(List.of(label.start(), label.end())).containsExactly(segment.start(), segment.end());
    mentions(label.speaker(), label.clock());
    boolean first = labelled.add(label.speaker());
    if (first || isNumber(label.speaker()) || remembersAll()) {
      assertThat(label.isNew()).isEqualTo(first);
    }
    if (Double.isNaN(label.score())) {
      assertThat(label.confidence()).isBetween(0.0, 1.0);
    }
    labels.add(label);
  }

  private void check(Turn turn) {
    mentions(turn.speaker(), turn.clock());
    Turn last = turns.isEmpty() ? null : turns.get(turns.size() - 1);
    if (last != null && last.clock() == turn.clock()) {
      assertThat(turn.start()).isGreaterThanOrEqualTo(last.end());
    }
    assertThat(turn.start()).isLessThan(turn.end());
    turns.add(turn);
    seconds.merge(turn.speaker(), turn.end() - turn.start(), Double::sum);
  }

  private void check(Merge merge) {
    assertThat(merge.speaker()).matches(Auditor::isNumber).isIn(known).isNotIn(retired);
    assertThat(merge.into()).isIn(isNumber(merge.into()) ? known : enrolled);
    mentions(merge.into(), clock);
    retired.add(merge.speaker());
    mergedInto.replaceAll((number, into) -> into.equals(merge.speaker()) ? merge.into() : into);
    mergedInto.put(merge.speaker(), merge.into());
    seconds.merge(merge.into(), seconds.getOrDefault(merge.speaker(), 0.0), Double::sum);
    seconds.remove(merge.speaker());
  }

  private void check(Summary summary) {
    assertThat(unsaid).as("words that never came out").isEmpty();
    assertThat(summary.speakers()).hasSizeLessThanOrEqualTo(settings.remember());
    for (Summary.Speaker speaker : summary.speakers()) {
      assertThat(speaker.name()).isIn(known).isNotIn(retired);
      double spoken = Objects.requireNonNullElse(seconds.remove(speaker.name()), 0.0);
      if (isNumber(speaker.name()) || remembersAll()) {
        assertThat(speaker.seconds()).isCloseTo(spoken, within(1e-6));
      }
      assertThat(speaker.voice() == null || settings.exportSpeakers()).isTrue();
    }
    if (remembersAll()) {
      assertThat(seconds).as("speakers missing from the summary").isEmpty();
    }
    checkCoverage();
  }

  /** Turns cover the segments that came in order or were reinstated, but for those outvoted. */
  private void checkCoverage() {
    List<double[]> spoken = union(turns.stream().map(t -> new double[] {t.start(), t.end()}));
    List<double[]> sentSpans = union(labels.stream().map(l -> new double[] {l.start(), l.end()}));
    List<double[]> inOrder =
        union(labels.stream().filter(l -> !l.late()).map(l -> new double[] {l.start(), l.end()}));
    assertThat(spoken).allMatch(span -> covers(sentSpans, span[0], span[1]));
    assertThat(spoken)
        .filteredOn(span -> !covers(inOrder, span[0], span[1]))
        .hasSizeLessThanOrEqualTo((int) reinstated);
    assertThat(owedTurns())
        .filteredOn(label -> !covers(spoken, label.start(), label.end()))
        .hasSizeLessThanOrEqualTo((int) outvoted);
  }

  /** Neither late segments, nor those inside an earlier one that the next does not carry on. */
  private List<Label> owedTurns() {
    List<Label> owed = new ArrayList<>();
    for (int i = 0; i < labels.size(); i++) {
      Label label = labels.get(i);
      Label next = labels.get(Math.min(i + 1, labels.size() - 1));
      boolean inside =
          owed.stream().anyMatch(l -> l.start() <= label.start() && label.end() <= l.end());
      boolean carriedOn = next.start() >= label.start() && next.start() <= label.end();
      if (!label.late() && (!inside || carriedOn)) {
        owed.add(label);
      }
    }
    return owed;
  }

  private void mentions(String speaker, int onClock) {
    assertThat(speaker).isNotIn(retired);
    if (isNumber(speaker)) {
      assertThat(settings.noNewSpeakers()).isFalse();
    } else if (!speaker.equals(UNKNOWN)) {
      assertThat(speaker).isIn(enrolled);
    }
    assertThat(onClock).isGreaterThanOrEqualTo(clock);
    clock = onClock;
    known.add(speaker);
  }

  private boolean remembersAll() {
    return settings.remember() >= 256;
  }

  private static boolean isNumber(String label) {
    return label.matches("spk\\d+");
  }

  private static boolean covers(List<double[]> spans, double start, double end) {
    return spans.stream().anyMatch(span -> span[0] <= start + 5e-7 && end <= span[1]);
  }

  private static List<double[]> union(Stream<double[]> spans) {
    List<double[]> union = new ArrayList<>();
    for (double[] span : spans.sorted(Comparator.comparingDouble(s -> s[0])).toList()) {
      double[] last = union.isEmpty() ? null : union.get(union.size() - 1);
      if (last != null && span[0] <= last[1] + 5e-7) {
        last[1] = Math.max(last[1], span[1]);
      } else {
        union.add(span);
      }
    }
    return union;
  }
}
