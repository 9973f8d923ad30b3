/**
 * The few loops that all clustering time goes into, on the Vector API where the JVM has it.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
@NullMarked
package dev.turnwise.model.vector;

import org.jspecify.annotations.NullMarked;
