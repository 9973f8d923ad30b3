package dev.turnwise.cli.report;

import dev.turnwise.cli.report.StreamRecord.Part;
import dev.turnwise.formats.AtomicFile;
import dev.turnwise.formats.rttm.Tidying;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.metrics.DiarizationScorer;
import dev.turnwise.model.metrics.Span;
import dev.turnwise.model.metrics.SpeakerTurn;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Collects output events, and makes of them a page with a zoomable timeline for each stream. */
public final class TimelineReport implements Consumer<OutputEvent> {
  private final String description;
  private final boolean applyMerges;
  private final Function<String, List<SpeakerTurn>> reference;
  private final Tidying tidying;
  private final Function<String, List<Span>> unscored;
  private final Map<String, StreamRecord> streams = new TreeMap<>();

  /**
   * @param description says how the labels were made
   * @param applyMerges whether a merge also renames the turns before it
   * @param reference gives a stream's true turns, or none
   */
  public TimelineReport(
      String description, boolean applyMerges, Function<String, List<SpeakerTurn>> reference) {
    this(description, applyMerges, Tidying.NONE, reference, stream -> List.of());
  }

  TimelineReport(
      String description,
      boolean applyMerges,
      Tidying tidying,
      Function<String, List<SpeakerTurn>> reference,
      Function<String, List<Span>> unscored) {
    this.tidying = tidying;
    this.unscored = unscored;
    this.description = description;
    this.applyMerges = applyMerges;
    this.reference = reference;
  }

  @Override
  public void accept(OutputEvent event) {
    streams
        .computeIfAbsent(event.stream(), name -> new StreamRecord(applyMerges, tidying))
        .accept(event);
  }

  /** What the page shows, in order of name. */
  public List<Timeline> timelines() {
    List<Timeline> timelines = new ArrayList<>();
    forEachTimeline((timeline, part) -> timelines.add(timeline));
    return timelines;
  }

  public List<String> streamsWithoutReference() {
    return streams.keySet().stream().filter(name -> reference.apply(name).isEmpty()).toList();
  }

  /** The page plays a recording that lies beside it under its stream's name. */
  public void write(Path path) {
    write(path, stream -> null);
  }

  /** Also given the audio file that each stream was read from, or null. */
  void write(Path path, Function<String, @Nullable Path> recordings) {
    TimelineData data = new TimelineData(description);
    Players players = new Players(path, recordings);
    // A stream in parts has no title of a recording's, and no one clock to play it by.
    forEachTimeline((timeline, part) -> data.add(timeline, part, players.pathTo(timeline.title())));
    HtmlPage page =
        new HtmlPage("Who spoke when")
            .style("timeline.css")
            .html(HtmlPage.resource("timeline.html"))
            .data("timelines", data.toJson())
            .script("timeline-tracks.js")
            .script("timeline-view.js")
            .script("timeline-player.js")
            .script("timeline-transcript.js")
            .script("timeline-page.js");
    AtomicFile.write(path, out -> out.write(page.toBytes()));
  }

  private void forEachTimeline(BiConsumer<Timeline, Part> action) {
    streams.forEach(
        (name, stream) -> {
          List<Part> parts = stream.parts();
          for (int i = 0; i < parts.size(); i++) {
            Part part = parts.get(i);
            List<SpeakerTurn> truth = reference.apply(name);
            action.accept(
                parts.size() == 1
                    ? timeline(name, part.turns(), truth, unscored.apply(name))
                    : timeline(
                        name + ", part " + (i + 1),
                        part.turns(),
                        during(part, truth),
                        unscored.apply(name)),
                part);
          }
        });
  }

  private static Timeline timeline(
      String title, List<SpeakerTurn> turns, List<SpeakerTurn> truth, List<Span> unscored) {
    return new Timeline(
        title,
        turns,
        truth,
        truth.isEmpty() ? null : DiarizationScorer.STRICT.score(truth, turns, List.of(), unscored));
  }

  /** One part of a stream is not blamed for missing what was said during the others. */
  private static List<SpeakerTurn> during(Part part, List<SpeakerTurn> truth) {
    List<SpeakerTurn> turns = part.turns();
    Span span = new Span(turns.get(0).start(), turns.get(turns.size() - 1).end());
    return truth.stream()
        .filter(turn -> turn.end() > span.start() && turn.start() < span.end())
        .map(
            turn ->
                new SpeakerTurn(
                    Math.max(turn.start(), span.start()),
                    Math.min(turn.end(), span.end()),
                    turn.speaker()))
        .toList();
  }
}
