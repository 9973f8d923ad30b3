package dev.turnwise.job.training;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.model.Model;
import dev.turnwise.model.Preprocessing;
import dev.turnwise.model.Preprocessing.Center;
import dev.turnwise.model.Preprocessing.Normalize;
import dev.turnwise.model.backend.BackendKind;
import dev.turnwise.model.backend.GenerativeBackend;
import dev.turnwise.model.training.Sum;
import dev.turnwise.model.training.TrainingSet;
import dev.turnwise.model.vector.Vectors;
import dev.turnwise.operators.training.Catalog;
import dev.turnwise.operators.training.Corpus;
import dev.turnwise.operators.training.Locator;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * Trains a model. The cluster sums up the embeddings, in one {@link SummingPass} for all back-ends
 * and one before it for {@code --center}. EM needs only the sums, and runs here.
 */
public final class TrainingJob {
  private final TrainingOptions options;
  private final Corpus corpus;
  private final Catalog catalog;
  private final ModelDestination destination;

  /** Shows how far a pass has come. */
  public interface Meter extends AutoCloseable {
    void advanceTo(long embeddings);

    @Override
    default void close() {}
  }

  /** Makes the meter for a pass. */
  @FunctionalInterface
  public interface Meters {
    Meter start(String task, OptionalLong embeddings);
  }

  /**
   * Lists the files and reads the labels. What can be refused without a cluster is refused here.
   */
  public TrainingJob(TrainingOptions options, Locator locator, int parallelism) {
    this.options = options;
    destination = new ModelDestination(options.output);
    corpus = new Corpus(options.inputs, options.speakers, options.ids, locator, parallelism);
    catalog = corpus.catalog();
    destination.refuseToReplace(catalog.files());
  }

  /** Tells the log what it has read, and the log-likelihood of each iteration. */
  public Model train(StreamExecutionEnvironment environment, Meters meters, PrintWriter log) {
    Preprocessing preprocessing = Preprocessing.UNIT_LENGTH;
    if (options.center) {
      double[] mean =
          sum(
                  environment,
                  preprocessing,
                  Set.of(),
                  meters.start("Finding the mean", catalog.rows()))
              .mean();
      preprocessing =
          new Preprocessing(
              List.of(new Normalize(1), new Center(Vectors.rounded(mean)), new Normalize(1)));
    }
    TrainingSet data =
        sum(
            environment,
            preprocessing,
            options.backends(),
            meters.start("Reading", catalog.rows()));
    log.printf(
        Locale.ROOT,
        "Read %,d embeddings of %,d speakers, in %d dimensions. They are %s.%n",
        data.embeddingCount(),
        data.speakerCount(),
        data.dimension(),
        catalog.describe(data.speakerNames()));

    Map<String, Long> counts = new LinkedHashMap<>();
    counts.put("embeddings", data.embeddingCount());
    counts.put("speakers", (long) data.speakerCount());
    Model.Builder model =
        Model.builder(data.dimension())
            .extractor(options.extractor)
            .preprocessing(preprocessing)
            .trainedOn(counts);
    for (BackendKind kind : options.backends()) {
      model.backend(fit(kind, data, log));
    }
    return model.build();
  }

  /** Writes the model where {@code -o} says, whole or not at all. */
  public void write(Model model, PrintWriter standardOutput) {
    destination.write(model, standardOutput);
  }

  private TrainingSet sum(
      StreamExecutionEnvironment environment,
      Preprocessing preprocessing,
      Set<BackendKind> backends,
      Meter meter) {
    List<Sum> sums;
    try (meter) {
      sums = new SummingPass(corpus, preprocessing, backends).run(environment, meter::advanceTo);
    }
    catalog.checkRows(sums.stream().filter(Sum::ofSquares).mapToLong(Sum::count).sum());
    try {
      return new TrainingSet(sums);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(corpus, String.valueOf(e.getMessage()), e);
    }
  }

  private GenerativeBackend fit(BackendKind kind, TrainingSet data, PrintWriter log) {
    try {
      return options
          .trainer()
          .train(
              kind,
              data,
              (iteration, logLikelihood) -> {
                log.printf(
                    Locale.ROOT,
                    "%-9s iteration %2d: log-likelihood %.6f per embedding%n",
                    kind,
                    iteration,
                    logLikelihood);
                log.flush();
              });
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          corpus,
          "%s cannot be fitted (%s); add data, or leave it out of --backends"
              .formatted(kind, e.getMessage()),
          e);
    }
  }
}
