/** The streaming job's Flink functions, their state and its serializers. No mathematics. */
@NullMarked
package dev.turnwise.operators;

import org.jspecify.annotations.NullMarked;
