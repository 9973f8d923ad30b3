package dev.turnwise.formats.input;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.internal.FileBytes;
import dev.turnwise.formats.internal.FileNames;
import dev.turnwise.formats.text.JsonRecords;
import dev.turnwise.formats.text.Line;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the files that may hold embeddings in a folder and all below it. */
final class Folder {
  /** Hidden files, editors' locks, and what a Kaldi data folder keeps beside its x-vectors. */
  private static final Pattern OTHER =
      Pattern.compile("(?i)\\..*|~\\$.*|__MACOSX|(wav|feats|vad|cmvn)\\.scp");

  private static final Pattern EVENT =
      Pattern.compile("\"embedding\"\\s*:\\s*[\\[\"]|\"type\"\\s*:\\s*\"enroll\"");
  private static final int MAX_PROBED = 1 << 16;

  private final List<EmbeddingFile> files = new ArrayList<>();
  private final Set<String> visited = new HashSet<>();

  private Folder() {}

  /** Refuses a folder in which no file holds embeddings. */
  static List<EmbeddingFile> list(Location root) {
    Folder folder = new Folder();
    folder.walk(root, "");
    if (folder.files.stream().noneMatch(file -> file.stored().isUsed())) {
      BadInputException example =
          folder.files.isEmpty() ? null : folder.files.get(0).stored().passedOver();
      throw new BadInputException(
          root,
          "no file in this folder holds embeddings"
              + (example == null
                  ? "; give .jsonl, .ark, .scp, .npy, .npz, .csv or .tsv files"
                  : ": " + example.getMessage()));
    }
    return folder.files;
  }

  private void walk(Location folder, String prefix) {
    // Links can lead in a circle.
    if (!visited.add(folder.identity())) {
      return;
    }
    Map<String, Location> children = new TreeMap<>(FileNames.ORDER);
    try {
      folder.list().forEach(child -> children.put(child.name(), child));
    } catch (IOException e) {
      throw InputFile.failure(folder, e);
    }
    children.keySet().removeIf(name -> OTHER.matcher(name).matches());
    children.forEach((name, child) -> visit(child, prefix + FileNames.composed(name)));
  }

  private void visit(Location child, String path) {
    Location.Kind kind = child.kind();
    if (kind == Location.Kind.FOLDER) {
      walk(child, path + "/");
    } else if (kind != Location.Kind.PIPE) {
      // A broken link with a fitting name is kept, so that reading it tells the user.
      FileBytes bytes = new FileBytes(child, kind);
      Format format = formatOf(bytes, path);
      if (format != null) {
        files.add(new EmbeddingFile(bytes, format, FileNames.stem(path), true));
      }
    }
  }

  private static @Nullable Format formatOf(FileBytes bytes, String path) {
    Format format = Format.ofName(path);
    if (format == Format.JSON) {
      return holdsEvents(bytes) ? format : null;
    }
    if (FileNames.extension(path).equals("txt")) {
      return Format.ofContent(bytes) == Format.ARK ? Format.ARK : null;
    }
    return format;
  }

  /** Tells input events from models, manifests and results. */
  private static boolean holdsEvents(FileBytes bytes) {
    try (JsonRecords records = new JsonRecords(bytes.open(), bytes)) {
      int probed = 0;
      for (JsonRecords.Json json = records.next();
          json != null && probed < MAX_PROBED;
          json = records.next()) {
        if (EVENT.matcher(Line.decode(json.bytes(), json.bytes().length)).find()) {
          return true;
        }
        probed += json.bytes().length + 1;
      }
      return false;
    }
  }
}
