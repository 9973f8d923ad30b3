package dev.turnwise.model.metrics;

import java.util.List;
import java.util.Map;

/**
 * How a system did on one recording.
 *
 * @param mapping for each system speaker who has a match, the reference speaker
 * @param stretches where the errors lie, by start; different kinds overlap where speakers do
 */
public record DiarizationScore(
    DiarizationErrors errors, Map<String, String> mapping, List<Stretch> stretches) {
  /** The three parts of DER. */
  public enum Kind {
    MISSED,
    FALSE_ALARM,
    CONFUSION
  }

  /** An unbroken stretch of one kind of error, in seconds. */
  public record Stretch(double start, double end, Kind kind) {}
}
