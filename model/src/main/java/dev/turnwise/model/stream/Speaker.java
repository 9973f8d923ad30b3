package dev.turnwise.model.stream;

/** One of a stream's speakers, as every algorithm knows them. */
final class Speaker {
  /** Never changes or returns; also the key of the speaker's sketch. */
  final int key;

  /** The name, or else {@code spk} and a number. Several speakers may bear one name. */
  String label;

  boolean named;

  /** Whether the speaker holds the stream's own enrolments, and so is never dropped. */
  boolean enrolled;

  /** Seconds of fresh speech. */
  double seconds;

  double secondsAtLookUp;

  /** By the {@link SpeechClock}. */
  double lastHeard;

  Speaker(int key, String label) {
    this.key = key;
    this.label = label;
  }

  Speaker(StateReader in) {
    this(in.integer(), in.string());
    named = in.flag();
    enrolled = in.flag();
    seconds = in.number();
    secondsAtLookUp = in.number();
    lastHeard = in.number();
  }

  void write(StateWriter out) {
    out.integer(key).string(label).flag(named).flag(enrolled);
    out.number(seconds).number(secondsAtLookUp).number(lastHeard);
  }

  void name(String name) {
    label = name;
    named = true;
  }
}
