package dev.turnwise.formats.internal.rows;

import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.kaldi.KaldiArchive;

/** Reads a Kaldi archive, binary or text. */
public final class ArkReader implements RowReader {
  @Override
  public Cursor<KeyedRow> open(RowFile file) {
    return new KaldiRows(file, KaldiArchive.open(file.bytes().open(), file.location()));
  }
}
