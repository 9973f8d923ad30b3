package dev.turnwise.cli.evaluation;

import dev.turnwise.cli.terminal.Progress;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.rttm.Rttm;
import dev.turnwise.formats.rttm.TurnJoiner;
import dev.turnwise.model.Model;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.metrics.DiarizationErrors;
import dev.turnwise.model.metrics.SpeakerTurn;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.model.stream.OfflineDiarizer;
import dev.turnwise.model.stream.StreamDiarizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Holds the events of the streams that have a reference, and diarizes them at many thresholds. */
public final class Tuning {
  /** In place of the least number of speakers: there is no second pass. */
  static final int LIVE = 0;

  private final Diarizer diarizer;
  private final int minSpeakers;
  private final References references;
  private final boolean applyMerges;
  private final Map<String, List<InputEvent>> streams = new TreeMap<>();
  private final Set<String> unreferenced = new TreeSet<>();
  private final Set<Integer> dimensions = new TreeSet<>();

  public Tuning(Diarizer diarizer, References references, boolean applyMerges) {
    this(diarizer, references, applyMerges, LIVE);
  }

  Tuning(Diarizer diarizer, References references, boolean applyMerges, int minSpeakers) {
    this.minSpeakers = minSpeakers;
    this.diarizer = diarizer;
    this.references = references;
    this.applyMerges = applyMerges;
  }

  /** Takes an event that the diarizer accepts. Each stream must close with its end event. */
  public void add(InputEvent event) {
    if (!streams.containsKey(event.stream()) && !references.cover(event.stream())) {
      unreferenced.add(event.stream());
      return;
    }
    streams.computeIfAbsent(event.stream(), name -> new ArrayList<>()).add(event);
    if (event instanceof Segment segment) {
      dimensions.add(segment.embedding().length);
    }
  }

  /** Searches on all cores. */
  public TuningCurve run(Warnings warnings) {
    check(warnings);
    double[] range = diarizer.thresholdRange();
    TuningCurve curve =
        new TuningCurve(
            diarizer.thresholdKey(),
            diarizer.threshold(),
            new ThresholdSearch(this::isAllowed, this::measure)
                .run(range[0], range[1], diarizer.threshold()));
    if (curve.points().values().stream().map(DiarizationErrors::der).distinct().count() == 1) {
      warnings.say(
          "every threshold gives the same DER, so these data cannot choose one;"
              + " check that the reference and the embeddings share a clock");
    }
    return curve;
  }

  /** The diarizer's model with the best threshold; or, if it has none, a model of that alone. */
  public Model model(TuningCurve curve) {
    Model model = diarizer.model();
    Model.Builder copy =
        model == null ? Model.builder(dimensions.iterator().next()) : model.toBuilder();
    return copy.threshold(curve.key(), curve.best()).build();
  }

  private void check(Warnings warnings) {
    Set<String> absent = references.rttm().recordings();
    if (dimensions.isEmpty()) {
      throw streams.isEmpty() && !unreferenced.isEmpty()
          ? new BadInputException(
              "--reference",
              "none of its recordings %s is a stream of the input %s; give them the same names"
                  .formatted(
                      Warnings.names(List.copyOf(absent)),
                      Warnings.names(List.copyOf(unreferenced))))
          : new BadInputException("INPUT", "there is no segment to tune on; check the files");
    }
    if (dimensions.size() > 1) {
      throw new BadInputException(
          "INPUT",
          "the streams have different dimensions %s; tune on one extractor's embeddings at a time"
              .formatted(dimensions));
    }
    if (streams.keySet().stream().allMatch(s -> references.score(s, List.of()).speech() == 0)) {
      throw new BadInputException(
          "--reference", "no speech is left to score; check the UEM and the collar");
    }
    streams.keySet().stream().map(Rttm::recording).forEach(absent::remove);
    warnings.ofRecordings(List.copyOf(absent), "the input lacks %s of the reference: left out");
    warnings.ofRecordings(List.copyOf(unreferenced), "the reference lacks %s: left out");
    references.warn(streams.keySet(), warnings);
  }

  /** A cosine ends at 1, and the diarizer knows whether its threshold is one. */
  private boolean isAllowed(double threshold) {
    try {
      diarizer.toBuilder().gallery(List.of()).noNewSpeakers(false).threshold(threshold).build();
      return true;
    } catch (IllegalArgumentException outOfRange) {
      return false;
    }
  }

  private Map<Double, DiarizationErrors> measure(List<Double> thresholds) {
    try (Progress progress = Progress.of("tune", (long) thresholds.size() * streams.size())) {
      return thresholds.parallelStream()
          .collect(Collectors.toMap(threshold -> threshold, t -> measure(t, progress)));
    }
  }

  private DiarizationErrors measure(double threshold, Progress progress) {
    Diarizer candidate = diarizer.toBuilder().threshold(threshold).build();
    List<DiarizationErrors> each =
        List.copyOf(streams.entrySet()).parallelStream()
            .map(
                stream -> {
                  List<SpeakerTurn> turns = diarize(candidate, stream.getKey(), stream.getValue());
                  progress.advance(1);
                  return references.score(stream.getKey(), turns);
                })
            .toList();
    // Summed in order, so that rounding does not depend on the cores.
    return each.stream().reduce(DiarizationErrors.NONE, DiarizationErrors::plus);
  }

  private List<SpeakerTurn> diarize(Diarizer candidate, String name, List<InputEvent> events) {
    List<SpeakerTurn> turns = new ArrayList<>();
    TurnJoiner joiner = new TurnJoiner(applyMerges, (recording, turn) -> turns.add(turn));
    int begin = 0;
    for (int end = 0; end < events.size(); end++) {
      if (!(events.get(end) instanceof InputEvent.End)) {
        continue;
      }
      if (minSpeakers == LIVE) {
        StreamDiarizer stream = candidate.open(name);
        events.subList(begin, end + 1).forEach(event -> stream.accept(event, joiner));
      } else {
        new OfflineDiarizer(candidate, minSpeakers)
            .diarize(name, events.subList(begin, end), joiner);
      }
      begin = end + 1;
    }
    return turns;
  }
}
