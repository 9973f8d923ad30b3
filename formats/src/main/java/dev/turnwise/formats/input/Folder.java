package dev.turnwise.formats.input;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.internal.FileBytes;
import dev.turnwise.formats.internal.FileNames;
import dev.turnwise.formats.internal.rows.KeyedRow;
import dev.turnwise.formats.internal.text.BinaryKinds;
import dev.turnwise.formats.table.Column;
import dev.turnwise.formats.text.JsonRecords;
import dev.turnwise.formats.text.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the files that may hold embeddings in a folder and all below it. */
final class Folder {
  private static final Pattern EVENT =
      Pattern.compile("\"embedding\"\\s*:\\s*[\\[\"]|\"type\"\\s*:\\s*\"enroll\"");
  private static final Pattern FIELD = Pattern.compile("\"([^\"]{1,40})\"\\s*:");
  private static final Pattern PYTHON =
      Pattern.compile("pkl|pickle|pth?|safetensors|parquet|feather|h5|hdf5");
  private static final int ROWS_PROBED = 20;
  private static final int MAX_PROBED = 1 << 16;

  private final List<EmbeddingFile> files = new ArrayList<>();

  /** Plain lists of numbers, which among other embeddings are more likely scores or a mean. */
  private final List<EmbeddingFile> unnamed = new ArrayList<>();

  private @Nullable FileBytes fromPython;

  private Folder(Location root) {
    FolderWalk.walk(root, this::add);
  }

  /** Whether a file in it surely does. One that cannot be read may be anything. */
  static boolean holdsEmbeddings(Location root) {
    try {
      return new Folder(root).files.stream().anyMatch(Folder::startsWell);
    } catch (BadInputException e) {
      return false;
    }
  }

  /** Refuses a folder in which no file holds embeddings. */
  static List<EmbeddingFile> list(Location root) {
    Folder folder = new Folder(root);
    if (folder.files.stream().anyMatch(file -> file.stored().isUsed())) {
      return folder.files;
    }
    List<EmbeddingFile> plain = folder.unnamed.stream().filter(Folder::startsWell).toList();
    if (plain.isEmpty()) {
      throw new BadInputException(
          root, "no file in this folder holds embeddings" + folder.whyNot());
    }
    return plain;
  }

  private String whyNot() {
    FileBytes foreign = fromPython;
    Optional<String> conversion =
        foreign == null ? Optional.empty() : BinaryKinds.explainPython(foreign.head());
    BadInputException example = files.isEmpty() ? null : files.get(0).stored().passedOver();
    return conversion
        .map(why -> " that can be read: " + foreign + ": " + why)
        .orElse(
            example == null
                ? "; give .jsonl, .ark, .scp, .npy, .npz, .csv or .tsv files"
                : ": " + example.getMessage());
  }

  private void add(FileBytes bytes, String path) {
    String extension = FileNames.extension(path);
    Format format = Format.ofName(path);
    if (extension.equals("txt")) {
      format = Format.ofHead(Format.headOf(bytes)) == Format.ARK ? Format.ARK : Format.TABLE;
    }
    if (format == null) {
      fromPython = fromPython == null && PYTHON.matcher(extension).matches() ? bytes : fromPython;
      return;
    }
    EmbeddingFile file = new EmbeddingFile(bytes, format, FileNames.stem(path), true);
    boolean isSure =
        format == Format.JSON
            ? namesEmbeddings(file)
            : format == Format.ARK || !extension.equals("txt");
    (isSure ? files : unnamed).add(file);
  }

  /** Tells embeddings from models, manifests and results. */
  private static boolean namesEmbeddings(EmbeddingFile file) {
    FileBytes bytes = file.stored().bytes();
    boolean isNamed = false;
    try (JsonRecords records = new JsonRecords(bytes.open(), bytes)) {
      int probed = 0;
      for (JsonRecords.Json json = records.next();
          json != null && probed < MAX_PROBED;
          json = records.next()) {
        String text = Line.decode(json.bytes(), json.bytes().length);
        if (EVENT.matcher(text).find()) {
          return true;
        }
        // A table by column may have a long one of starts before its embeddings.
        isNamed |=
            FIELD
                .matcher(text)
                .results()
                .anyMatch(
                    field ->
                        Column.EMBEDDING.isNamed(field.group(1))
                            || Column.START.isNamed(field.group(1)));
        probed += json.bytes().length + 1;
      }
    }
    return isNamed && startsWell(file);
  }

  /** Whether one of its first rows is an embedding, though it may be anything else. */
  private static boolean startsWell(EmbeddingFile file) {
    try (Cursor<KeyedRow> rows = file.stored().rows()) {
      return Stream.generate(rows::next)
          .limit(ROWS_PROBED)
          .anyMatch(keyed -> keyed != null && keyed.row().vector().length > 2);
    } catch (BadInputException e) {
      return false;
    }
  }
}
