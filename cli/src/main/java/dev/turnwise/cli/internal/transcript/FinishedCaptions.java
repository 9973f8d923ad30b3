package dev.turnwise.cli.internal.transcript;

import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Caption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Gathers each stream's captions, and hands them over at its summary, if it has any. */
public final class FinishedCaptions implements Consumer<OutputEvent> {
  private final boolean applyMerges;
  private final BiConsumer<String, List<Caption>> sink;
  private final Map<String, List<Caption>> open = new HashMap<>();

  /** With {@code applyMerges}, a merge also renames the captions before it. */
  public FinishedCaptions(boolean applyMerges, BiConsumer<String, List<Caption>> sink) {
    this.applyMerges = applyMerges;
    this.sink = sink;
  }

  @Override
  public void accept(OutputEvent event) {
    List<Caption> captions = open.get(event.stream());
    if (event instanceof Caption caption) {
      open.computeIfAbsent(event.stream(), name -> new ArrayList<>()).add(caption);
    } else if (captions != null && applyMerges && event instanceof OutputEvent.Merge merge) {
      captions.replaceAll(
          c -> c.speaker().equals(merge.speaker()) ? c.as(c.seq(), merge.into()) : c);
    } else if (captions != null && event instanceof OutputEvent.Summary) {
      open.remove(event.stream());
      sink.accept(event.stream(), captions);
    }
  }
}
