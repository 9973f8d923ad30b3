package dev.turnwise.cli.local;

import static dev.turnwise.cli.local.Manifest.Key.NAMED_SAVEPOINT;
import static dev.turnwise.cli.local.Manifest.Key.OWN_SAVEPOINT;
import static dev.turnwise.cli.local.Manifest.Key.SEED;

import dev.turnwise.job.SavedState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A state folder's checkpoints and savepoints. Flink itself would start from nothing, silently. */
final class Snapshots {
  private static final String METADATA = "_metadata";

  private final Path root;
  private final Manifest manifest;

  /**
   * A place to go on from.
   *
   * @param claimable whether it is a checkpoint of this folder, which Flink may delete in its time
   */
  record Snapshot(Path folder, SavedState state, boolean claimable) {
    Instant takenAt() throws IOException {
      return Files.getLastModifiedTime(folder.resolve(METADATA)).toInstant();
    }
  }

  Snapshots(Path root, Manifest manifest) {
    this.root = root;
    this.manifest = manifest;
  }

  Path checkpoints() {
    return root.resolve("checkpoints");
  }

  Path savepoints() {
    return root.resolve("savepoints");
  }

  /** The newest that is whole: a crash leaves later ones that are not. */
  Optional<Snapshot> latest() throws IOException {
    return all().stream()
        .filter(folder -> Files.exists(folder.resolve(METADATA)))
        .map(this::read)
        .max(Comparator.comparingLong(snapshot -> snapshot.state().id()))
        .or(() -> manifest.get(SEED).map(seed -> read(Path.of(seed))));
  }

  /** The snapshot at a path or a {@code file:} URI. */
  Snapshot named(String location) throws IOException {
    var unused = SavedState.read(location);
    return read(folderOf(location));
  }

  /** Whether the folder's state descends from that snapshot, which may be gone by now. */
  boolean grewFrom(String location) throws IOException {
    return manifest.has(NAMED_SAVEPOINT, folderOf(location).toString());
  }

  /** Makes the snapshot that a user has named the latest. Returns where the others have gone. */
  Map<Path, Path> adoptNamed(Snapshot seed) throws IOException {
    Map<Path, Path> moves = adopt(seed);
    manifest.set(NAMED_SAVEPOINT, seed.folder().toString());
    return moves;
  }

  /** Makes a snapshot the latest. The folder's own are set aside, not deleted. */
  Map<Path, Path> adopt(Snapshot seed) throws IOException {
    Map<Path, Path> moves = new HashMap<>();
    for (Path folder : all()) {
      if (!folder.equals(seed.folder())) {
        Path aside = Files.createTempDirectory(Files.createDirectories(replaced()), "");
        moves.put(folder, Files.move(folder, aside.resolve(folder.getFileName())));
      }
    }
    manifest.set(OWN_SAVEPOINT, "");
    manifest.set(SEED, seed.folder().toString());
    return moves;
  }

  /** Takes back what an adoption has set aside. */
  void bringBack(Map<Path, Path> moves) throws IOException {
    for (Map.Entry<Path, Path> move : moves.entrySet()) {
      // The start that failed may have begun a checkpoint of the same number.
      Folders.delete(move.getKey());
      Files.move(move.getValue(), move.getKey());
      Folders.delete(move.getValue().resolve("..").normalize());
    }
  }

  /** Deletes all among the checkpoints that neither this snapshot nor one set aside needs. */
  void tidy(Optional<Snapshot> latest) throws IOException {
    List<Path> kept = new ArrayList<>();
    latest.ifPresent(snapshot -> kept.add(snapshot.folder().resolve(METADATA)));
    if (Files.isDirectory(replaced())) {
      try (Stream<Path> setAside = Files.walk(replaced())) {
        setAside.filter(file -> file.endsWith(METADATA)).forEach(kept::add);
      }
    }
    new SharedFiles(checkpoints()).keepOnlyFor(kept);
  }

  /** Or a copy of the folder would read the original's files, and then delete them. */
  void pointAtOwnFiles(Snapshot checkpoint) throws IOException {
    new SharedFiles(checkpoints()).adopt(checkpoint.folder().resolve(METADATA));
  }

  /** Records a clean stop, and deletes the savepoint of the one before. */
  void stoppedAt(Snapshot savepoint) throws IOException {
    Optional<String> previous = manifest.get(OWN_SAVEPOINT);
    manifest.set(OWN_SAVEPOINT, savepoint.folder().getFileName().toString());
    for (Path folder : savepointFolders()) {
      if (previous.filter(folder::endsWith).isPresent()) {
        Folders.delete(folder);
      }
    }
  }

  private Path replaced() {
    return root.resolve("replaced");
  }

  private static Path folderOf(String location) throws IOException {
    Path path = Path.of(new org.apache.flink.core.fs.Path(location).getPath()).toAbsolutePath();
    Path folder = (path.endsWith(METADATA) ? path.resolve("..") : path).normalize();
    return Files.exists(folder) ? folder.toRealPath() : folder;
  }

  private Snapshot read(Path folder) {
    return new Snapshot(
        folder, SavedState.read(Folders.uri(folder)), folder.startsWith(checkpoints()));
  }

  private List<Path> all() throws IOException {
    List<Path> all = new ArrayList<>(checkpointFolders());
    all.addAll(savepointFolders());
    return all;
  }

  private List<Path> checkpointFolders() throws IOException {
    return Folders.children(checkpoints(), "chk-[0-9]+");
  }

  private List<Path> savepointFolders() throws IOException {
    return Folders.children(savepoints(), "savepoint-.+");
  }
}
