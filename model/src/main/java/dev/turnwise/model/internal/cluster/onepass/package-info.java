/** The two clusterers of Sholokhov et al., whose decisions are final. Start at {@code OnePass}. */
@NullMarked
package dev.turnwise.model.internal.cluster.onepass;

import org.jspecify.annotations.NullMarked;
