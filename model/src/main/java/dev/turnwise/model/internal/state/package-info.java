/** The bytes of stored streams. A layout that has been released keeps its reader for ever. */
@NullMarked
package dev.turnwise.model.internal.state;

import org.jspecify.annotations.NullMarked;
