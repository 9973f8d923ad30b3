package dev.turnwise.formats.gallery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.turnwise.formats.AtomicFile;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.formats.gallery.GalleryVoices.Sample;
import dev.turnwise.formats.text.JsonRecords;
import dev.turnwise.formats.text.TextFile;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.OutputEvent.Summary;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;

/**
 * Reads and changes a gallery. A change is atomic, and keeps comments, layout and unknown fields.
 * Every failure is a {@link BadInputException}.
 */
@Internal
public final class GalleryFile {
  private GalleryFile() {}

  /**
   * The file's enrolments and exported voices, which may be none.
   *
   * @param warnings is told, in words for a user, of speakers who are not used or may be mislinked
   */
  public static List<Enroll> read(Path path, Consumer<String> warnings) {
    GalleryRecords records =
        new GalleryRecords(new JsonRecords(InputFile.openRaw(path), InputFile.name(path)));
    return GalleryVoices.of(records, warnings).stream().map(Sample::enroll).toList();
  }

  /** As {@link #read}, for diarizing: a file with no voice is refused. */
  public static List<Enroll> readVoices(Path path, Consumer<String> warnings) {
    List<Enroll> gallery = read(path, warnings);
    if (gallery.isEmpty()) {
      throw new BadInputException(
          path, "the gallery is empty; add a voice with turnwise enroll, or leave out --gallery");
    }
    return gallery;
  }

  /** Adds an enrolment at the end, or makes the file. */
  public static void add(Path path, Enroll enroll) {
    JsonText text = new JsonText(Files.exists(path) ? TextFile.readString(path) : "", path);
    GalleryRecords unusedCheck = new GalleryRecords(text.records());
    write(path, text.append(new String(new EventEncoder().encode(enroll), UTF_8)));
  }

  /** Removes these names' enrolments, and their entries in summaries. */
  public static void remove(Path path, Set<String> names) {
    JsonText text = new JsonText(TextFile.readString(path), path);
    GalleryRecords records = new GalleryRecords(text.records());
    Map<Integer, Set<FloatBuffer>> voices =
        GalleryVoices.of(records, warning -> {}).stream()
            .filter(sample -> names.contains(sample.enroll().speaker()))
            .collect(
                groupingBy(
                    Sample::record,
                    mapping(sample -> FloatBuffer.wrap(sample.enroll().vector()), toSet())));
    write(
        path,
        text.replace(
            (index, record) -> {
              Set<FloatBuffer> gone = voices.get(index);
              Summary summary = records.summaries.get(index);
              if (gone == null) {
                return record;
              }
              return summary == null ? null : without(gone, summary, record);
            }));
  }

  private static String without(Set<FloatBuffer> voices, Summary summary, String record) {
    try {
      JsonNode json = new ObjectMapper().readTree(record);
      Iterator<JsonNode> entries = json.get("speakers").elements();
      for (Summary.Speaker speaker : summary.speakers()) {
        entries.next();
        if (speaker.voice() != null && voices.contains(FloatBuffer.wrap(speaker.voice()))) {
          entries.remove();
        }
      }
      return json.toString();
    } catch (IOException e) {
      throw new UncheckedIOException("a record that has been decoded is JSON", e);
    }
  }

  private static void write(Path path, JsonText text) {
    AtomicFile.write(
        path,
        file -> {
          try (OutputStream out =
              path.toString().endsWith(".gz") ? new GZIPOutputStream(file) : file) {
            out.write(text.text().getBytes(UTF_8));
          }
        });
  }
}
