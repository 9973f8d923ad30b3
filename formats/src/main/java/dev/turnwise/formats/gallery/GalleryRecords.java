package dev.turnwise.formats.gallery;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.event.EventDecoder;
import dev.turnwise.formats.event.OutputEventDecoder;
import dev.turnwise.formats.text.JsonRecords;
import dev.turnwise.formats.text.JsonRecords.Json;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.Limits;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Rejection;
import java.util.LinkedHashMap;
import java.util.Map;

/** A gallery's enrolments and summaries, each under the index of its record. */
final class GalleryRecords {
  private static final String CURE =
      "a gallery holds events such as {\"type\": \"enroll\", \"speaker\": \"Anchor\", \"embedding\": [...]},"
          + " or the output of diarize --export-speakers --format jsonl";

  final Map<Integer, Enroll> enrolments = new LinkedHashMap<>();
  final Map<Integer, Summary> summaries = new LinkedHashMap<>();

  private final EventDecoder decoder = new EventDecoder();
  private int index;

  /** Passes over the other output events, and refuses anything else. */
  GalleryRecords(JsonRecords records) {
    records.drain(
        json -> {
          take(json);
          index++;
        });
  }

  private void take(Json json) {
    if (json.bytes().length == 0) {
      throw new BadInputException(
          json.place(), "the array is never closed: the file is cut short; copy or write it again");
    }
    if (json.bytes()[0] != '{') {
      throw new BadInputException(json.place(), "this is not a JSON object; " + CURE);
    }
    try {
      if (!(decoder.decode("gallery", json.bytes(), 0, json.bytes().length)
          instanceof Enroll enroll)) {
        throw new BadInputException(json.place(), "this is not an enrolment; " + CURE);
      }
      enrolments.put(index, enroll);
    } catch (RejectedEventException e) {
      if (e.reason() != Rejection.UNKNOWN_TYPE) {
        String cure = e.reason() == Rejection.MISSING_FIELD ? " (" + CURE + ")" : "";
        throw new BadInputException(json.place(), e.getMessage() + cure, e);
      }
      takeOutput(json);
    }
  }

  private void takeOutput(Json json) {
    try {
      OutputEvent event = OutputEventDecoder.decode(json.bytes());
      if (event instanceof Summary summary) {
        summary.speakers().forEach(GalleryRecords::check);
        summaries.put(index, summary);
      }
    } catch (RejectedEventException e) {
      throw new BadInputException(json.place(), e.getMessage(), e);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          json.place(), "its type is not enroll, and " + e.getMessage() + "; " + CURE, e);
    }
  }

  private static void check(Summary.Speaker speaker) {
    if (!Limits.isReserved(speaker.name())) {
      Limits.checkEnrollable(speaker.name());
    }
    if (speaker.voice() != null) {
      Limits.checkVector("the voice of " + speaker.name(), speaker.voice());
    }
  }
}
