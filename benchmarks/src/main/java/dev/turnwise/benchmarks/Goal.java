package dev.turnwise.benchmarks;

import java.util.Locale;

/** The ratios that the project holds itself to. Each prints as its key. */
public enum Goal {
  LIVE_WRITTEN("2,000 live channels: bytes written for each byte of input", 12, false),
  LIVE_LATENCY("live channels: p99 to the committed label, against the pass-through's", 1.5, false),
  LIVE_CORES("the same run: processor time, against the pass-through's", 2.5, false),
  // A job that is a twentieth too slow is six seconds behind after two minutes.
  ROCKSDB("live channels on RocksDB, a quarter cached: seconds behind at the end", 5, false),
  JOB_VB("whole job, vb, against the pass-through's rate", 0.7, true),
  JOB_REFINE("whole job, refine, against the same", 0.35, true),
  LATENCY("p99 latency at half load, against the pass-through's", 1.5, false),
  STEP_VB("a vb step with 16 speakers, against 16 batched dot products", 3, false),
  STEP_REFINE("a refine step with 16 speakers, against the same", 30, false),
  AGE("a segment after a million, against one after ten thousand", 1.1, false),
  TRAINING("training at VoxCeleb2's size, less its start-up, against reading the file", 8, false),
  GROWTH("diarize on ten times the input, in the same warm JVM and heap", 11, false),
  WORDS_TIME("subtitles for ten days of words, against one day's time", 11, false),
  WORDS_HEAP("the least heap for the same", 11, false),
  DECIMALS("decoding an event of decimals, against Jackson's way", 0.6, false),
  AVRO("decoding an event in Avro, against one in JSON with base64", 2, false),
  PROTOBUF("decoding an event in Protobuf with packed floats, against the same", 2, false),
  DIARIZE("processor time of diarize for a further vb segment, against its bare work", 2, false),
  AUDIO("processor time from a file to its segments, against the two networks'", 1.5, false);

  private final String meaning;
  private final double bound;
  private final boolean isFloor;

  Goal(String meaning, double bound, boolean isFloor) {
    this.meaning = meaning;
    this.bound = bound;
    this.isFloor = isFloor;
  }

  String[] row(double ratio) {
    boolean met = isFloor ? ratio >= bound : ratio <= bound;
    return new String[] {
      toString(),
      meaning,
      String.format(Locale.ROOT, "%.2f", ratio),
      (isFloor ? "≥ " : "≤ ") + bound,
      met ? "met" : "MISSED"
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
