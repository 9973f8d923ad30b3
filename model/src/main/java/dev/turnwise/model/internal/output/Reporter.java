package dev.turnwise.model.internal.output;

import static dev.turnwise.model.event.OutputEvent.UNKNOWN;

import dev.turnwise.model.caption.Attribution;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Caption;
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
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes a stream's output events, numbers them, and keeps the {@link OutputState} in step. */
public final class Reporter implements TurnCutter.Turns, Names.Listener {

  private final String stream;
  private final OutputState state;
  private final boolean hidesNumbers;

  /** Merges that consumers have yet to be told of: each number, and its label now. */
  private final Map<String, String> untold = new LinkedHashMap<>();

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
            window.id(),
            state.clock));
  }

  /** Says for good who spoke in a segment. */
  public void settle(double start, double end, @Nullable Speaker speaker) {
    String label = shown(speaker);
    state.account(label);
    state.turns.add(start, end, label, this);
  }

  /** Lets times begin again. No turn may be open. */
  public void restartClock() {
    state.kept.clear();
    state.turns.restart();
    state.clock++;
  }

  /** Takes back what was settled beyond that end, unless it has been emitted. Says if it did. */
  public boolean cutBack(double end) {
    return state.turns.cutBack(end);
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
    state.kept.add(start, end, speaker);
    out.accept(new Turn(stream, state.nextSeq++, start, end, speaker, state.clock));
  }

  void caption(InputEvent.Caption caption, Attribution attribution) {
    for (Caption part : attribution.answer(caption, state.nextSeq, state.clock)) {
      state.nextSeq++;
      out.accept(part);
    }
  }

  /** The event, if consumers know the number, waits for {@link #emitMerges}. */
  @Override
  public void merged(String number, String into) {
    if (state.isAnnounced(number)) {
      untold.put(number, into);
    } else if (state.accounts.remove(number) != null) {
      // The open turn may be this number's, and will need an account.
      state.account(into);
    }
    untold.replaceAll((former, label) -> label.equals(number) ? into : label);
    state.turns.rename(number, into);
  }

  /** Returns how many there were. */
  public int emitMerges(Roster roster) {
    int count = 0;
    while (!untold.isEmpty()) {
      String number = untold.keySet().iterator().next();
      String into = Objects.requireNonNull(untold.remove(number));
      Speaker heir = roster.find(into);
      if (heir != null && !heir.named && !state.isAnnounced(into)) {
        // Consumers have never met the heir, so it goes on under the number that they know.
        heir.label = number;
        merged(/* number= */ into, /* into= */ number);
      } else {
        state.merge(number, into);
        out.accept(new Merge(stream, state.nextSeq++, number, into));
        count++;
      }
    }
    return count;
  }

  /** For a speaker who is dropped to make room. Late captions may still bear the label. */
  public void closeAccount(String label) {
    state.accounts.remove(label);
  }

  public void forget(String label) {
    closeAccount(label);
    state.kept.rename(label, UNKNOWN);
  }

  /** Lists the labels that consumers know, or as many of them as have the most seconds. */
  public void summary(
      Summary.Reason reason, Roster roster, int most, Function<String, float @Nullable []> voices) {
    Set<String> labels = new LinkedHashSet<>();
    roster.speakers.forEach(speaker -> labels.add(shown(speaker)));
    labels.addAll(state.accounts.keySet());
    labels.removeIf(label -> !state.isAnnounced(label));
    Comparator<String> bySeconds =
        Comparator.comparingDouble(label -> state.account(label).seconds);
    labels.stream().sorted(bySeconds.reversed()).skip(most).toList().forEach(labels::remove);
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
