package dev.turnwise.operators;

import dev.turnwise.model.stream.StreamDiarizer;
import dev.turnwise.model.stream.Tally;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Histogram;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.runtime.metrics.DescriptiveStatisticsHistogram;

/** What one task has seen of its streams since it started. The names are public. */
final class StreamMetrics {
  private static final int RECENT_SEGMENTS = 4096;

  private final Counter segments;
  private final Counter repeats;
  private final Counter lateSegments;
  private final Counter outvotedSegments;
  private final Counter clockRestarts;
  private final Counter newSpeakers;
  private final Counter merges;
  private final Histogram speakersPerStream;

  StreamMetrics(MetricGroup metrics) {
    segments = metrics.counter("segments");
    repeats = metrics.counter("repeats");
    lateSegments = metrics.counter("lateSegments");
    outvotedSegments = metrics.counter("outvotedSegments");
    clockRestarts = metrics.counter("clockRestarts");
    newSpeakers = metrics.counter("newSpeakers");
    merges = metrics.counter("merges");
    speakersPerStream =
        metrics.histogram("speakersPerStream", new DescriptiveStatisticsHistogram(RECENT_SEGMENTS));
  }

  /** Adds what the stream has done since it was resumed. */
  void add(StreamDiarizer stream) {
    Tally tally = stream.tally();
    segments.inc(tally.segments());
    repeats.inc(tally.repeats());
    lateSegments.inc(tally.late());
    outvotedSegments.inc(tally.outvoted());
    clockRestarts.inc(tally.clockRestarts());
    newSpeakers.inc(tally.newSpeakers());
    merges.inc(tally.merges());
    if (tally.segments() > 0 && !stream.hasEnded()) {
      speakersPerStream.update(stream.speakerCount());
    }
  }
}
