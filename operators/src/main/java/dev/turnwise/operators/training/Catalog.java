package dev.turnwise.operators.training;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.input.Inputs;
import dev.turnwise.formats.input.Row;
import dev.turnwise.formats.input.Speakers;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.Limits;
import dev.turnwise.model.event.RejectedEventException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A corpus once its files are listed and cut into pieces, and its labels read. */
public final class Catalog {
  private final List<Location> files;
  private final Speakers speakers;
  private final int dimension;
  private final Row first;
  private final List<Piece> pieces;

  /** Each piece's first row among all rows, where labels go by that. */
  private final long[] firstRows;

  Catalog(Inputs listed, @Nullable Location labels, @Nullable Location ids, int parallelism) {
    Inputs inputs = listed.withIds(ids);
    files = new ArrayList<>(inputs.locations());
    first = firstRow(inputs);
    checkValues(first.vector(), first.place());
    dimension = first.vector().length;
    speakers = labels == null ? Speakers.FROM_ROWS : Speakers.read(labels);
    pieces = new Cutter(inputs.files(), ids, speakers.isByRow(), dimension, parallelism).cut();
    firstRows = new long[pieces.size()];
    for (int i = 1; i < pieces.size() && speakers.isByRow(); i++) {
      firstRows[i] = firstRows[i - 1] + pieces.get(i - 1).countRows();
    }
    rows().ifPresent(speakers::checkRows);
    Stream.of(labels, ids).filter(Objects::nonNull).forEach(files::add);
  }

  private static Row firstRow(Inputs inputs) {
    try (Cursor<Row> rows = inputs.rows()) {
      Row first = rows.next();
      if (first == null) {
        throw new BadInputException(
            inputs.files().get(0), "holds no embeddings; check that it is the right file");
      }
      return first;
    }
  }

  public int dimension() {
    return dimension;
  }

  /** The number of embeddings, if that is known without reading them. */
  public OptionalLong rows() {
    return pieces.stream().allMatch(ArrayRows.class::isInstance)
        ? OptionalLong.of(pieces.stream().mapToLong(Piece::countRows).sum())
        : OptionalLong.empty();
  }

  /** Everything that is read. */
  public List<Location> files() {
    return Collections.unmodifiableList(files);
  }

  /** Says which speakers these are, and where their names came from. */
  @Internal
  public String describe(Collection<String> names) {
    return speakers.describe(names, first);
  }

  /** Refuses labels that go by row, if some were left over. */
  public void checkRows(long rows) {
    speakers.checkRows(rows);
  }

  List<Piece> pieces() {
    return pieces;
  }

  Piece.Reader open(int piece) {
    return pieces.get(piece).open(speakers, firstRows[piece]);
  }

  /** Refuses a row that does not fit the others. */
  void checkShape(String speaker, float[] embedding, Object place) {
    if (speaker.isEmpty()) {
      throw new BadInputException(place, "has no speaker: the name is empty; give it one");
    }
    if (embedding.length != dimension) {
      throw new BadInputException(
          place,
          "the embedding has %s values, but the first one (%s) has %s; train on one extractor's embeddings at a time"
              .formatted(embedding.length, first.place(), dimension));
    }
  }

  static void checkValues(float[] embedding, Object place) {
    try {
      Limits.checkVector("the embedding", embedding);
    } catch (RejectedEventException e) {
      throw new BadInputException(place, e.getMessage());
    }
  }
}
