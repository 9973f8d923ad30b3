package dev.turnwise.model.internal.output;

import static dev.turnwise.model.event.OutputEvent.UNKNOWN;

import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Label;
import dev.turnwise.model.event.OutputEvent.Merge;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.OutputEvent.Turn;
import dev.turnwise.model.internal.cluster.Decision;
import dev.turnwise.model.internal.intake.Window;
import dev.turnwise.model.internal.naming.Names;
import dev.turnwise.model.internal.output.OutputState.Account;
import dev.turnwise.model.internal.speakers.Roster;
import dev.turnwise.model.internal.speakers.Speaker;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes a stream's output events, numbers them, and keeps the {@link OutputState} in step. */
public final class Reporter implements TurnCutter.Turns, Names.Listener {
  private final String stream;
  private final OutputState state;
  private final boolean hidesNumbers;

  private final List<Map.Entry<String, String>> merges = new ArrayList<>();
  private Consumer<OutputEvent> out = event -> {};

  /** With {@code hidesNumbers}, speakers without a name are reported as unknown. */
  public Reporter(String stream, OutputState state, boolean hidesNumbers) {
    this.stream = stream;
    this.state = state;
    this.hidesNumbers = hidesNumbers;
  }

  public void sendTo(Consumer<OutputEvent> out) {
    this.out = out;
  }

  public void label(Window window, Decision decision, boolean late) {
    String label = shown(decision.speaker());
    boolean isNew = false;
    if (!label.equals(UNKNOWN)) {
      Account account = state.account(label);
      isNew = !account.labelled;
      account.labelled = true;
      account.announced = true;
    }
    out.accept(
        new Label(
            stream,
            state.nextSeq++,
            window.start(),
            window.end(),
            label,
            decision.confidence(),
            decision.score(),
            isNew,
            late,
            window.id()));
  }

  /** Says for good who spoke in a segment. */
  public void settle(double start, double end, @Nullable Speaker speaker) {
    String label = shown(speaker);
    state.account(label);
    state.turns.add(start, end, label, this);
  }

  /** Lets times start again. No turn may be open. */
  public void restartClock() {
    state.turns.restart();
  }

  public void closeTurn() {
    state.turns.close(this);
  }

  @Override
  public void turn(double start, double end, String speaker) {
    Account account = state.accounts.get(speaker);
    // There is none if the speaker was dropped while the turn was open.
    if (account != null) {
      account.seconds += end - start;
      account.announced = true;
    }
    out.accept(new Turn(stream, state.nextSeq++, start, end, speaker));
  }

  private boolean isAnnounced(String label) {
    Account account = state.accounts.get(label);
    return account != null && account.announced;
  }

  @Override
  public void recognised(String number, String name) {
    merge(number, name, isAnnounced(number));
  }

  @Override
  public void absorbed(String number, String into) {
    merge(number, into, true);
  }

  /** Hands a number's past to another label. The event waits for {@link #emitMerges}. */
  private void merge(String number, String into, boolean announce) {
    if (hidesNumbers && !isAnnounced(number)) {
      return;
    }
    Account gone = state.accounts.remove(number);
    Account kept = state.account(into);
    kept.seconds += gone == null ? 0 : gone.seconds;
    state.turns.rename(number, into);
    if (announce) {
      kept.announced = true;
      merges.add(Map.entry(number, into));
    }
  }

  /** Returns how many there were. */
  public int emitMerges() {
    int count = merges.size();
    for (int i = 0; i < count; i++) {
      Map.Entry<String, String> merge = merges.get(i);

      out.accept(new Merge(stream, state.nextSeq++, merge.getKey(), merge.getValue()));
    }
    merges.clear();
    return count;
  }

  public void forget(String label) {
    state.accounts.remove(label);
  }

  public void summary(
      Summary.Reason reason, Roster roster, Function<String, float @Nullable []> voices) {
    Set<String> labels = new LinkedHashSet<>();
    for (Speaker speaker : roster.speakers) {
      // A household's members are speakers before they have said anything.
      if (speaker.seconds > 0) {
        labels.add(shown(speaker));
      }
    }
    labels.addAll(state.accounts.keySet());
    List<Summary.Speaker> speakers = new ArrayList<>();
    for (String label : labels) {
      double seconds = TurnCutter.toMicroseconds(state.account(label).seconds);
      speakers.add(new Summary.Speaker(label, seconds, voices.apply(label)));
    }
    out.accept(new Summary(stream, state.nextSeq++, reason, speakers));
  }

  private String shown(@Nullable Speaker speaker) {
    return speaker == null || (hidesNumbers && !speaker.named) ? UNKNOWN : speaker.label;
  }
}
