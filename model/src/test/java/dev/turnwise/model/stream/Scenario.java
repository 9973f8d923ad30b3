package dev.turnwise.model.stream;

import dev.turnwise.model.backend.BackendKind;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Caption;
import dev.turnwise.model.event.InputEvent.Configure;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.InputEvent.Forget;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.Word;
import dev.turnwise.testing.SimulatedVoices;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A seeded diarizer and a stream for it, with a random mix of options, events and disorder. */
record Scenario(Diarizer diarizer, List<InputEvent> events) {
  static final List<String> GALLERY = List.of("name0", "name1");
  private static final int DIMENSION = 32;
  private static final int VOICES = 6;

  static Scenario draw(long seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L >>> 8);
    SimulatedVoices voices = new SimulatedVoices(DIMENSION, seed);
    Diarizer diarizer = diarizer(random, voices);
    List<InputEvent> events = new ArrayList<>();
    double start = random.nextBoolean() ? 0 : 1_797_843_913.123;
    double hop = new double[] {0.03, 0.24, 1, 2.5}[random.nextInt(4)];
    int speaker = 0;
    for (int i = 0; i < 250; i++) {
      speaker = random.nextInt(8) == 0 ? random.nextInt(VOICES) : speaker;
      start += random.nextInt(4) > 0 ? hop : random.nextInt(3) * 3 * random.nextDouble();
      start += random.nextInt(100) == 0 ? far(random) * (random.nextBoolean() ? 1 : -1) : 0;
      double from = start - (random.nextInt(15) == 0 ? 6 * random.nextDouble() : 0);
      double length = random.nextInt(4) > 0 ? 1.5 : 0.01 + 5 * random.nextDouble();
      switch (random.nextInt(120)) {
        case 0 -> from += far(random);
        case 1 -> from -= far(random);
        case 2 -> length += far(random);
        default -> {}
      }
      double variance = random.nextInt(10) == 0 ? Math.pow(10, random.nextInt(12) - 4) : 0;
      Segment segment =
          new Segment("s", from, from + length, voices.embedding(speaker), variance, "id" + i);
      events.add(segment);
      if (random.nextInt(15) == 0) {
        events.add(other(random, voices, segment));
      }
    }
    events.add(new InputEvent.End("s"));
    return new Scenario(diarizer, events);
  }

  /** The same, with captions from 20 s early to 60 s late. */
  Scenario captioned(long seed) {
    Random random = new Random(seed);
    List<InputEvent> all = new ArrayList<>();
    for (InputEvent event : events) {
      if (event instanceof Segment segment && random.nextInt(4) == 0) {
        double start = segment.start() + 20 - 80 * random.nextDouble();
        List<Word> words =
            List.of(new Word(start, start + 1, "one"), new Word(start + 2, start + 3, "two"));
        all.add(new Caption("s", start, start + 3, "One, two.", words, "c" + all.size()));
      }
      all.add(event);
    }
    return new Scenario(diarizer, all);
  }

  private static Diarizer diarizer(Random random, SimulatedVoices voices) {
    Diarizer.Builder builder = Diarizer.builder().model(voices.model());
    switch (random.nextInt(6)) {
      case 0 -> builder.backend(BackendKind.PSDA).iterations(1 + random.nextInt(3));
      case 1 -> builder.algorithm(Algorithm.VB);
      case 2 -> builder.backend(BackendKind.CSSA);
      default -> builder.lag(random.nextInt(4)).threshold(0.6 * random.nextDouble());
    }
    builder.remember(random.nextBoolean() ? 256 : 1 + random.nextInt(4));
    builder.maxSpeakers(random.nextInt(4) > 0 ? Integer.MAX_VALUE : 1 + random.nextInt(VOICES));
    builder.reorder(random.nextBoolean() ? 0 : 3).noNewSpeakers(random.nextInt(4) == 0);
    if (random.nextInt(4) > 0) {
      builder.gallery(List.of(enroll(0, voices), enroll(1, voices)));
    }
    return builder.exportSpeakers(random.nextBoolean()).build();
  }

  /** From ten seconds to days. */
  private static double far(Random random) {
    return Math.pow(10, 1 + 5 * random.nextDouble());
  }

  private static InputEvent other(Random random, SimulatedVoices voices, Segment last) {
    return switch (random.nextInt(20) / 2) {
      case 0, 1, 2 -> enroll(random.nextInt(VOICES), voices);
      case 3 -> new Forget("s", "name" + random.nextInt(VOICES));
      case 4, 5 -> new Forget("s", "spk" + random.nextInt(2 * VOICES));
      case 6 -> new Forget("s", OutputEvent.UNKNOWN);
      case 7 -> new Configure("s", 1 + random.nextInt(2 * VOICES));
      case 8 -> last;
      default ->
          random.nextInt(4) == 0
              ? new InputEvent.End("s")
              : new Enroll("s", "short", new float[] {1});
    };
  }

  private static Enroll enroll(int speaker, SimulatedVoices voices) {
    return new Enroll("s", "name" + speaker, voices.embedding(speaker));
  }
}
