package dev.turnwise.formats.internal.rows;

import dev.turnwise.formats.Cursor;
import java.util.function.Supplier;

/**
 * Ids for the rows of a NumPy file, from another file.
 *
 * @param place what messages call the file of ids
 */
public record RowIds(Object place, long count, Supplier<Cursor<String>> open) {}
