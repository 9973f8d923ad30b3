package dev.turnwise.model.stream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.model.backend.BackendKind;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Label;
import dev.turnwise.model.event.OutputEvent.Merge;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.OutputEvent.Turn;
import dev.turnwise.model.vector.Vectors;
import dev.turnwise.testing.SimulatedVoices;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Drives one stream with simulated voices, and keeps what it says. */
final class Studio {
  static final int DIMENSION = 192;
  static final String STREAM = "s";

  final SimulatedVoices voices = new SimulatedVoices(DIMENSION, 7);
  final List<OutputEvent> out = new ArrayList<>();
  final MemoryStore store = new MemoryStore();
  final Map<Integer, Block> blocks = store.blocks();
  StreamDiarizer stream;
  double now;

  Studio(Diarizer.Builder diarizer) {
    stream = diarizer.build().resume(STREAM, null, store);
  }

  static Diarizer.Builder using(Algorithm algorithm) {
    Diarizer.Builder builder =
        Diarizer.builder().model(new SimulatedVoices(DIMENSION, 7).model()).algorithm(algorithm);
    // With a PLDA, greedy does not tell apart speakers whom it has heard only once.
    return algorithm == Algorithm.GREEDY ? builder.backend(BackendKind.CSEA) : builder;
  }

  /** A gallery's entry for one of the studio's voices. */
  static Enroll voice(String name, int speaker) {
    return new Enroll(STREAM, name, new SimulatedVoices(DIMENSION, 7).voice(speaker));
  }

  Studio send(InputEvent event) {
    stream.accept(event, out::add);
    return this;
  }

  Studio segment(double start, double end, int speaker) {
    return send(new Segment(STREAM, start, end, voices.embedding(speaker)));
  }

  /** Windows of 1.5 s, one a second. */
  Studio speak(int speaker, int seconds) {
    return speak(voices.voice(speaker), seconds);
  }

  Studio speak(float[] voice, int seconds) {
    for (int i = 0; i < seconds; i++, now++) {
      send(new Segment(STREAM, now, now + 1.5, voices.embedding(voice, 1)));
    }
    return this;
  }

  /** A voice at that cosine from a speaker's. */
  float[] relative(int speaker, double cosine) {
    float[] voice = new float[DIMENSION];
    Vectors.add(cosine, voices.voice(speaker), voice, 0);
    Vectors.add(Math.sqrt(1 - cosine * cosine), voices.voice(-1 - speaker), voice, 0);
    return voice;
  }

  Summary end() {
    send(new InputEvent.End(STREAM));
    return (Summary) out.get(out.size() - 1);
  }

  <T> List<T> all(Class<T> type) {
    return out.stream().filter(type::isInstance).map(type::cast).toList();
  }

  List<String> labels() {
    return all(Label.class).stream().map(Label::speaker).toList();
  }

  Label lastLabel() {
    List<Label> labels = all(Label.class);
    return labels.get(labels.size() - 1);
  }

  /** As "start-end speaker". */
  List<String> turns() {
    return all(Turn.class).stream()
        .map(t -> t.start() + "-" + t.end() + " " + t.speaker())
        .toList();
  }

  /** The speakers of the turns over a stretch, which must leave no gap in it. */
  List<String> speakersOver(double start, double end) {
    List<Turn> turns =
        all(Turn.class).stream().filter(t -> t.end() > start && t.start() < end).toList();
    assertThat(
            turns.stream()
                .mapToDouble(t -> Math.min(t.end(), end) - Math.max(t.start(), start))
                .sum())
        .isEqualTo(end - start);
    return turns.stream().map(Turn::speaker).distinct().toList();
  }

  /** Goes on under other choices, as after a restart of the job. */
  Studio restart(Diarizer.Builder diarizer) {
    stream = diarizer.build().resume(STREAM, stream.state().copy(), store);
    return this;
  }

  /** As "speaker>into". */
  List<String> merges() {
    return all(Merge.class).stream().map(m -> m.speaker() + ">" + m.into()).toList();
  }

  /** All of the state, a character for each byte. */
  String serialized() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(stream.state().toBytes());
    blocks.values().forEach(block -> bytes.writeBytes(block.toBytes()));
    return bytes.toString(StandardCharsets.ISO_8859_1);
  }
}
