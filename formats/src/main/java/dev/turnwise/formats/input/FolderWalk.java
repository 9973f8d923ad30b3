package dev.turnwise.formats.input;

import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.internal.FileBytes;
import dev.turnwise.formats.internal.FileNames;
import java.io.IOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/** Visits the files in a folder and all below it, in order of name. */
final class FolderWalk {
  /** Hidden files, editors' locks, and what a Kaldi data folder keeps beside its x-vectors. */
  private static final Pattern OTHER =
      Pattern.compile("(?i)\\..*|~\\$.*|__MACOSX|(wav|feats|vad|cmvn)\\.scp");

  private final Set<String> visited = new HashSet<>();
  private final BiConsumer<FileBytes, String> found;

  private FolderWalk(BiConsumer<FileBytes, String> found) {
    this.found = found;
  }

  /** Gives each file with its path within the root. */
  static void walk(Location root, BiConsumer<FileBytes, String> found) {
    new FolderWalk(found).walk(root, "");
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
      found.accept(new FileBytes(child, kind), path);
    }
  }
}
