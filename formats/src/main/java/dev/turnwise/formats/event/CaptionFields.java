package dev.turnwise.formats.event;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.turnwise.model.event.Word;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads the fields that only a caption has. */
final class CaptionFields {
  private static final String WORDS = "a list of objects with start, end and text";

  private CaptionFields() {}

  /** The parser stands before the event. */
  static void read(JsonParser parser, EventFields fields) throws IOException {
    parser.nextToken();
    for (String name; (name = parser.nextFieldName()) != null; ) {
      if (parser.nextToken() != JsonToken.VALUE_NULL) {
        switch (name) {
          case "text" -> fields.text = EventDecoder.text(name, parser);
          case "words" -> fields.words = words(parser);
          default -> parser.skipChildren();
        }
      }
    }
  }

  private static List<Word> words(JsonParser parser) throws IOException {
    if (!parser.isExpectedStartArrayToken()) {
      throw EventDecoder.wrongType("words", parser, WORDS);
    }
    List<Word> words = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      if (!parser.isExpectedStartObjectToken()) {
        throw EventDecoder.wrongType("one of the words", parser, WORDS);
      }
      words.add(word(parser));
    }
    return words;
  }

  private static Word word(JsonParser parser) throws IOException {
    double start = Double.NaN;
    double end = Double.NaN;
    String text = null;
    for (String name; (name = parser.nextFieldName()) != null; ) {
      if (parser.nextToken() != JsonToken.VALUE_NULL) {
        switch (name) {
          case "start" -> start = EventDecoder.time("a word's start", parser);
          case "end" -> end = EventDecoder.time("a word's end", parser);
          case "text", "word" -> text = EventDecoder.text("a word's text", parser);
          default -> parser.skipChildren();
        }
      }
    }
    if (text == null) {
      throw EventFields.missing("one of the words has no text; give " + WORDS);
    }
    return new Word(start, end, text);
  }
}
