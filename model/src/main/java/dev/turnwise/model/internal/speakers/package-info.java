/** A stream's speakers, as every stage knows them. */
@NullMarked
package dev.turnwise.model.internal.speakers;

import org.jspecify.annotations.NullMarked;
