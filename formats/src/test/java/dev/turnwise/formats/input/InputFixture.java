package dev.turnwise.formats.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Location;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.testing.EmbeddingBytes;
import dev.turnwise.testing.SharedData;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.io.TempDir;

/** Writes files, and shows what is read from them as short lines. */
abstract class InputFixture {
  static final Timing WINDOWS = new Timing(null, new Timing.Windows(1.5, 1));
  static final Path NUMPY =
      SharedData.CHECKOUT.resolve("formats/src/test/resources/fixtures/numpy");

  @TempDir Path folder;

  /** The embedding of row n in all samples. */
  static float[] row(int n) {
    return new float[] {n + 0.5f, -1.25f, 3};
  }

  /** How {@link #events} shows row n as a segment of 1.5 s. */
  static String segment(String stream, double start, int n) {
    return stream + " " + start + "-" + (start + 1.5) + " " + Arrays.toString(row(n));
  }

  static Timing segments(Path file) {
    return new Timing(Location.of(file), null);
  }

  Path write(String name, String... lines) {
    return write(name, (String.join("\n", lines) + "\n").getBytes(UTF_8));
  }

  Path write(String name, byte[]... parts) {
    try {
      Path file = folder.resolve(name);
      Files.createDirectories(file.getParent());
      return Files.write(file, EmbeddingBytes.join(parts));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Inputs inputs(Object... inputs) {
    return Inputs.list(Arrays.stream(inputs).map(String::valueOf).toList());
  }

  static List<String> rows(Inputs inputs) {
    List<String> rows = new ArrayList<>();
    inputs.rows().drain(row -> rows.add(row.id() + " " + Arrays.toString(row.vector())));
    return rows;
  }

  List<String> events(Timing timing, Object... inputs) {
    return events(timing, inputs(inputs));
  }

  List<String> events(Timing timing, Inputs inputs) {
    return events(new EventReader(inputs, timing));
  }

  List<String> events(EventReader reader) {
    List<String> events = new ArrayList<>();
    reader.drain(item -> events.add(show(item).replace(folder + File.separator, "")));
    return events;
  }

  private static String show(Item item) {
    if (item instanceof Item.Rejected rejected) {
      return item.place() + " " + rejected.fault().reason().code();
    }
    if (item instanceof Item.Event event) {
      return event.event() instanceof Segment s
          ? s.stream() + " " + s.start() + "-" + s.end() + " " + Arrays.toString(s.embedding())
          : event.event().getClass().getSimpleName() + " " + event.event().stream();
    }
    return item.place() + ": " + ((Item.Note) item).message();
  }

  static void assertRefused(ThrowingCallable reading, String... words) {
    assertThatThrownBy(reading)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(words);
  }
}
