/**
 * One stream's logic, and here the tools that its stages share. Nothing in or below this package is
 * API.
 *
 * <p>A segment passes {@code intake}, {@code cluster}, {@code naming} and {@code output}, in that
 * order. A stage knows no later one: it reports to a listener. Public fields are what a stream
 * stores, and {@code state} lays them out as bytes.
 */
@NullMarked
package dev.turnwise.model.internal;

import org.jspecify.annotations.NullMarked;
