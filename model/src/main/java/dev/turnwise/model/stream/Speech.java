package dev.turnwise.model.stream;

/**
 * A window that came in order, with what it adds to those before.
 *
 * @param fresh the seconds that it counts for, so that evidence does not depend on the hop
 * @param afterGap whether it overlaps no earlier window
 */
record Speech(Window window, double fresh, boolean afterGap) {}
