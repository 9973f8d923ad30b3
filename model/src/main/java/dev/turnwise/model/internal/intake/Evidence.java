package dev.turnwise.model.internal.intake;

/**
 * A window that came in order, with what it adds to those before.
 *
 * @param freshSeconds what it counts for, so that evidence does not depend on the hop
 * @param afterGap whether it overlaps no earlier window
 */
public record Evidence(Window window, double freshSeconds, boolean afterGap) {}
