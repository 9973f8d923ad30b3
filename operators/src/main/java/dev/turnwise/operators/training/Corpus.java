package dev.turnwise.operators.training;

import dev.turnwise.formats.Location;
import dev.turnwise.formats.input.Inputs;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Names the labelled embeddings to train on. Only the names travel with the job. The labels and the
 * list of files may run to millions, so each process reads them once, for all of its tasks.
 */
public final class Corpus implements Serializable {
  private static final long serialVersionUID = 1;

  /** An entry lasts as long as the copy of the corpus that loaded it. */
  private static final Map<UUID, Catalog> LOADED = new WeakHashMap<>();

  private final UUID key = UUID.randomUUID();
  private final List<String> inputs;
  private final @Nullable String speakers;
  private final @Nullable String ids;
  private final Locator locator;
  private final int parallelism;
  private transient @Nullable Catalog catalog;

  /** The parallelism decides how finely files are cut. */
  public Corpus(
      List<String> inputs,
      @Nullable String speakers,
      @Nullable String ids,
      Locator locator,
      int parallelism) {
    this.inputs = List.copyOf(inputs);
    this.speakers = speakers;
    this.ids = ids;
    this.locator = locator;
    this.parallelism = parallelism;
  }

  /** The first call in a process lists the files, and throws if they or the labels are bad. */
  public Catalog catalog() {
    synchronized (LOADED) {
      if (catalog == null) {
        catalog =
            LOADED.computeIfAbsent(
                key,
                absent ->
                    new Catalog(
                        Inputs.list(inputs, locator::locate),
                        locate(speakers),
                        locate(ids),
                        parallelism));
      }
      return catalog;
    }
  }

  public int parallelism() {
    return parallelism;
  }

  private @Nullable Location locate(@Nullable String path) {
    return path == null ? null : locator.locate(path);
  }

  /** As messages name it. */
  @Override
  public String toString() {
    String first = inputs.get(0).equals("-") ? "standard input" : inputs.get(0);
    return (inputs.size() == 1 ? first : first + " and " + (inputs.size() - 1) + " more")
        + (speakers == null
            ? ", labelled by id since there is no --speakers"
            : ", labelled by " + speakers);
  }
}
