package dev.turnwise.formats.transcript;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.caption.Length;
import dev.turnwise.model.caption.Passage;
import dev.turnwise.model.caption.Spacing;
import dev.turnwise.model.event.InputEvent.Caption;
import dev.turnwise.model.event.Limits;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Word;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** What one file says of one recording, in passages that each fit into a caption. */
@Internal
public final class Transcript {
  private static final int COLUMNS = Limits.MAX_CAPTION_LENGTH / 2;
  private static final Length SEGMENT = new Length(COLUMNS, 60, Double.POSITIVE_INFINITY);
  private static final Length SENTENCE = new Length(COLUMNS, 10, 1);

  /** A word further than this from its segment has times that are not to be believed. */
  private static final double STRAY_SECONDS = 5;

  private final String file;
  private final SortedMap<String, List<Passage>> channels = new TreeMap<>();

  Transcript(String file) {
    this.file = file;
  }

  /** What messages call it. */
  public String file() {
    return file;
  }

  boolean isEmpty() {
    return channels.values().stream().allMatch(List::isEmpty);
  }

  /** Adds what the file itself keeps together. */
  void addSegment(String channel, double start, double end, String text, List<Word> words) {
    add(channel, SEGMENT, withoutStrays(new Passage(start, Math.max(start, end), text, words)));
  }

  /** Adds words that the file does not group, of which one at least has times. */
  void addWords(String channel, String text, List<Word> words) {
    List<Word> timed = words.stream().filter(Word::hasTimes).toList();
    double end = timed.get(timed.size() - 1).end();
    add(channel, SENTENCE, new Passage(timed.get(0).start(), end, text, words));
  }

  private void add(String channel, Length length, Passage passage) {
    List<Passage> passages = channels.computeIfAbsent(channel, name -> new ArrayList<>());
    if (!passage.text().isBlank()) {
      length.cut(passage).forEach(part -> passages.add(withoutStrays(part)));
    }
  }

  static String textOf(List<Word> words) {
    return Spacing.join(words.stream().map(Word::text).toList());
  }

  private static Passage withoutStrays(Passage passage) {
    List<Word> words = new ArrayList<>();
    for (Word word : passage.words()) {
      boolean strays =
          word.start() < passage.start() - STRAY_SECONDS
              || word.end() > passage.end() + STRAY_SECONDS;
      words.add(
          strays
              ? new Word(Double.NaN, Double.NaN, word.text().strip())
              : new Word(word.start(), word.end(), word.text().strip()));
    }
    return new Passage(passage.start(), passage.end(), passage.text(), words);
  }

  /** A transcript for each channel, in order. */
  List<Transcript> byChannel() {
    List<Transcript> each = new ArrayList<>();
    channels.forEach(
        (channel, passages) -> {
          each.add(new Transcript(file + ", channel " + channel));
          each.get(each.size() - 1).channels.put(channel, passages);
        });
    return each;
  }

  /** Each channel's in the order of the file, and the channels merged by time. */
  public List<Caption> captions(String stream) {
    record Placed(double time, Passage passage) {}
    List<Placed> all = new ArrayList<>();
    for (List<Passage> channel : channels.values()) {
      double latest = Double.NEGATIVE_INFINITY;
      for (Passage passage : channel) {
        latest = Math.max(latest, passage.start());
        all.add(new Placed(latest, passage));
      }
    }
    all.sort(Comparator.comparingDouble(Placed::time));
    List<Caption> captions = new ArrayList<>();
    for (Placed placed : all) {
      Passage p = placed.passage();
      try {
        captions.add(
            new Caption(stream, p.start(), p.end(), p.text(), p.words(), "c" + captions.size()));
      } catch (RejectedEventException e) {
        throw new BadInputException(file + ", at " + p.start() + " s", e.getMessage(), e);
      }
    }
    return captions;
  }
}
