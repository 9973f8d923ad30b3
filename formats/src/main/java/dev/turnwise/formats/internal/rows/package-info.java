/** A {@code RowReader} for each format of embedding file. */
@NullMarked
package dev.turnwise.formats.internal.rows;

import org.jspecify.annotations.NullMarked;
