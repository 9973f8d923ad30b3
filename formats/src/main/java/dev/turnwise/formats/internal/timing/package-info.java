/** Gives rows their streams and times: segments files, the external sort and the join. */
@NullMarked
package dev.turnwise.formats.internal.timing;

import org.jspecify.annotations.NullMarked;
