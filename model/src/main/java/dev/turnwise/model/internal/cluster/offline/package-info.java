/**
 * A second look at a stream that has ended, which starts from what {@code refine} makes of it.
 * Start at {@code SecondPass}.
 */
@NullMarked
package dev.turnwise.model.internal.cluster.offline;

import org.jspecify.annotations.NullMarked;
