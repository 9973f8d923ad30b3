package dev.turnwise.model.internal.output;

import dev.turnwise.model.event.InputEvent.Caption;
import dev.turnwise.model.internal.BlockContent;
import dev.turnwise.model.internal.Digest;
import java.util.ArrayList;
import java.util.List;

/** The captions that have come before their turns. A stream without captions has no such block. */
public final class WaitingCaptions implements BlockContent {
  /** The keys of speakers' blocks count up from 1. */
  static final int KEY = Integer.MAX_VALUE;

  private static final int REMEMBERED = 64;

  // For heapBytes, which also bounds the block.
  private static final int CAPTION_BYTES = 200;
  private static final int WORD_BYTES = 80;
  private static final int MAX_BYTES = 512 << 10;

  /** As they came. */
  public final List<Caption> captions = new ArrayList<>();

  /** Of the last captions, to know one that a producer sends again. */
  public final List<Long> digests = new ArrayList<>();

  /** False for a repeat. */
  boolean add(Caption caption) {
    long digest =
        Digest.of(
            "%s %s %s %s"
                .formatted(
                    Double.doubleToLongBits(caption.start()),
                    Double.doubleToLongBits(caption.end()),
                    caption.id(),
                    caption.text()));
    if (digests.contains(digest)) {
      return false;
    }
    digests.add(digest);
    if (digests.size() > REMEMBERED) {
      digests.remove(0);
    }
    return captions.add(caption);
  }

  /**
   * Whether the first caption can wait no longer. Its distance is taken from the last two, so that
   * one with a wild time pushes out no other.
   */
  boolean isOverfull() {
    return heapBytes() > MAX_BYTES
        || (captions.size() > 2 && isFar(captions.size() - 1) && isFar(captions.size() - 2));
  }

  private boolean isFar(int index) {
    return Math.abs(captions.get(index).end() - captions.get(0).end()) > KeptTurns.SECONDS;
  }

  @Override
  public WaitingCaptions copy() {
    WaitingCaptions copy = new WaitingCaptions();
    copy.captions.addAll(captions);
    copy.digests.addAll(digests);
    return copy;
  }

  @Override
  public long heapBytes() {
    long bytes = 32L * digests.size();
    for (Caption caption : captions) {
      bytes += CAPTION_BYTES + 4L * caption.text().length();
      bytes += caption.words().stream().mapToLong(w -> WORD_BYTES + w.text().length()).sum();
    }
    return bytes;
  }
}
