package dev.turnwise.model.internal.state;

import dev.turnwise.model.event.InputEvent.Caption;
import dev.turnwise.model.event.Word;
import dev.turnwise.model.internal.BlockContent;
import dev.turnwise.model.internal.Rows;
import dev.turnwise.model.internal.cluster.refine.RefineState;
import dev.turnwise.model.internal.cluster.refine.Sketch;
import dev.turnwise.model.internal.naming.Voices;
import dev.turnwise.model.internal.output.WaitingCaptions;
import java.util.ArrayList;
import java.util.List;

/**
 * The bytes of a {@link BlockContent}, in the notation of {@link StateWriter}.
 *
 * <pre>
 * u8 version | u8 kind (0 sketch, 1 voices, 2 captions) | the kind's layout
 *
 * version 2  sketch  rows of means | for each: f64 seconds | f64 time
 *            voices  rows of sums | for each: string name | f64 weight
 *            captions  list of i64 digest | list of captions
 *            caption   string stream | f64 start | f64 end | string text
 *                      | list of (f64 start | f64 end | string word) | optional string id
 * version 1  sketch  i64 chunks ever taken | rows of sums
 *                    | for each: i64 arrival | f64 seconds | optional floats rounding
 *            voices  rows of sums | for each: string name
 * </pre>
 */
public final class BlockLayout {
  private static final int VERSION = 2;
  private static final int SKETCH = 0;
  private static final int VOICES = 1;
  private static final int CAPTIONS = 2;

  private BlockLayout() {}

  public static byte[] write(BlockContent block) {
    if (block instanceof Sketch sketch) {
      StateWriter out = begin(SKETCH, sketch.means, 16);
      sketch.chunks.forEach(chunk -> out.number(chunk.seconds()).number(chunk.time()));
      return out.toBytes();
    }
    if (block instanceof Voices voices) {
      StateWriter out = begin(VOICES, voices.sums, 40);
      voices.entries.forEach(entry -> out.string(entry.name()).number(entry.weight()));
      return out.toBytes();
    }
    if (block instanceof WaitingCaptions waiting) {
      StateWriter out = new StateWriter(4096).tag(VERSION).tag(CAPTIONS);
      out.list(waiting.digests, out::bits);
      return out.list(waiting.captions, caption -> writeCaption(caption, out)).toBytes();
    }
    throw new IllegalArgumentException("no layout for " + block.getClass());
  }

  private static StateWriter begin(int kind, Rows rows, int bytesBesideEach) {
    int size = 10 + rows.count() * (1 + Short.BYTES * rows.width() + bytesBesideEach);
    return new StateWriter(size).tag(VERSION).tag(kind).rows(rows);
  }

  /** Throws IllegalArgumentException for bytes that this release cannot read. */
  public static BlockContent read(byte[] bytes) {
    return StateReader.readAll(
        bytes,
        in ->
            switch (in.version()) {
              case 1 ->
                  switch (in.tag()) {
                    case SKETCH -> readSketch1(in);
                    case VOICES -> readVoices1(in);
                    default -> throw StateReader.damaged();
                  };
              case 2 ->
                  switch (in.tag()) {
                    case SKETCH -> readSketch2(in);
                    case VOICES -> readVoices2(in);
                    case CAPTIONS -> readCaptions(in);
                    default -> throw StateReader.damaged();
                  };
              default -> throw in.unknownVersion(VERSION);
            });
  }

  private static void writeCaption(Caption caption, StateWriter out) {
    out.string(caption.stream()).number(caption.start()).number(caption.end());
    out.string(caption.text());
    out.list(
        caption.words(), word -> out.number(word.start()).number(word.end()).string(word.text()));
    out.optional(caption.id(), out::string);
  }

  private static WaitingCaptions readCaptions(StateReader in) {
    WaitingCaptions waiting = new WaitingCaptions();
    in.list(() -> waiting.digests.add(in.bits()));
    in.list(
        () ->
            waiting.captions.add(
                new Caption(
                    in.string(),
                    in.number(),
                    in.number(),
                    in.string(),
                    readWords(in),
                    in.optionalString())));
    return waiting;
  }

  private static List<Word> readWords(StateReader in) {
    List<Word> words = new ArrayList<>();
    in.list(() -> words.add(new Word(in.number(), in.number(), in.string())));
    return words;
  }

  private static Sketch readSketch2(StateReader in) {
    Sketch sketch = new Sketch();
    for (int left = in.rows(sketch.means); left > 0; left--) {
      sketch.chunks.add(new Sketch.Chunk(in.number(), in.number()));
    }
    return sketch;
  }

  private static Voices readVoices2(StateReader in) {
    Rows sums = new Rows();
    List<Voices.Entry> entries = new ArrayList<>();
    for (int left = in.rows(sums); left > 0; left--) {
      entries.add(new Voices.Entry(in.string(), in.number()));
    }
    return new Voices(sums, entries);
  }

  /** Chunks had no times. They get different ones, so that only one is the newest. */
  private static Sketch readSketch1(StateReader in) {
    Sketch sketch = new Sketch();
    in.bits();
    for (int i = 0, count = in.rows(sketch.means); i < count; i++) {
      in.bits();
      double seconds = in.number();
      if (in.flag()) {
        in.floats();
      }
      sketch.means.divide(i, seconds);
      sketch.chunks.add(new Sketch.Chunk(seconds, RefineState.BEFORE_UPGRADE - i / 1000.0));
    }
    return sketch;
  }

  /**
   * Weights were not kept. They matter only under a common offset, where a sum is nearly as long.
   */
  private static Voices readVoices1(StateReader in) {
    Rows sums = new Rows();
    List<Voices.Entry> entries = new ArrayList<>();
    for (int i = 0, count = in.rows(sums); i < count; i++) {
      double length = Math.sqrt(sums.dot(i, sums, i));
      entries.add(new Voices.Entry(in.string(), Math.max(1, Math.ceil(length - 1e-3))));
    }
    return new Voices(sums, entries);
  }
}
