/** CSV and TSV files of embeddings, as spreadsheets, pandas and NumPy write them. */
@NullMarked
package dev.turnwise.formats.table;

import org.jspecify.annotations.NullMarked;
