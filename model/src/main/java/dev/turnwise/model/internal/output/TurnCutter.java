package dev.turnwise.model.internal.output;

import org.jspecify.annotations.Nullable;

/** Cuts overlapping segments into spans, and joins those into turns that never overlap. */
public final class TurnCutter {
  /** A longer turn is emitted in parts, so that consumers do not wait for a monologue to end. */
  private static final double LONG_TURN = 10;

  /** Times this close are one time: 0.1 + 0.2 touches 0.3. */
  private static final double TOLERANCE = 5e-7;

  /** Receives finished turns. */
  interface Turns {
    void turn(double start, double end, String speaker);
  }

  /** Whose turn is open. */
  public @Nullable String speaker;

  public double turnStart;

  /** No cut may come before this: the last one, or the end of the last emitted turn. */
  public double lastCut = Double.NEGATIVE_INFINITY;

  public double end = Double.NEGATIVE_INFINITY;

  /** Gives a segment its span, if it reaches beyond those before. */
  void add(double segmentStart, double segmentEnd, String owner, Turns turns) {
    if (segmentEnd <= end) {
      return;
    }
    if (segmentStart > end + TOLERANCE) {
      close(turns);
      lastCut = segmentStart;
    } else {
      double middle = segmentStart < end ? toMicroseconds((segmentStart + end) / 2) : end;
      lastCut = Math.max(lastCut, Math.min(Math.max(middle, segmentStart), end));
      if (!owner.equals(speaker) || lastCut - turnStart >= LONG_TURN - TOLERANCE) {
        emit(lastCut, turns);
      }
    }
    if (speaker == null) {
      speaker = owner;
      turnStart = lastCut;
    }
    end = segmentEnd;
  }

  /** Emits the open turn, up to the latest end. */
  void close(Turns turns) {
    emit(end, turns);
    lastCut = end;
  }

  private void emit(double turnEnd, Turns turns) {
    String finished = speaker;
    speaker = null;
    if (finished != null && turnEnd > turnStart) {
      turns.turn(turnStart, turnEnd, finished);
    }
  }

  /** Moves the latest end back, unless its turn has been emitted. Says if it did. */
  boolean cutBack(double earlierEnd) {
    if (speaker == null) {
      return false;
    }
    end = earlierEnd;
    lastCut = Math.min(lastCut, end);
    speaker = turnStart < end ? speaker : null;
    return true;
  }

  /** Lets times start again. No turn may be open. */
  void restart() {
    lastCut = Double.NEGATIVE_INFINITY;
    end = Double.NEGATIVE_INFINITY;
  }

  void rename(String former, String name) {
    if (former.equals(speaker)) {
      speaker = name;
    }
  }

  /** Spares consumers the likes of 1.0799999999999998. */
  static double toMicroseconds(double seconds) {
    return Math.rint(seconds * 1e6) / 1e6;
  }
}
