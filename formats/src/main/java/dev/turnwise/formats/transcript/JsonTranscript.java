package dev.turnwise.formats.transcript;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.internal.rows.JsonValues;
import dev.turnwise.formats.text.Seconds;
import dev.turnwise.model.caption.Spacing;
import dev.turnwise.model.event.Word;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the words in a recognizer's JSON, once each, though many programs list them twice. */
final class JsonTranscript {
  /** Seconds that speech takes for a character. */
  private static final double PACE = 0.07;

  /** Words in whole numbers that take this long for a character are in milliseconds. */
  private static final double SLOWEST_PACE = 5;

  private final String file;
  private final Function<String, Transcript> transcripts;
  private double unitsPerSecond = 1;
  private double latest;

  JsonTranscript(String file, Function<String, Transcript> transcripts) {
    this.file = file;
    this.transcripts = transcripts;
  }

  void read(InputStream in) throws IOException {
    JsonItem root = new JsonItem();
    root.segments = parse(in);
    if (all(root).noneMatch(item -> item.text != null) && all(root).count() > 1) {
      throw new BadInputException(
          file, "no text is to be found in this JSON; " + TranscriptFile.CURE);
    }
    if (all(root).anyMatch(item -> !textOf(item).isBlank())
        && all(root).noneMatch(JsonItem::hasTimes)) {
      throw new BadInputException(
          file,
          "no start and end times are to be found in this JSON; ask the recognizer for word timestamps, or for subtitles");
    }
    List<JsonItem> words =
        all(root).flatMap(item -> item.words.stream()).filter(JsonItem::hasTimes).toList();
    if (words.stream().allMatch(word -> word.start % 1 == 0 && word.end % 1 == 0)
        && words.stream().mapToDouble(word -> word.end - word.start).sum()
            > SLOWEST_PACE * words.stream().mapToLong(word -> textOf(word).length()).sum()) {
      unitsPerSecond = 1000;
    }
    add(root, "", "");
  }

  /** Vosk's objects run together. */
  private List<JsonItem> parse(InputStream in) throws IOException {
    List<JsonItem> items = new ArrayList<>();
    try (JsonParser parser = JsonValues.parser(in, file)) {
      try {
        while (parser.nextToken() != null) {
          JsonItem.readInto(items, parser);
        }
      } catch (NumberFormatException e) {
        throw new BadInputException(
            file + ":" + parser.currentLocation().getLineNr(),
            parser.currentName() + " is no time; " + Seconds.CURE,
            e);
      }
    } catch (JsonProcessingException e) {
      throw JsonValues.damaged(file, e);
    }
    return items;
  }

  private static Stream<JsonItem> all(JsonItem item) {
    return Stream.concat(
        Stream.concat(Stream.of(item), item.words.stream()),
        item.segments.stream().flatMap(JsonTranscript::all));
  }

  private void add(JsonItem item, String outerRecording, String outerChannel) {
    String recording = item.recording.isEmpty() ? outerRecording : item.recording;
    String channel = item.channel.isEmpty() ? outerChannel : item.channel;
    List<JsonItem> segments = item.segments;
    if (item.words.isEmpty() && areWords(segments)) {
      addPassage(item, words(segments), transcripts.apply(recording), channel);
    } else if (!segments.isEmpty()
        && (item.words.isEmpty() || segments.stream().anyMatch(s -> !s.words.isEmpty()))) {
      segments.forEach(segment -> add(segment, recording, channel));
    } else if (item.words.stream().map(word -> word.channel).distinct().count() > 1) {
      item.words.stream()
          .collect(Collectors.groupingBy(word -> word.channel))
          .forEach(
              (own, words) ->
                  addPassage(new JsonItem(), words(words), transcripts.apply(recording), own));
    } else if (!item.words.isEmpty() || !textOf(item).isBlank()) {
      addPassage(item, words(item.words), transcripts.apply(recording), channel);
    }
  }

  private void addPassage(JsonItem item, List<Word> words, Transcript transcript, String channel) {
    String text = textOf(item);
    // Some join their words by spaces in any script.
    if (text.isBlank() || text.equals(String.join(" ", words.stream().map(Word::text).toList()))) {
      text = Transcript.textOf(words);
    }
    Word whole = word(item);
    if (!item.hasTimes() && words.stream().anyMatch(Word::hasTimes)) {
      transcript.addWords(channel, text, words);
      latest = words.stream().filter(Word::hasTimes).mapToDouble(Word::end).max().orElseThrow();
    } else {
      double start = whole.hasTimes() ? whole.start() : latest;
      latest = whole.hasTimes() ? whole.end() : latest;
      // Whisper gives no end to the segment in which the recording stops.
      latest += whole.hasTimes() && Double.isNaN(item.end) ? PACE * text.length() : 0;
      transcript.addSegment(channel, start, latest, text, words);
    }
  }

  /** Whether a list that could hold segments holds single words. */
  private static boolean areWords(List<JsonItem> items) {
    long words =
        items.stream()
            .map(item -> textOf(item).strip())
            .filter(text -> !text.isEmpty() && !text.contains(" ") && Spacing.columns(text) <= 12)
            .count();
    return words > 2
        && words > 0.8 * items.size()
        && items.stream()
            .allMatch(
                item ->
                    item.recording.isEmpty()
                        && item.segments.isEmpty()
                        && (item.words.isEmpty() || item.isToken));
  }

  private List<Word> words(List<JsonItem> items) {
    List<Word> words = new ArrayList<>();
    for (JsonItem item : items) {
      Word word = word(item);
      if (item.isToken && !words.isEmpty() && continues(words.get(words.size() - 1), word)) {
        Word head = words.remove(words.size() - 1);
        words.add(
            new Word(
                head.start(),
                word.end() > head.end() ? word.end() : head.end(),
                head.text() + word.text()));
      } else if (!word.text().isBlank()) {
        words.add(word);
      }
    }
    return words;
  }

  private static boolean continues(Word head, Word token) {
    return !token.text().startsWith(" ")
        && !Spacing.isBreak(head.text() + token.text(), head.text().length());
  }

  private Word word(JsonItem item) {
    double end = item.end < item.start ? item.start : item.end;
    return new Word(item.start / unitsPerSecond, end / unitsPerSecond, textOf(item));
  }

  private static String textOf(JsonItem item) {
    return Objects.requireNonNullElse(item.text, "");
  }
}
