/** Events in a schema registry's framing. Internal: not meant for use outside turnwise. */
@NullMarked
package dev.turnwise.registry;

import org.jspecify.annotations.NullMarked;
