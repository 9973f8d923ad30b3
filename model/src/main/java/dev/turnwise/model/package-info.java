/** A model: all that belongs to one embedding extractor. */
@NullMarked
package dev.turnwise.model;

import org.jspecify.annotations.NullMarked;
