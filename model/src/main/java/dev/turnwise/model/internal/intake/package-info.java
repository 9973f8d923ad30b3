/**
 * The first stage: drops repeats, sorts segments, and tells which are late and how much each adds.
 */
@NullMarked
package dev.turnwise.model.internal.intake;

import org.jspecify.annotations.NullMarked;
