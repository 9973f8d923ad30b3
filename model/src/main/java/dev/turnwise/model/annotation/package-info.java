/** Marks for the modules that know nothing of Flink. */
@NullMarked
package dev.turnwise.model.annotation;

import org.jspecify.annotations.NullMarked;
