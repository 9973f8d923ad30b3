/**
 * CSV and TSV files of embeddings, as spreadsheets, pandas and NumPy write them. It serves {@link
 * dev.turnwise.formats.input}, which is the way in for programs.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
@NullMarked
package dev.turnwise.formats.table;

import org.jspecify.annotations.NullMarked;
