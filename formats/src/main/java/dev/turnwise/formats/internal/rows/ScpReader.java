package dev.turnwise.formats.internal.rows;

import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.kaldi.ScpFile;

/** Reads the embeddings that a Kaldi index points to. */
public final class ScpReader implements RowReader {
  @Override
  public Cursor<KeyedRow> open(RowFile file) {
    return new KaldiRows(file, ScpFile.open(file.location(), file.text()));
  }
}
