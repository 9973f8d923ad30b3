package dev.turnwise.operators.training;

import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.input.EmbeddingFile;
import dev.turnwise.formats.input.Format;
import dev.turnwise.formats.input.Ids;
import dev.turnwise.formats.numpy.NpyHeader;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes pieces of about one size, in the order of the rows: it cuts a large {@code .npy} or {@code
 * .scp}, and groups small files, of which VoxCeleb's layout has a million.
 */
final class Cutter {
  /** So that tasks of unequal speed still end together. */
  private static final int PIECES_PER_TASK = 4;

  private static final long MIN_ROWS = 64;
  private static final long MAX_ROWS = 1 << 16;
  private static final int INDEX_LINE_BYTES = 64;

  private final List<EmbeddingFile> files;
  private final @Nullable Location ids;
  private final boolean labelsByRow;

  /** Guessed from each file's size. */
  private final long[] rows;

  private final long rowsPerPiece;

  Cutter(
      List<EmbeddingFile> files,
      @Nullable Location ids,
      boolean labelsByRow,
      int dimension,
      int parallelism) {
    this.files = files;
    this.ids = ids;
    this.labelsByRow = labelsByRow;
    rows = files.stream().mapToLong(file -> guessRows(file, dimension)).toArray();
    long share = LongStream.of(rows).sum() / ((long) PIECES_PER_TASK * parallelism);
    rowsPerPiece = Math.max(MIN_ROWS, Math.min(MAX_ROWS, share));
  }

  private static long guessRows(EmbeddingFile file, int dimension) {
    try {
      long rowBytes =
          file.format() == Format.SCP ? INDEX_LINE_BYTES : (long) Float.BYTES * dimension;
      return Math.max(1, file.location().size() / rowBytes);
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
  }

  List<Piece> cut() {
    List<Piece> pieces = new ArrayList<>();
    int groupStart = 0;
    long grouped = 0;
    for (int i = 0; i < files.size(); i++) {
      List<Piece> parts = rows[i] > rowsPerPiece ? partsOf(files.get(i)) : List.of();
      if (groupStart < i && (!parts.isEmpty() || grouped + rows[i] > rowsPerPiece)) {
        pieces.add(new WholeFiles(files.subList(groupStart, i)));
        groupStart = i;
        grouped = 0;
      }
      if (parts.isEmpty()) {
        grouped += rows[i];
      } else {
        pieces.addAll(parts);
        groupStart = i + 1;
      }
    }
    if (groupStart < files.size()) {
      pieces.add(new WholeFiles(files.subList(groupStart, files.size())));
    }
    return pieces;
  }

  /** None for a file that has to be read whole. */
  private List<Piece> partsOf(EmbeddingFile file) {
    try {
      if (file.format() == Format.NPY && (labelsByRow || isNamedByIds(file))) {
        return holdsEmbeddings(file) ? partsOfArray(file.location()) : List.of();
      }
      // An index's line may stand for many rows, so labels by row cannot be found from its middle.
      if (file.format() == Format.SCP && !labelsByRow && holdsEmbeddings(file)) {
        return IndexParts.of(file.location(), rowsPerPiece).stream()
            .map(part -> new EmbeddingFile(part, Format.SCP, file.name(), false))
            .<Piece>map(part -> new WholeFiles(List.of(part)))
            .toList();
      }
      return List.of();
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
  }

  /** Whether the ids are this array's alone. */
  private boolean isNamedByIds(EmbeddingFile array) {
    return ids != null
        && files.stream()
            .filter(file -> file.format() == Format.NPY || file.format() == Format.NPZ)
            .allMatch(file -> file.equals(array) || !holdsEmbeddings(file));
  }

  private static boolean holdsEmbeddings(EmbeddingFile file) {
    try (var cursor = file.rows()) {
      return cursor.next() != null;
    }
  }

  private List<Piece> partsOfArray(Location file) throws IOException {
    NpyHeader header;
    try (InputStream in = new BufferedInputStream(file.openAt(0))) {
      if (!NpyHeader.starts(InputFile.peek(in, 8))) {
        return List.of();
      }
      header = NpyHeader.read(in, file);
    }
    long count = header.rows();
    if (header.fortranOrder() || file.size() != header.dataOffset() + count * header.rowBytes()) {
      return List.of();
    }
    List<String> names = labelsByRow || ids == null ? List.of() : Ids.read(ids);
    long parts = Math.max(1, count / rowsPerPiece);
    return LongStream.range(0, parts)
        .<Piece>mapToObj(
            part ->
                new ArrayRows(
                    file, header, names, count * part / parts, count * (part + 1) / parts))
        .toList();
  }
}
