package dev.turnwise.model.stream;

import dev.turnwise.model.backend.BackendKind;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Configure;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.InputEvent.Forget;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.testing.SimulatedVoices;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A seeded diarizer and a stream for it, with every kind of event and of disorder. */
record Scenario(Diarizer diarizer, List<InputEvent> events) {
  private static final int DIMENSION = 32;
  private static final int VOICES = 6;

  static Scenario draw(long seed, boolean withControlEvents) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L >>> 8);
    SimulatedVoices voices = new SimulatedVoices(DIMENSION, seed);
    Diarizer.Builder builder = Diarizer.builder().model(voices.model()).exportSpeakers(true);
    switch (random.nextInt(6)) {
      case 0 -> builder.backend(BackendKind.PSDA).iterations(1 + random.nextInt(3));
      case 1 -> builder.algorithm(Algorithm.VB);
      case 2 -> builder.backend(BackendKind.CSSA);
      default -> builder.lag(random.nextInt(4)).threshold(0.6 * random.nextDouble());
    }
    if (withControlEvents) {
      builder.remember(random.nextBoolean() ? 256 : 1 + random.nextInt(4));
      builder.reorder(random.nextBoolean() ? 0 : 3).noNewSpeakers(random.nextInt(4) == 0);
      builder.gallery(List.of(enroll(0, voices), enroll(1, voices)));
    }
    List<InputEvent> events = new ArrayList<>();
    double start = random.nextBoolean() ? 0 : 1_797_843_913.123;
    double hop = new double[] {0.03, 0.24, 1, 2.5}[random.nextInt(4)];
    int speaker = 0;
    for (int i = 0; i < 250; i++) {
      speaker = random.nextInt(8) == 0 ? random.nextInt(VOICES) : speaker;
      start += random.nextInt(4) > 0 ? hop : random.nextInt(3) * 3 * random.nextDouble();
      double from = start - (random.nextInt(15) == 0 ? 6 * random.nextDouble() : 0);
      double length = random.nextInt(4) > 0 ? 1.5 : 0.01 + 5 * random.nextDouble();
      double variance = random.nextInt(10) == 0 ? Math.pow(10, random.nextInt(12) - 4) : 0;
      events.add(
          new Segment("s", from, from + length, voices.embedding(speaker), variance, "id" + i));
      if (withControlEvents && random.nextInt(20) == 0) {
        events.add(control(random, voices, events.get(events.size() - 1)));
        start -= random.nextInt(8) == 0 ? 500 : 0;
      }
    }
    events.add(new InputEvent.End("s"));
    return new Scenario(builder.build(), events);
  }

  private static InputEvent control(Random random, SimulatedVoices voices, InputEvent last) {
    return switch (random.nextInt(6)) {
      case 0, 1 -> enroll(random.nextInt(VOICES), voices);
      case 2 -> new Forget("s", "name" + random.nextInt(VOICES));
      case 3 -> new Forget("s", "spk" + random.nextInt(VOICES));
      case 4 -> new Configure("s", 1 + random.nextInt(2 * VOICES));
      default -> last;
    };
  }

  private static Enroll enroll(int speaker, SimulatedVoices voices) {
    return new Enroll("s", "name" + speaker, voices.embedding(speaker));
  }

  List<OutputEvent> run() {
    List<OutputEvent> out = new ArrayList<>();
    StreamDiarizer stream = diarizer.open("s");
    events.forEach(event -> stream.accept(event, out::add));
    return out;
  }
}
