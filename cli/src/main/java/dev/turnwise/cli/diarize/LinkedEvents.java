package dev.turnwise.cli.diarize;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.formats.ScratchFile;
import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.formats.event.OutputEventDecoder;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Merge;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.link.Linker;
import dev.turnwise.model.link.Person;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Holds all output events on disk, and gives them out again with one label for each person. Every
 * stream must end with a summary that exports its voices.
 */
final class LinkedEvents implements Consumer<OutputEvent>, AutoCloseable {
  private final ScratchFile file = new ScratchFile();
  private final OutputStream held = new BufferedOutputStream(file.appender(), 1 << 16);
  private final EventEncoder encoder = new EventEncoder();
  private final Map<String, LinkedStream> open = new HashMap<>();

  // These two are in step, in the order in which the streams ended.
  private final List<Summary> summaries = new ArrayList<>();
  private final List<LinkedStream> ended = new ArrayList<>();

  /** The number of each person without a name, given when an event first shows them. */
  private final IdentityHashMap<Person, String> numbers = new IdentityHashMap<>();

  @Override
  public void accept(OutputEvent event) {
    LinkedStream stream =
        open.computeIfAbsent(event.stream(), name -> new LinkedStream(this::label));
    if (event instanceof Merge merge) {
      stream.merged(merge);
      return;
    }
    if (event instanceof Summary summary) {
      summaries.add(summary);
      ended.add(stream);
      open.remove(event.stream());
    }
    try {
      held.write(encoder.encode(event));
      held.write('\n');
    } catch (IOException e) {
      throw ScratchFile.failure(e);
    }
  }

  /** Links the speakers, and passes on every event but the merges, which it applies. */
  void replay(
      Linker linker, boolean exportsVoices, Consumer<String> doubts, Consumer<OutputEvent> out) {
    for (Person person : linker.link(summaries, doubts)) {
      person
          .appearances()
          .forEach(at -> ended.get(at.summary()).linked(at.speaker().name(), person));
    }
    // A stream's name is free again after its summary.
    Map<String, Deque<LinkedStream>> byName = new HashMap<>();
    for (int i = 0; i < ended.size(); i++) {
      byName
          .computeIfAbsent(summaries.get(i).stream(), name -> new ArrayDeque<>())
          .add(ended.get(i));
    }
    try (BufferedReader lines = new BufferedReader(new InputStreamReader(file.from(0), UTF_8))) {
      held.flush();
      for (String line; (line = lines.readLine()) != null; ) {
        OutputEvent event = OutputEventDecoder.decode(line.getBytes(UTF_8));
        Deque<LinkedStream> streams = Objects.requireNonNull(byName.get(event.stream()));
        LinkedStream stream = event instanceof Summary ? streams.remove() : streams.element();
        out.accept(stream.relabel(event, exportsVoices));
      }
    } catch (IOException e) {
      throw ScratchFile.failure(e);
    }
  }

  private String label(Person person) {
    return person.name() != null
        ? person.name()
        : numbers.computeIfAbsent(person, first -> "spk" + (numbers.size() + 1));
  }

  @Override
  public void close() {
    file.close();
  }
}
