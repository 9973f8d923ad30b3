package dev.turnwise.formats.kaldi;

/** A line of a segments file. */
public record SegmentLine(String key, String recording, double start, double end, long number) {}
