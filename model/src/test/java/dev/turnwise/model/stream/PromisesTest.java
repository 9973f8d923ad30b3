package dev.turnwise.model.stream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.InputEvent.Forget;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Caption;
import dev.turnwise.model.event.OutputEvent.Label;
import dev.turnwise.model.event.OutputEvent.Merge;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.OutputEvent.Turn;
import dev.turnwise.model.event.RejectedEventException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

/** Every promise of docs/events.md, over random mixes of all events and options. */
class PromisesTest {
  private enum Way {
    PLAIN,
    /** As bytes between any two events. */
    RESTORED,
    FLUSHED,
    /** Without the events that are said to change nothing. */
    CLEANED
  }

  @Property(tries = 300, seed = "1")
  void everyPromiseHolds(@ForAll long seed) {
    Scenario scenario = Scenario.draw(seed);
    List<OutputEvent> out = audited(scenario, Way.PLAIN);
    assertThat(audited(scenario, Way.RESTORED)).isEqualTo(out);
    assertThat(audited(scenario, Way.CLEANED)).isEqualTo(out);
    assertThat(speakers(audited(scenario, Way.FLUSHED))).isEqualTo(speakers(out));

    oftenHas("a merge", out, Merge.class::isInstance);
    oftenHas("a restart", out, event -> event instanceof Turn turn && turn.clock() > 0);
    oftenHas("a name", out, event -> event instanceof Turn t && t.speaker().startsWith("name"));
  }

  @Property(tries = 150, seed = "2")
  void captionsChangeNothingButSeq(@ForAll long seed) {
    Scenario scenario = Scenario.draw(seed);
    List<OutputEvent> out = audited(scenario.captioned(seed), Way.PLAIN);
    assertThat(audited(scenario.captioned(seed), Way.RESTORED)).isEqualTo(out);
    assertThat(speakers(audited(scenario.captioned(seed), Way.FLUSHED))).isEqualTo(speakers(out));
    assertThat(butForCaptions(out)).isEqualTo(butForCaptions(audited(scenario, Way.PLAIN)));

    oftenHas("a cut", out, event -> event instanceof Caption caption && caption.part() > 0);
    oftenHas("an expiry", out, event -> event instanceof Caption caption && caption.expired());
  }

  /** Summaries too, as a stream of nothing but captions has one. */
  private static List<String> butForCaptions(List<OutputEvent> out) {
    return out.stream()
        .filter(event -> !(event instanceof Caption || event instanceof Summary))
        .map(event -> event.toString().replaceFirst("seq=\\d+", ""))
        .toList();
  }

  private static void oftenHas(String what, List<OutputEvent> out, Predicate<OutputEvent> test) {
    Statistics.label(what)
        .collect(out.stream().anyMatch(test))
        .coverage(checker -> checker.check(true).percentage(share -> share > 20));
  }

  private static List<OutputEvent> audited(Scenario scenario, Way way) {
    Diarizer diarizer = scenario.diarizer();
    Random flushes = new Random(1);
    MemoryStore memory = new MemoryStore();
    StreamStore store = way == Way.RESTORED ? new ByteStore(memory) : memory;
    List<OutputEvent> all = new ArrayList<>();
    Auditor auditor = new Auditor(diarizer.settings());
    StreamState state = null;
    InputEvent previous = null;
    for (InputEvent event : scenario.events()) {
      boolean isIdle = event.equals(previous) && event instanceof Segment;
      isIdle |= event.equals(new Forget("s", OutputEvent.UNKNOWN));
      boolean isWrong = event instanceof Enroll enroll && enroll.vector().length == 1;
      previous = event;
      if (way == Way.CLEANED && (isIdle || isWrong)) {
        continue;
      }
      StreamDiarizer stream = diarizer.resume("s", state, store);
      List<OutputEvent> out = new ArrayList<>();
      if (way == Way.FLUSHED && flushes.nextInt(5) == 0) {
        stream.flush(out::add);
      }
      try {
        stream.accept(event, out::add);
        assertThat(isWrong).isFalse();
      } catch (RejectedEventException e) {
        assertThat(isWrong).isTrue();
      }
      if (isIdle || isWrong) {
        out.forEach(auditor::emitted);
      } else {
        auditor.answered(event, out, stream);
      }
      all.addAll(out);
      state =
          way == Way.RESTORED ? StreamState.fromBytes(stream.state().toBytes()) : stream.state();
      if (stream.hasEnded()) {
        assertThat(memory.blocks()).isEmpty();
        assertThat(out.isEmpty() || out.get(out.size() - 1) instanceof Summary).isTrue();
        state = null;
        auditor = new Auditor(diarizer.settings());
      }
    }
    assertThat(all).last().isInstanceOf(Summary.class);
    return all;
  }

  private static List<String> speakers(List<OutputEvent> out) {
    return out.stream().filter(Label.class::isInstance).map(e -> ((Label) e).speaker()).toList();
  }

  /** Passes blocks through bytes both ways, so that a change that is not put back is lost. */
  private record ByteStore(MemoryStore memory) implements StreamStore {
    @Override
    public Block get(int key) {
      return memory.get(key) == null ? null : Block.fromBytes(memory.get(key).toBytes());
    }

    @Override
    public void put(int key, Block block) {
      memory.put(key, Block.fromBytes(block.toBytes()));
    }

    @Override
    public void remove(int key) {
      memory.remove(key);
    }
  }
}
