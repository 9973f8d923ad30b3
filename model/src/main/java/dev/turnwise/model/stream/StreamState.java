package dev.turnwise.model.stream;

/**
 * The part of a stream's state that every segment needs. It is opaque and mutable; the rest is in
 * {@link Block}s. A stream goes on from these bytes exactly as it would have without the detour,
 * because whatever is only cached is a pure function of them.
 *
 * <pre>
 * u8 version (1) | i64 fingerprint | description | u8 begun | i32 dimension
 * | arrivals | clock | roster | hidden voices | transcript     every algorithm
 * | speaker sets                                               vb and greedy; else empty
 * | centroids | unreviewed speech | pending segments           refine; else empty
 * </pre>
 *
 * Each part's {@code write} method is its layout.
 */
public final class StreamState {
  private static final int VERSION = 1;

  // For heapBytes: the small objects of a stream and of a speaker.
  private static final int STREAM_BYTES = 2048;
  private static final int SPEAKER_BYTES = 320;

  private final long fingerprint;
  private final String description;

  /** Whether the stream has taken an event. */
  boolean begun;

  /** After preprocessing; 0 until the first embedding. */
  int dimension;

  final Arrivals arrivals;
  final SpeechClock clock;
  final Roster roster;
  final Enrolments.Memory enrolments;
  final Transcript transcript;
  final SpeakerSets sets;
  final Centroids centroids;
  final Unreviewed unreviewed;
  final Pending pending;
  private int sizeHint = 2048;

  StreamState(long fingerprint, String description) {
    this.fingerprint = fingerprint;
    this.description = description;
    arrivals = new Arrivals();
    clock = new SpeechClock();
    roster = new Roster();
    enrolments = new Enrolments.Memory();
    transcript = new Transcript();
    sets = new SpeakerSets();
    centroids = new Centroids(roster);
    unreviewed = new Unreviewed();
    pending = new Pending();
  }

  private StreamState(StateReader in) {
    fingerprint = in.bits();
    description = in.string();
    begun = in.flag();
    dimension = in.integer();
    arrivals = new Arrivals(in);
    clock = new SpeechClock(in);
    roster = new Roster(in);
    enrolments = new Enrolments.Memory(in);
    transcript = new Transcript(in);
    sets = new SpeakerSets(in, dimension);
    centroids = new Centroids(in, roster);
    unreviewed = new Unreviewed(in);
    pending = new Pending(in);
  }

  public byte[] toBytes() {
    StateWriter out = new StateWriter(sizeHint).version(VERSION);
    out.bits(fingerprint).string(description).flag(begun).integer(dimension);
    arrivals.write(out);
    clock.write(out);
    roster.write(out);
    enrolments.write(out);
    transcript.write(out);
    sets.write(out);
    centroids.write(out);
    unreviewed.write(out);
    pending.write(out);
    return out.toBytes();
  }

  /** Reads what this release, or an earlier one, wrote with {@link #toBytes}. */
  public static StreamState fromBytes(byte[] bytes) {
    StreamState state = new StreamState(new StateReader(bytes, VERSION));
    state.sizeHint = bytes.length + 3 * Float.BYTES * state.dimension;
    return state;
  }

  /** A copy that shares nothing. */
  public StreamState copy() {
    return fromBytes(toBytes());
  }

  /** About how much of the heap it takes, for a cache to budget by. */
  public long heapBytes() {
    return STREAM_BYTES
        + (long) SPEAKER_BYTES * roster.size()
        + (long) Float.BYTES * dimension * arrivals.heldCount()
        + sets.heapBytes()
        + centroids.heapBytes()
        + unreviewed.heapBytes()
        + pending.heapBytes();
  }

  /** The {@link Diarizer#fingerprint} of the diarizer that began the stream. */
  public long fingerprint() {
    return fingerprint;
  }

  /** That diarizer's {@link Diarizer#description}. */
  public String description() {
    return description;
  }
}
