/** The default clusterer, which mends its own mistakes. Start at {@code Refiner}. */
@NullMarked
package dev.turnwise.model.internal.cluster.refine;

import org.jspecify.annotations.NullMarked;
