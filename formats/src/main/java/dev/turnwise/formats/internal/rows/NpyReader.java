package dev.turnwise.formats.internal.rows;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.NoEmbeddings;
import dev.turnwise.formats.numpy.NpyArray;
import dev.turnwise.formats.numpy.NpyHeader;
import java.util.regex.Pattern;

/** Reads an {@code .npy} file: a matrix of embeddings, or a single one. */
public final class NpyReader implements RowReader {
  /** Arrays of floats that lie beside embeddings, and that only their names give away. */
  private static final Pattern OTHER_DATA =
      Pattern.compile(
          "(?i)(.*[/_.-])?(starts?|ends?|times|timestamps|durations?|labels|speakers|scores|mean\\d?)");

  @Override
  public Cursor<KeyedRow> open(RowFile file) {
    NpyArray array = NpyArray.open(file.bytes().open(), file);
    try {
      NpyHeader header = array.header();
      header.checkEmbeddings(file);
      if (file.inFolder()
          && (header.rows() == 1 || header.dimension() <= 2)
          && OTHER_DATA.matcher(file.name()).matches()) {
        throw NoEmbeddings.in(
            file, "its name says that it holds no embeddings; if it does, name it as an INPUT");
      }
      if (file.bytes().isStoredPlain()) {
        header.checkSize(file.bytes().size(), file);
      }
      return new NpyRows(file, array, file.ids());
    } catch (BadInputException e) {
      array.close();
      throw e;
    }
  }

  @Override
  public boolean mayBeOneVector() {
    return true;
  }
}
