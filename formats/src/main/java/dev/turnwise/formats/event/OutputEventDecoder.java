package dev.turnwise.formats.event;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.POJONode;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.Word;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** Reads output events, for consumers. Fields that it does not know are passed over. */
public final class OutputEventDecoder {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private OutputEventDecoder() {}

  /** Throws IllegalArgumentException if the record is no output event. */
  public static OutputEvent decode(byte[] json) {
    try {
      return decodeTree(MAPPER.readTree(json));
    } catch (IOException e) {
      throw new IllegalArgumentException("the record is not JSON", e);
    }
  }

  /** The same for a record of another format, as JSON's tree. A vector may be a float array. */
  @Internal
  public static OutputEvent decodeTree(JsonNode event) {
    String stream = text(event, "stream");
    long seq = field(event, "seq", JsonNode::isIntegralNumber).longValue();
    return switch (text(event, "type")) {
      case "label" ->
          new OutputEvent.Label(
              stream,
              seq,
              number(event, "start"),
              number(event, "end"),
              text(event, "speaker"),
              event.path("confidence").asDouble(Double.NaN),
              event.path("score").asDouble(Double.NaN),
              event.path("new").asBoolean(),
              event.path("late").asBoolean(),
              event.path("id").textValue(),
              event.path("clock").asInt());
      case "turn" ->
          new OutputEvent.Turn(
              stream,
              seq,
              number(event, "start"),
              number(event, "end"),
              text(event, "speaker"),
              event.path("clock").asInt());
      case "merge" ->
          new OutputEvent.Merge(stream, seq, text(event, "speaker"), text(event, "into"));
      case "caption" ->
          new OutputEvent.Caption(
              stream,
              seq,
              event.path("id").textValue(),
              event.path("part").asInt(),
              number(event, "start"),
              number(event, "end"),
              text(event, "speaker"),
              text(event, "text"),
              words(event.path("words")),
              event.path("expired").asBoolean(),
              event.path("clock").asInt());
      case "summary" ->
          new Summary(
              stream,
              seq,
              Summary.Reason.valueOf(text(event, "reason").toUpperCase(Locale.ROOT)),
              speakers(event.path("speakers")));
      default -> throw new IllegalArgumentException("the record's type is no output event's");
    };
  }

  private static List<Word> words(JsonNode array) {
    List<Word> words = new ArrayList<>();
    for (JsonNode word : array) {
      words.add(
          new Word(
              word.path("start").asDouble(Double.NaN),
              word.path("end").asDouble(Double.NaN),
              text(word, "text")));
    }
    return words;
  }

  private static List<Summary.Speaker> speakers(JsonNode array) {
    List<Summary.Speaker> speakers = new ArrayList<>();
    for (JsonNode speaker : array) {
      float[] voice = speaker.has("voice") ? voice(speaker) : null;
      speakers.add(
          new Summary.Speaker(text(speaker, "speaker"), number(speaker, "seconds"), voice));
    }
    return speakers;
  }

  private static float[] voice(JsonNode speaker) {
    return speaker.get("voice") instanceof POJONode node && node.getPojo() instanceof float[] voice
        ? voice
        : Base64Floats.decode(text(speaker, "voice"));
  }

  private static String text(JsonNode object, String name) {
    return field(object, name, JsonNode::isTextual).textValue();
  }

  private static double number(JsonNode object, String name) {
    return field(object, name, JsonNode::isNumber).doubleValue();
  }

  private static JsonNode field(JsonNode object, String name, Predicate<JsonNode> fits) {
    if (!fits.test(object.path(name))) {
      throw new IllegalArgumentException("the record has no " + name + " as output events do");
    }
    return object.get(name);
  }
}
