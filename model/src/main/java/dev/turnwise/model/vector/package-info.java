/** The few loops that all clustering time goes into, on the Vector API where the JVM has it. */
@NullMarked
package dev.turnwise.model.vector;

import org.jspecify.annotations.NullMarked;
