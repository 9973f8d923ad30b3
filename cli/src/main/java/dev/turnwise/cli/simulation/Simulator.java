package dev.turnwise.cli.simulation;

import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.metrics.SpeakerTurn;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Makes up talk shows, as an extractor would see them. A host speaks between guests, who arrive one
 * by one; a window that spans a change of speaker holds both voices. A result depends on the seed
 * and the arguments alone. Real voices are harder: never quote an accuracy measured on these.
 */
public record Simulator(int dimension, long seed) {
  private static final double WINDOW = 1.5;
  private static final double HOP = 0.75;
  private static final double SHORTEST_TURN = 1.5;
  private static final double USUAL_TURN = 8;
  private static final double PAUSES_PER_TURN = 0.35;
  private static final double HOST_ANSWERS = 0.6;

  /** A stream of that length, in which a host and {@code speakers - 1} guests take turns. */
  public Broadcast broadcast(String stream, int speakers, double seconds) {
    Random random = random(stream);
    List<Voice> cast =
        Stream.generate(() -> Voice.draw(random, dimension)).limit(speakers).toList();
    List<Segment> segments = new ArrayList<>();
    List<SpeakerTurn> truth = new ArrayList<>();
    List<Spoken> unbroken = new ArrayList<>();
    int speaker = 0;
    int heard = 1;
    double start = 0;
    while (start < seconds) {
      double length = SHORTEST_TURN + USUAL_TURN * StrictMath.exp(0.7 * random.nextGaussian());
      double end = Math.min(seconds, hundredths(start + length));
      truth.add(new SpeakerTurn(start, end, speaker == 0 ? "Host" : "Guest " + speaker));
      unbroken.add(new Spoken(start, end, cast.get(speaker)));
      start = end;
      if (end == seconds || random.nextDouble() < PAUSES_PER_TURN) {
        extract(stream, unbroken, random, segments);
        unbroken.clear();
        start = hundredths(end + 0.4 + 2 * random.nextDouble());
      }
      boolean guestIsDue = heard < speakers && end >= 0.7 * seconds * (heard - 1) / speakers;
      speaker = guestIsDue ? heard++ : next(speaker, heard, random);
    }
    return new Broadcast(stream, segments, truth);
  }

  /** Windows of other speakers than any broadcast's, to train on. An id begins with its speaker. */
  public List<Segment> corpus(int speakers, int windowsEach) {
    Random random = random("");
    List<Segment> corpus = new ArrayList<>();
    for (int speaker = 0; speaker < speakers; speaker++) {
      Voice voice = Voice.draw(random, dimension);
      for (int window = 0; window < windowsEach; window++) {
        float[] embedding = Voice.noise(random, dimension);
        voice.speak(1, embedding);
        double start = corpus.size() * WINDOW;
        String id = "voice" + speaker + "-" + window;
        corpus.add(new Segment("corpus", start, start + WINDOW, embedding, 0, id));
      }
    }
    return corpus;
  }

  private record Spoken(double start, double end, Voice voice) {}

  private static int next(int speaker, int heard, Random random) {
    if (heard == 1 || (speaker != 0 && random.nextDouble() < HOST_ANSWERS)) {
      return 0;
    }
    return (speaker + 1 + random.nextInt(heard - 1)) % heard;
  }

  /** Slides a window over speech that has no pause in it. */
  private void extract(String stream, List<Spoken> speech, Random random, List<Segment> segments) {
    double last = speech.get(speech.size() - 1).end();
    double end = 0;
    for (double start = speech.get(0).start(); end < last; start = hundredths(start + HOP)) {
      end = Math.min(last, hundredths(start + WINDOW));
      float[] embedding = Voice.noise(random, dimension);
      for (Spoken turn : speech) {
        double overlap = Math.min(end, turn.end()) - Math.max(start, turn.start());
        if (overlap > 0) {
          turn.voice().speak(overlap / WINDOW, embedding);
        }
      }
      segments.add(new Segment(stream, start, end, embedding));
    }
  }

  private Random random(String stream) {
    // Neighbouring seeds give java.util.Random like first values, so they are spread first.
    return new Random(((seed * 1_000_003 + stream.hashCode()) * 0x9e3779b97f4a7c15L) >>> 16);
  }

  private static double hundredths(double seconds) {
    return Math.round(seconds * 100) / 100.0;
  }
}
