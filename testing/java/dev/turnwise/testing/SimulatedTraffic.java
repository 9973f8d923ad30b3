package dev.turnwise.testing;

import dev.turnwise.model.Model;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Caption;
import dev.turnwise.model.event.InputEvent.Configure;
import dev.turnwise.model.event.InputEvent.End;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.InputEvent.Forget;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.Word;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Random;

/** What an input topic holds: seeded streams, interleaved, with every kind of event. */
public final class SimulatedTraffic {
  private static final int SPEAKERS = 4;

  private final SimulatedVoices voices;
  private final Random random;

  public SimulatedTraffic(int dimension, long seed) {
    this.voices = new SimulatedVoices(dimension, seed);
    this.random = new Random(seed);
  }

  public Model model() {
    return voices.model();
  }

  /** Names two of the speakers. */
  public List<Enroll> gallery() {
    return List.of(
        new Enroll("gallery", "Anchor", voices.voice(0)),
        new Enroll("gallery", "Weather", voices.voice(1)));
  }

  /** Each stream has a repeat, a late segment, captions and all control events, and ends. */
  public List<InputEvent> events(int streams, int segments) {
    List<List<InputEvent>> all = new ArrayList<>();
    for (int i = 0; i < streams; i++) {
      all.add(stream("channel-" + i, segments));
    }
    return interleave(all, random);
  }

  /** Mixes streams at random, and keeps each in order. */
  public static List<InputEvent> interleave(Collection<List<InputEvent>> streams, Random random) {
    List<Deque<InputEvent>> open = new ArrayList<>();
    streams.forEach(stream -> open.add(new ArrayDeque<>(stream)));
    List<InputEvent> mixed = new ArrayList<>();
    while (!open.isEmpty()) {
      mixed.add(open.get(random.nextInt(open.size())).remove());
      open.removeIf(Deque::isEmpty);
    }
    return mixed;
  }

  private static Caption caption(String stream, int start) {
    List<Word> words =
        List.of(new Word(start, start + 1, "is"), new Word(start + 4, start + 5, "it"));
    return new Caption(stream, start, start + 5, "Is it?", words, "c" + start);
  }

  private List<InputEvent> stream(String name, int segments) {
    List<InputEvent> events = new ArrayList<>(voices.conversation(name, SPEAKERS, segments));
    int repeated = random.nextInt(segments);
    events.add(repeated, events.get(repeated));
    int late = 5 + random.nextInt(segments - 5);
    events.add(late, new Segment(name, late - 4.5, late - 3.0, voices.embedding(0), 0.001, "late"));
    for (InputEvent control :
        List.of(
            new Enroll(name, "Guest", voices.embedding(2)),
            new Forget(name, "Weather"),
            new Configure(name, SPEAKERS + 1))) {
      events.add(random.nextInt(events.size()), control);
    }
    // In turn early and late.
    for (int second = 0; second < segments; second += 7) {
      int place = second + (second % 2 == 0 ? -12 : 12);
      events.add(Math.max(0, Math.min(place, events.size())), caption(name, second));
    }
    events.add(new End(name));
    return events;
  }
}
