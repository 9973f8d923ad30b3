package dev.turnwise.cli.local;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;

import dev.turnwise.cli.Call;
import dev.turnwise.formats.ModelFile;
import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.formats.event.OutputEventDecoder;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.testing.SimulatedTraffic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Interleaved streams with control events, and what {@code diarize} makes of them.
 *
 * @param options the clustering options, with a model and a gallery
 * @param expected each stream's output events
 */
record Broadcasts(
    List<InputEvent> events, List<Object> options, Map<String, List<String>> expected) {
  static Broadcasts simulate(Path folder, int streams, int segments) throws IOException {
    SimulatedTraffic traffic = new SimulatedTraffic(64, 11);
    Path model = folder.resolve("model.json");
    ModelFile.write(traffic.model(), model);
    Path gallery = write(folder.resolve("gallery.jsonl"), traffic.gallery());
    return of(
        folder,
        traffic.events(streams, segments),
        List.of("--model", model, "--gallery", gallery, "--export-speakers"));
  }

  static Broadcasts of(Path folder, List<InputEvent> events, List<Object> options)
      throws IOException {
    Path input = write(folder.resolve("events.jsonl"), events);
    return new Broadcasts(events, options, diarize(input, options));
  }

  static Map<String, List<String>> diarize(Path input, List<Object> options) {
    Object[] args =
        Stream.concat(Stream.of("diarize", input, "--format", "jsonl"), options.stream()).toArray();
    return byStream(Call.turnwise(args).succeeded().out().lines());
  }

  static Map<String, List<String>> byStream(Stream<String> lines) {
    return lines.collect(
        groupingBy(
            line -> OutputEventDecoder.decode(line.getBytes(UTF_8)).stream(),
            TreeMap::new,
            Collectors.toList()));
  }

  /** One of so many equal parts of the events, counted from 0. */
  List<InputEvent> part(int index, int parts) {
    return events.subList(events.size() * index / parts, events.size() * (index + 1) / parts);
  }

  static Path write(Path file, List<? extends InputEvent> events) throws IOException {
    EventEncoder encoder = new EventEncoder();
    return Files.write(
        file, events.stream().map(event -> new String(encoder.encode(event), UTF_8)).toList());
  }
}
