package dev.turnwise.cli.demo;

import dev.turnwise.cli.simulation.Broadcast;
import dev.turnwise.cli.simulation.Simulator;
import dev.turnwise.formats.AtomicFile;
import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.formats.rttm.RttmWriter;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.End;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.metrics.SpeakerTurn;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The demo's simulated broadcasts, and the other voices that their model is trained on. */
public final class Shows {
  public static final int TRAINING_VOICES = 200;

  // The names under which they are saved.
  public static final String EVENTS = "shows.jsonl";
  public static final String TRUTH = "shows.rttm";
  public static final String CORPUS = "training.jsonl";

  private static final int WINDOWS_OF_A_VOICE = 12;
  private static final double SECONDS = 300;

  private final Simulator simulator;
  private final List<Broadcast> broadcasts;

  public Shows(int dimension, long seed) {
    simulator = new Simulator(dimension, seed);
    broadcasts =
        List.of(
            simulator.broadcast("interview", 2, SECONDS),
            simulator.broadcast("news", 4, SECONDS),
            simulator.broadcast("phone-in", 6, SECONDS));
  }

  /** As they would arrive if all were on the air at once. */
  public List<InputEvent> events() {
    Stream<Segment> segments =
        broadcasts.stream()
            .flatMap(broadcast -> broadcast.segments().stream())
            .sorted(Comparator.comparingDouble(Segment::start));
    return Stream.<InputEvent>concat(segments, broadcasts.stream().map(b -> new End(b.stream())))
        .toList();
  }

  public List<SpeakerTurn> truth(String stream) {
    return broadcasts.stream()
        .filter(broadcast -> broadcast.stream().equals(stream))
        .flatMap(broadcast -> broadcast.truth().stream())
        .toList();
  }

  /** Writes the voices to train on into the folder, and returns the file. */
  public Path saveCorpus(Path folder) {
    Path file = folder.resolve(CORPUS);
    write(simulator.corpus(TRAINING_VOICES, WINDOWS_OF_A_VOICE), file);
    return file;
  }

  /** Writes the events and their truth into the folder. */
  public void save(Path folder) {
    write(events(), folder.resolve(EVENTS));
    AtomicFile.writeText(
        folder.resolve(TRUTH),
        out -> {
          RttmWriter rttm = new RttmWriter(out, false);
          broadcasts.forEach(show -> show.truth().forEach(turn -> rttm.write(show.stream(), turn)));
        });
  }

  private static void write(List<? extends InputEvent> events, Path file) {
    EventEncoder encoder = new EventEncoder();
    AtomicFile.write(
        file,
        out -> {
          for (InputEvent event : events) {
            out.write(encoder.encode(event));
            out.write('\n');
          }
        });
  }
}
