/** Helpers for reading inputs: bytes, names and cursors. */
@NullMarked
package dev.turnwise.formats.internal;

import org.jspecify.annotations.NullMarked;
