package dev.turnwise.formats.transcript;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.turnwise.formats.text.Seconds;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An object in a recognizer's JSON: a document, a segment or a word. They all have the same few
 * fields, under each program's own names. Nothing else is kept, so days of words fit in the heap.
 */
final class JsonItem {
  /** Objects whose fields count as those of the object around them. */
  private static final Set<String> WRAPPERS = Set.of("result", "results", "channel", "offsets");

  /** Where one is false, a streaming service will send the words again. */
  private static final Set<String> FINAL_FLAGS = Set.of("is_final", "end_of_turn");

  /** Whisper's tokens that are no text. */
  private static final Pattern CONTROL = Pattern.compile("\\[_\\w+]|<\\|.*\\|>");

  double start = Double.NaN;
  double end = Double.NaN;
  @Nullable String text;
  String recording = "";
  String channel = "";
  List<JsonItem> words = List.of();
  List<JsonItem> segments = List.of();

  /** Whether it is whisper.cpp's, whose words may come in parts. */
  boolean isToken;

  private boolean isPunctuated;
  private boolean isInterim;

  /** AssemblyAI streams a finished turn twice under one number: bare, and then formatted. */
  private @Nullable String turn;

  /** Adds the objects and tuples in the value at which the parser stands, through any lists. */
  static void readInto(List<JsonItem> items, JsonParser parser) throws IOException {
    if (parser.isExpectedStartObjectToken()) {
      new JsonItem().read(parser).addTo(items);
    } else if (parser.isExpectedStartArrayToken()) {
      if (parser.nextToken().isNumeric()) {
        items.add(new JsonItem().readTuple(parser));
      }
      for (; !parser.hasToken(JsonToken.END_ARRAY); parser.nextToken()) {
        readInto(items, parser);
      }
    }
  }

  private static List<JsonItem> readAll(JsonParser parser) throws IOException {
    List<JsonItem> items = new ArrayList<>();
    readInto(items, parser);
    return items;
  }

  boolean hasTimes() {
    return end >= start;
  }

  private void addTo(List<JsonItem> items) {
    if (isInterim) {
      return;
    }
    if (turn != null && !items.isEmpty() && turn.equals(items.get(items.size() - 1).turn)) {
      items.remove(items.size() - 1);
    }
    items.add(this);
  }

  /**
   * Python writes a named tuple, such as faster-whisper's, as a list. The text follows the start
   * and the end, and a list of tuples after it holds the words.
   */
  private JsonItem readTuple(JsonParser parser) throws IOException {
    for (JsonToken token = parser.currentToken();
        token != JsonToken.END_ARRAY;
        token = parser.nextToken()) {
      if (token.isStructStart()) {
        List<JsonItem> inner = readAll(parser);
        words = inner.stream().anyMatch(item -> item.text != null) ? inner : words;
      } else if (text == null && token == JsonToken.VALUE_STRING) {
        text = parser.getText();
      } else if (text == null) {
        start = end;
        end = token.isNumeric() ? parser.getDoubleValue() : Double.NaN;
      }
    }
    return this;
  }

  private JsonItem read(JsonParser parser) throws IOException {
    for (String name; (name = parser.nextFieldName()) != null; ) {
      JsonToken token = parser.nextToken();
      if (token == JsonToken.START_ARRAY) {
        readList(name, parser);
      } else if (token == JsonToken.START_OBJECT && WRAPPERS.contains(name)) {
        isToken |= name.equals("offsets");
        read(parser);
      } else if (token == JsonToken.VALUE_STRING || token.isNumeric()) {
        readScalar(name, parser.getText());
      } else {
        isInterim |= FINAL_FLAGS.contains(name) && token == JsonToken.VALUE_FALSE;
        parser.skipChildren();
      }
    }
    return this;
  }

  private void readList(String name, JsonParser parser) throws IOException {
    switch (name) {
      case "words", "result", "terms" -> words = readAll(parser);
      case "tokens" -> {
        List<JsonItem> tokens = readAll(parser);
        tokens.removeIf(token -> token.text == null || CONTROL.matcher(token.text).matches());
        tokens.forEach(token -> token.isToken = true);
        words = tokens.isEmpty() ? words : tokens;
      }
      case "segments", "transcription", "sentences", "paragraphs", "chunks", "monologues" ->
          segments = readAll(parser);
      case "timestamp" -> {
        for (JsonItem times : readAll(parser)) {
          start = times.start;
          end = times.end;
        }
      }
      case "channels" -> {
        segments = readAll(parser);
        for (int i = 0; i < segments.size(); i++) {
          segments.get(i).channel = String.valueOf(i + 1);
        }
      }
      case "alternatives" -> segments = readAll(parser).stream().limit(1).toList();
      default -> parser.skipChildren();
    }
  }

  private void readScalar(String name, String value) {
    switch (name) {
      case "start", "start_time" -> start = Seconds.parse(value);
      case "end", "end_time" -> end = Seconds.parse(value);
      case "from" -> start = Seconds.parse(value) / 1000;
      case "to" -> end = Seconds.parse(value) / 1000;
      case "text", "word", "words", "transcript" -> text = isPunctuated ? text : value;
      case "punctuated_word" -> {
        text = value;
        isPunctuated = true;
      }
      case "channel" -> channel = value;
      case "stream", "session_id" -> recording = value;
      case "message_type" -> isInterim |= value.equals("PartialTranscript");
      case "turn_order" -> turn = value;
      default -> {}
    }
  }
}
