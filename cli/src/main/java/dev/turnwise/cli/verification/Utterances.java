package dev.turnwise.cli.verification;

import dev.turnwise.cli.terminal.Progress;
import dev.turnwise.cli.terminal.Text;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.input.Ids;
import dev.turnwise.formats.input.Item;
import dev.turnwise.formats.input.Row;
import dev.turnwise.formats.input.Speakers;
import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.trials.Trial;
import dev.turnwise.model.Model;
import dev.turnwise.model.ModelFit;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.Limits;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.stream.Admission;
import dev.turnwise.model.stream.Diarizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The embeddings that trials are made of, checked and preprocessed, by id. One that the extractor
 * failed on is rejected, and costs only the trials that need it.
 */
public final class Utterances {
  private record Utterance(String place, float[] embedding) {}

  private final Map<String, Utterance> byId = new HashMap<>();
  private final Map<String, String> rejectedIds = new HashMap<>();
  private final @Nullable Model given;
  private final Consumer<Item> problems;
  private final ModelFit fit;
  private @Nullable Intake intake;
  private long rows;

  /** With no model, embeddings are scaled to length 1 and the first one fixes the dimension. */
  public Utterances(@Nullable Model model, Consumer<Item> problems) {
    given = model;
    fit = new ModelFit(model);
    this.problems = problems;
  }

  /** Reads every row, and returns each id's speaker. */
  Map<String, String> readAll(Cursor<Row> input, Speakers speakers) {
    Map<String, String> speakerOf = new HashMap<>();
    read(input, row -> true, row -> speakerOf.put(row.id(), speakers.of(row, rows)));
    speakers.checkRows(rows);
    return speakerOf;
  }

  /** Reads only the rows that the trials name, so that memory follows the list. */
  void readFor(Cursor<Row> input, List<Trial> trials) {
    Map<String, String> named = new HashMap<>();
    trials.stream().flatMap(Utterances::ids).forEach(id -> named.put(id, id));
    List.copyOf(named.keySet()).forEach(id -> named.put(inKaldiStyle(id), id));
    // A row that has lost its id may be one of them.
    Predicate<Row> isNameless = row -> row.fault() != null && !row.hasId();
    read(input, isNameless.or(row -> Ids.find(named, row.id()) != null), row -> {});
  }

  /** What has been read. */
  String summary() {
    return "read %s of %s dimensions"
        .formatted(Text.count(rows, "embedding"), intake().model.dimension());
  }

  String summary(Speakers source, Set<String> speakers) {
    return "%s, of %s: %s"
        .formatted(
            summary(),
            Text.count(speakers.size(), "speaker"),
            source.describe(speakers, intake().first));
  }

  /** Why the embeddings seem to be of another extractor than the model's. */
  Optional<String> doubt() {
    return fit.doubt();
  }

  private Intake intake() {
    if (intake == null) {
      throw new BadInputException("INPUT", "there is no usable embedding in it; check the files");
    }
    return intake;
  }

  /** Leaves out the trials that need that id. */
  void reject(String id) {
    rejectedIds.put(id, id);
  }

  /** False where the rows are only numbered. */
  boolean haveIds() {
    return intake != null && intake.first.hasId();
  }

  /** The trials that need no rejected embedding. */
  public List<Trial> possible(List<Trial> trials) {
    return rejectedIds.isEmpty()
        ? trials
        : trials.stream().filter(trial -> ids(trial).noneMatch(this::isRejected)).toList();
  }

  private boolean isRejected(String id) {
    return lookUp(byId, id) == null && lookUp(rejectedIds, id) != null;
  }

  private static <V> @Nullable V lookUp(Map<String, V> values, String id) {
    V found = Ids.find(values, id);
    return found != null ? found : Ids.find(values, inKaldiStyle(id));
  }

  /** The embedding of each id as the trials spell it. Messages call their file {@code list}. */
  public Map<String, float[]> embeddings(List<Trial> trials, Object list) {
    Map<String, float[]> embeddings = new HashMap<>();
    for (Trial trial : trials) {
      ids(trial).forEach(id -> embeddings.computeIfAbsent(id, key -> find(id, list, trial)));
    }
    return embeddings;
  }

  private float[] find(String id, Object list, Trial trial) {
    Utterance found = lookUp(byId, id);
    if (found != null) {
      return found.embedding;
    }
    String cure =
        haveIds()
            ? "their ids look like "
                + Line.quote(intake().first.id())
                + "; add it, or drop the trial"
            : "their rows have no ids; name them with --ids FILE";
    throw new BadInputException(
        list + ":" + trial.line(), Line.quote(id) + " is not among the embeddings: " + cure);
  }

  private void read(Cursor<Row> input, Predicate<Row> wanted, Consumer<Row> kept) {
    try (Progress progress = Progress.of("reading", Progress.UNKNOWN)) {
      input.drain(
          row -> {
            RejectedEventException fault = row.fault();
            fault = fault != null ? fault : take(row, wanted, kept);
            if (fault != null && wanted.test(row)) {
              reject(row.id());
              problems.accept(new Item.Rejected(row.place(), fault));
            }
            progress.advanceTo(++rows);
          });
    }
  }

  /** Returns why the row's values cannot be used, or null. */
  private @Nullable RejectedEventException take(
      Row row, Predicate<Row> wanted, Consumer<Row> kept) {
    try {
      Limits.checkVector("embedding", row.vector());
      intake = intake != null ? intake : new Intake(row, given);
      intake.checkDimension(row);
      if (wanted.test(row)) {
        keep(row, intake.preprocess(row));
        fit.add(row.vector());
        kept.accept(row);
      }
      return null;
    } catch (RejectedEventException e) {
      return e;
    }
  }

  private void keep(Row row, float[] embedding) {
    Utterance earlier = byId.put(row.id(), new Utterance(row.place(), embedding));
    if (earlier != null) {
      throw new BadInputException(
          row.place(),
          "the id %s is also that of %s; give each utterance its own"
              .formatted(Line.quote(row.id()), earlier.place));
    }
  }

  private static Stream<String> ids(Trial trial) {
    return Stream.concat(trial.enroll().stream(), trial.test().stream());
  }

  /** Kaldi's VoxCeleb recipe calls {@code id1/video/1.wav} {@code id1-video-1}. */
  private static String inKaldiStyle(String id) {
    return id.replace('/', '-');
  }

  /** Holds a row to the checks that a segment meets. */
  private static final class Intake {
    private final Row first;
    private final Model model;
    private final Admission admission;

    Intake(Row first, @Nullable Model given) {
      this.first = first;
      this.model = given != null ? given : Model.builder(first.vector().length).build();
      this.admission = Diarizer.builder().model(model).threshold(0).build().admission();
    }

    void checkDimension(Row row) {
      if (row.vector().length != model.dimension()) {
        throw new BadInputException(
            row.place(),
            "embedding has %s values, but ".formatted(row.vector().length)
                + (row == first
                    ? model + " needs " + model.dimension() + "; choose another with --model"
                    : first.place() + " has " + model.dimension() + "; use one extractor for all"));
      }
    }

    float[] preprocess(Row row) {
      admission.check(new Segment("trials", 0, 1, row.vector()));
      return model.preprocessing().apply(row.vector());
    }
  }
}
