package dev.turnwise.cli.enroll;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.event.EventDecoder;
import dev.turnwise.formats.event.OutputEventDecoder;
import dev.turnwise.formats.rttm.Rttm;
import dev.turnwise.formats.rttm.TurnJoiner;
import dev.turnwise.formats.text.JsonRecords;
import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.TextFile;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Merge;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.metrics.SpeakerTurn;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One speaker of an RTTM file or of output events, with merges followed. Names are compared as RTTM
 * spells them.
 */
final class EarlierResult {
  private final Path file;
  private final String speaker;

  /** What the speaker has come to be called in each stream that has had no summary yet. */
  private final Map<String, String> labels = new HashMap<>();

  /** The turns of the speaker, and those of everyone else. */
  private final Map<String, Coverage> own = new HashMap<>();

  private final Map<String, Coverage> others = new HashMap<>();
  private final List<Summary> exported = new ArrayList<>();
  private final Set<String> everyone = new LinkedHashSet<>();

  /** Refuses a file that lacks the speaker in the chosen streams. */
  EarlierResult(Path file, String speaker, Predicate<String> streams) {
    this.file = file;
    this.speaker = speaker;
    if (holdsEvents(file)) {
      readEvents(streams);
    } else {
      Rttm rttm = Rttm.read(List.of(file));
      rttm.recordings().stream()
          .filter(streams)
          .forEach(stream -> rttm.turns(stream).forEach(turn -> add(stream, turn)));
    }
    if (own.isEmpty() && exported.isEmpty()) {
      throw new BadInputException(
          file,
          everyone.isEmpty()
              ? "nobody speaks in the chosen streams; check --result and --stream"
              : "there is no speaker %s; choose %s".formatted(speaker, Selection.some(everyone)));
    }
  }

  /** Whether the time is mostly the speaker's, and hardly anyone else's. */
  boolean covers(String stream, double start, double end) {
    Coverage speech = own.get(Rttm.recording(stream));
    Coverage rest = others.get(Rttm.recording(stream));
    return speech != null
        && speech.share(start, end) > 0.5
        && (rest == null || rest.share(start, end) <= 0.25);
  }

  /** The summaries that export the speaker's voice, with no other speaker. */
  List<Summary> exported() {
    if (exported.isEmpty()) {
      throw new BadInputException(
          file,
          "it exports no voice for %s; add the INPUT that was diarized, or diarize with --export-speakers --format jsonl"
              .formatted(speaker));
    }
    return exported;
  }

  private static boolean holdsEvents(Path file) {
    if (Files.isDirectory(file)) {
      return false;
    }
    if (Location.of(file).kind() == Location.Kind.PIPE) {
      throw new BadInputException(
          InputFile.name(file), "--result is read twice, so it cannot be a pipe; save it first");
    }
    try (TextFile text = TextFile.open(InputFile.openRaw(file), file)) {
      Line first = text.next();
      return first != null && "{[/".indexOf(first.text().charAt(0)) >= 0;
    }
  }

  private void readEvents(Predicate<String> streams) {
    TurnJoiner joiner = new TurnJoiner(true, this::add);
    new JsonRecords(InputFile.openRaw(file), file)
        .drain(
            json -> {
              OutputEvent event = decode(json);
              if (event != null && streams.test(event.stream())) {
                joiner.accept(event);
                follow(event);
              }
            });
    joiner.finish();
  }

  /** Null for an enrolment, which a result gains when it serves as the gallery too. */
  private static @Nullable OutputEvent decode(JsonRecords.Json json) {
    try {
      return OutputEventDecoder.decode(json.bytes());
    } catch (IllegalArgumentException e) {
      if (isEnrolment(json.bytes())) {
        return null;
      }
      throw new BadInputException(
          json.place(), e.getMessage() + "; give --result the output of diarize", e);
    }
  }

  private static boolean isEnrolment(byte[] json) {
    try {
      return new EventDecoder().decode("gallery", json, 0, json.length) instanceof Enroll;
    } catch (RejectedEventException e) {
      return false;
    }
  }

  private void follow(OutputEvent event) {
    String stream = event.stream();
    if (event instanceof Merge merge && isSpeaker(stream, merge.speaker())) {
      labels.put(stream, merge.into());
    } else if (event instanceof Summary summary) {
      for (Summary.Speaker one : summary.speakers()) {
        everyone.add(one.name());
        if (one.voice() != null && isSpeaker(stream, one.name())) {
          exported.add(new Summary(stream, summary.seq(), summary.reason(), List.of(one)));
        }
      }
      labels.remove(stream);
    }
  }

  private void add(String stream, SpeakerTurn turn) {
    everyone.add(turn.speaker());
    (isSpeaker(stream, turn.speaker()) ? own : others)
        .computeIfAbsent(Rttm.recording(stream), name -> new Coverage())
        .add(turn.start(), turn.end());
  }

  private boolean isSpeaker(String stream, String label) {
    return Rttm.recording(labels.getOrDefault(stream, speaker)).equals(Rttm.recording(label));
  }
}
