package dev.turnwise.cli.diarize;

import dev.turnwise.formats.ScratchFile;
import dev.turnwise.formats.event.EventDecoder;
import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.model.event.InputEvent;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;

/** Holds each stream's events on disk until its end, and then offers them to be read many times. */
final class SpooledStreams implements AutoCloseable {
  /** A place is an event's offset, above so many bits of its length. */
  private static final int LENGTH_BITS = 20;

  private final ScratchFile file = new ScratchFile();
  private final OutputStream out = new BufferedOutputStream(file.appender(), 1 << 16);
  private final EventEncoder encoder = new EventEncoder();
  private final EventDecoder decoder = new EventDecoder();
  private final Map<String, LongStream.Builder> places = new HashMap<>();
  private final BiConsumer<String, Iterable<InputEvent>> ended;
  private long size;

  SpooledStreams(BiConsumer<String, Iterable<InputEvent>> ended) {
    this.ended = ended;
  }

  void add(InputEvent event) {
    LongStream.Builder own = places.computeIfAbsent(event.stream(), name -> LongStream.builder());
    try {
      if (event instanceof InputEvent.End) {
        out.flush();
        places.remove(event.stream());
        long[] all = own.build().toArray();
        ended.accept(event.stream(), () -> Arrays.stream(all).mapToObj(this::read).iterator());
      } else {
        byte[] json = encoder.encode(event);
        out.write(json);
        own.add(size << LENGTH_BITS | json.length);
        size += json.length;
      }
    } catch (IOException e) {
      throw ScratchFile.failure(e);
    }
  }

  private InputEvent read(long place) {
    try {
      int length = (int) (place & ((1 << LENGTH_BITS) - 1));
      return decoder.decode(null, file.from(place >>> LENGTH_BITS).readNBytes(length));
    } catch (IOException e) {
      throw ScratchFile.failure(e);
    }
  }

  @Override
  public void close() {
    file.close();
  }
}
