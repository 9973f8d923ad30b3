/** The third stage: which voices are enrolled, and which speaker bears which name. */
@NullMarked
package dev.turnwise.model.internal.naming;

import org.jspecify.annotations.NullMarked;
