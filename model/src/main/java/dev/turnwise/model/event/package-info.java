/**
 * What goes into a stream and what comes out. An event that exists is well formed: the constructors
 * reject the rest.
 */
@NullMarked
package dev.turnwise.model.event;

import org.jspecify.annotations.NullMarked;
