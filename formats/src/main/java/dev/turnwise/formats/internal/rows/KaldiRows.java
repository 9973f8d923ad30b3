package dev.turnwise.formats.internal.rows;

import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.NoEmbeddings;
import dev.turnwise.formats.internal.rows.KeyedRow.KeyKind;
import dev.turnwise.formats.kaldi.KaldiRow;
import dev.turnwise.formats.kaldi.KaldiRow.Shape;
import dev.turnwise.formats.table.TableRow;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rows of a Kaldi archive or index. The first few tell embeddings from per-frame data. */
final class KaldiRows implements Cursor<KeyedRow> {
  private static final int SAMPLE = 8;
  private static final int LENGTHS_OF_FRAMES = 3;

  private final String file;
  private final Cursor<KaldiRow> rows;
  private final Deque<KaldiRow> ahead = new ArrayDeque<>();
  private boolean sampled;

  /**
   * Whether a matrix had several rows. If so, a one-row matrix is a short recording, not a vector.
   */
  private boolean holdsWindows;

  KaldiRows(RowFile file, Cursor<KaldiRow> rows) {
    this.file = file.toString();
    this.rows = rows;
    this.sampled = file.bytes().isPipe();
  }

  @Override
  public @Nullable KeyedRow next() {
    if (!sampled) {
      sample();
    }
    KaldiRow row = ahead.isEmpty() ? rows.next() : ahead.removeFirst();
    if (row == null) {
      return null;
    }
    holdsWindows |= row.shape() == Shape.MANY_ROWS;
    String place = file + ", key " + row.key();
    if (row.shape() == Shape.MANY_ROWS) {
      return new KeyedRow(
          KeyKind.MATRIX,
          row.key(),
          row.index(),
          TableRow.bare(KeyedRow.placeOf(place, row.index()), row.values(), null));
    }
    KeyKind keyKind = holdsWindows && row.shape() == Shape.ONE_ROW ? KeyKind.MATRIX : KeyKind.ID;
    return new KeyedRow(keyKind, row.key(), 0, TableRow.bare(place, row.values(), row.key()));
  }

  private void sample() {
    sampled = true;
    for (KaldiRow row = rows.next();
        row != null;
        row = ahead.size() < SAMPLE ? rows.next() : null) {
      ahead.add(row);
      holdsWindows |= row.shape() == Shape.MANY_ROWS;
    }
    List<Integer> lengths = ahead.stream().map(row -> row.values().length).distinct().toList();
    if (lengths.size() >= LENGTHS_OF_FRAMES && 2 * lengths.size() > ahead.size()) {
      throw NoEmbeddings.in(
          file,
          "holds vectors of different lengths (%s, ...), such as confidences or speech activity for each frame, not speaker embeddings; give the extractor's output, such as xvector.scp"
              .formatted(
                  lengths.stream()
                      .limit(LENGTHS_OF_FRAMES)
                      .map(String::valueOf)
                      .collect(Collectors.joining(", "))));
    }
  }

  @Override
  public void close() {
    rows.close();
  }
}
