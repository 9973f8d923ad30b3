package dev.turnwise.model.stream;

import static dev.turnwise.model.event.OutputEvent.UNKNOWN;

import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Label;
import dev.turnwise.model.event.OutputEvent.Merge;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.OutputEvent.Turn;
import dev.turnwise.model.stream.Transcript.Account;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes a stream's output events, numbers them, and keeps the {@link Transcript} in step. */
final class Reporter implements Timeline.Turns {
  private final String stream;
  private final Transcript transcript;
  private final boolean hidesNumbers;
  private final Tally tally;
  private final List<Map.Entry<String, String>> merges = new ArrayList<>();
  private Consumer<OutputEvent> out = event -> {};

  Reporter(String stream, Transcript transcript, Settings settings, Tally tally) {
    this.stream = stream;
    this.transcript = transcript;
    this.hidesNumbers = settings.noNewSpeakers();
    this.tally = tally;
  }

  void sendTo(Consumer<OutputEvent> out) {
    this.out = out;
  }

  void label(Window window, Decision decision, boolean late) {
    String label = shown(decision.speaker());
    boolean isNew = false;
    if (!label.equals(UNKNOWN)) {
      Account account = transcript.account(label);
      isNew = !account.labelled;
      account.labelled = true;
      account.heard = true;
    }
    out.accept(
        new Label(
            stream,
            transcript.nextSeq++,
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
  void settle(double start, double end, @Nullable Speaker speaker) {
    String label = shown(speaker);
    transcript.account(label);
    transcript.timeline.add(start, end, label, this);
  }

  void closeTurn() {
    transcript.timeline.close(this);
  }

  @Override
  public void turn(double start, double end, String speaker) {
    Account account = transcript.accounts.get(speaker);
    // There is none if the speaker was dropped while the turn was open.
    if (account != null) {
      account.seconds += end - start;
      account.heard = true;
    }
    out.accept(new Turn(stream, transcript.nextSeq++, start, end, speaker));
  }

  boolean wasHeard(String label) {
    Account account = transcript.accounts.get(label);
    return account != null && account.heard;
  }

  /** Hands a number's past to another label. The event waits for {@link #emitMerges}. */
  void merge(String number, String into, boolean announce) {
    if (hidesNumbers && !wasHeard(number)) {
      return;
    }
    Account gone = transcript.accounts.remove(number);
    Account kept = transcript.account(into);
    kept.seconds += gone == null ? 0 : gone.seconds;
    transcript.timeline.rename(number, into);
    if (announce) {
      kept.heard = true;
      merges.add(Map.entry(number, into));
    }
  }

  void emitMerges() {
    for (int i = 0; i < merges.size(); i++) {
      Map.Entry<String, String> merge = merges.get(i);
      tally.merges++;
      out.accept(new Merge(stream, transcript.nextSeq++, merge.getKey(), merge.getValue()));
    }
    merges.clear();
  }

  void forget(String label) {
    transcript.accounts.remove(label);
  }

  void summary(Summary.Reason reason, Roster roster, Function<String, float @Nullable []> voices) {
    Set<String> labels = new LinkedHashSet<>();
    for (int k = 0; k < roster.size(); k++) {
      // A household's members are speakers before they have said anything.
      if (roster.get(k).seconds > 0) {
        labels.add(shown(roster.get(k)));
      }
    }
    labels.addAll(transcript.accounts.keySet());
    List<Summary.Speaker> speakers = new ArrayList<>();
    for (String label : labels) {
      double seconds = Timeline.toMicroseconds(transcript.account(label).seconds);
      speakers.add(new Summary.Speaker(label, seconds, voices.apply(label)));
    }
    out.accept(new Summary(stream, transcript.nextSeq++, reason, speakers));
  }

  private String shown(@Nullable Speaker speaker) {
    return speaker == null || (hidesNumbers && !speaker.named) ? UNKNOWN : speaker.label;
  }
}
