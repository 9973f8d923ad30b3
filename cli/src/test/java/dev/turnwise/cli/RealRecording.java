package dev.turnwise.cli;

import dev.turnwise.formats.input.EventReader;
import dev.turnwise.formats.input.Inputs;
import dev.turnwise.formats.input.Item;
import dev.turnwise.formats.input.Timing;
import dev.turnwise.formats.rttm.Rttm;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.metrics.SpeakerTurn;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.model.stream.StreamDiarizer;
import dev.turnwise.testing.SharedData;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** One of the six shared recordings, with its reference. */
record RealRecording(String name, List<Segment> windows, List<SpeakerTurn> truth) {
  static RealRecording read(String name) {
    List<Segment> windows = new ArrayList<>();
    Inputs inputs =
        Inputs.list(List.of(SharedData.path("data/diarization/" + name + ".ark").toString()));
    new EventReader(inputs, Timing.OWN)
        .drain(
            item -> {
              if (((Item.Event) item).event() instanceof Segment segment) {
                windows.add(segment);
              }
            });
    return new RealRecording(
        name,
        windows,
        Rttm.read(List.of(SharedData.path("data/diarization/" + name + ".rttm"))).turns(name));
  }

  RealRecording keepingEvery(int nth) {
    return new RealRecording(
        name,
        IntStream.range(0, windows.size())
            .filter(i -> i % nth == 0)
            .mapToObj(windows::get)
            .toList(),
        truth);
  }

  List<String> speakers() {
    return truth.stream().map(SpeakerTurn::speaker).distinct().toList();
  }

  /** The windows that lie in one of the speaker's turns, and that nobody talks over. */
  List<Segment> cleanWindows(String speaker) {
    return windows.stream()
        .filter(
            w ->
                truth.stream()
                    .anyMatch(
                        t ->
                            t.speaker().equals(speaker)
                                && t.start() <= w.start()
                                && w.end() <= t.end()))
        .filter(
            w ->
                truth.stream()
                    .noneMatch(
                        t ->
                            !t.speaker().equals(speaker)
                                && t.start() < w.end()
                                && w.start() < t.end()))
        .toList();
  }

  /** How long the speaker talks within a stretch. */
  double seconds(String speaker, double start, double end) {
    return truth.stream()
        .filter(turn -> turn.speaker().equals(speaker))
        .mapToDouble(turn -> Math.max(0, Math.min(end, turn.end()) - Math.max(start, turn.start())))
        .sum();
  }

  /** The output for some of this stream's events, to the summary. */
  List<OutputEvent> diarize(Diarizer diarizer, List<? extends InputEvent> events) {
    List<OutputEvent> out = new ArrayList<>();
    StreamDiarizer stream = diarizer.open(name);
    events.forEach(event -> stream.accept(event, out::add));
    stream.accept(new InputEvent.End(name), out::add);
    return out;
  }
}
