package dev.turnwise.audio;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads WAV and RF64 from a stream. The JDK's reader believes the header's size, which a pipe, a
 * recorder that crashed and a file of over 4 GB all get wrong.
 */
final class Wav {
  private static final Pattern START = Pattern.compile("(?s)(RIFF|RF64|BW64)....WAVE");
  private static final Pattern CHUNK = Pattern.compile("\\w{3}[\\w ]|ID3.|TAG.");
  private static final int EXTENSIBLE = 0xFFFE;
  private static final int HEADER_BYTES_READ = 40;

  /** Programs that write to a pipe give about 2 or 4 GB for a size that they cannot know. */
  private static final long PLACEHOLDER = 0x7FFF0000L;

  private static final long UNKNOWN = -1;
  private static final int MIN_RATE = 4000;
  private static final int MAX_RATE = 768_000;
  private static final int MAX_CHANNELS = 64;
  private static final int MAX_BLOCK_BYTES = 1 << 20;

  final int rate;
  final int channels;
  private final InputStream in;
  private final Encoding encoding;
  private long size;
  private long done;

  private Wav(InputStream in, Encoding encoding, int rate, int channels) {
    if (rate < MIN_RATE || rate > MAX_RATE || channels > MAX_CHANNELS) {
      throw new BadSoundException(
          "has %s channels at %s Hz".formatted(channels, rate),
          "convert it to at most %s channels at %s to %s Hz"
              .formatted(MAX_CHANNELS, MIN_RATE, MAX_RATE));
    }
    this.in = in;
    this.encoding = encoding;
    this.rate = rate;
    this.channels = channels;
  }

  /** Reads up to the first sample; null if this is no WAV, or a compressed one. */
  static @Nullable Wav open(BufferedInputStream in) throws IOException {
    if (!START.matcher(new String(in.readNBytes(12), ISO_8859_1)).matches()) {
      return null;
    }
    Wav wav = null;
    long longSize = 0;
    while (true) {
      String id = new String(take(in, 4).array(), ISO_8859_1);
      long size = Integer.toUnsignedLong(take(in, 4).getInt());
      if (id.equals("data")) {
        if (wav != null) {
          wav.size = size < PLACEHOLDER ? size : longSize > 0 ? longSize : UNKNOWN;
        }
        return wav;
      }
      ByteBuffer body = take(in, (int) Math.min(size, HEADER_BYTES_READ));
      in.skipNBytes(size - body.limit() + size % 2);
      if (id.equals("ds64") && size >= 16) {
        longSize = body.getLong(8);
      } else if (id.equals("fmt ") && size >= 16) {
        wav = ofFormat(in, body);
        if (wav == null) {
          return null;
        }
      }
    }
  }

  private static @Nullable Wav ofFormat(InputStream in, ByteBuffer format) {
    int tag =
        format.getChar(0) == EXTENSIBLE && format.limit() >= 26
            ? format.getChar(24)
            : format.getChar(0);
    int channels = format.getChar(2);
    int bytes = (format.getChar(14) + 7) / 8;
    Encoding encoding = Encoding.of(tag, bytes);
    return encoding == null || channels == 0 || format.getChar(12) != channels * bytes
        ? null
        : new Wav(in, encoding, format.getInt(4), channels);
  }

  /** The seconds that the header promises; NaN if it cannot be believed. */
  double length() {
    return size == UNKNOWN ? Double.NaN : seconds(size);
  }

  /** The seconds read so far. */
  double position() {
    return seconds(done);
  }

  /** Waits for so many seconds of each channel, or for the rest; null at the end. */
  float @Nullable [][] read(double seconds) throws IOException {
    if (size != UNKNOWN && size - done < frameBytes() && samplesGoOn()) {
      size = UNKNOWN;
    }
    long block = Math.min((long) (seconds * rate), MAX_BLOCK_BYTES / frameBytes()) * frameBytes();
    long left = size == UNKNOWN ? block : (size - done) / frameBytes() * frameBytes();
    byte[] bytes = new byte[(int) Math.min(block, left)];
    int frames = in.readNBytes(bytes, 0, bytes.length) / frameBytes();
    done += (long) frames * frameBytes();
    ByteBuffer data = ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN);
    float[][] samples = new float[channels][frames];
    for (int channel = 0; channel < channels; channel++) {
      for (int i = 0; i < frames; i++) {
        samples[channel][i] = encoding.decode(data, (i * channels + channel) * encoding.bytes);
      }
    }
    return frames == 0 ? null : samples;
  }

  /** Whether what follows the stated end is neither the file's end nor another chunk. */
  private boolean samplesGoOn() throws IOException {
    int from = (int) (size - done);
    in.mark(from + 5);
    String next = new String(in.readNBytes(from + 5), ISO_8859_1);
    in.reset();
    // A chunk of an odd size should be padded, but not every program does it.
    return next.length() == from + 5
        && !CHUNK.matcher(next).region(from + (int) (size % 2), from + 5).lookingAt()
        && !CHUNK.matcher(next).region(from, from + 4).lookingAt();
  }

  private int frameBytes() {
    return channels * encoding.bytes;
  }

  private double seconds(long bytes) {
    long frames = bytes / frameBytes();
    return (double) frames / rate;
  }

  private static ByteBuffer take(InputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN);
  }
}
