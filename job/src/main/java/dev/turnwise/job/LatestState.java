package dev.turnwise.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.flink.configuration.CheckpointingOptions.CHECKPOINTS_DIRECTORY;
import static org.apache.flink.configuration.CheckpointingOptions.SAVEPOINT_DIRECTORY;
import static org.apache.flink.configuration.StateRecoveryOptions.RESTORE_MODE;
import static org.apache.flink.configuration.StateRecoveryOptions.SAVEPOINT_PATH;

import dev.turnwise.formats.BadInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.RecoveryClaimMode;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** Finds what an earlier job has left. Flink forgets it with the job, though the files stay. */
final class LatestState {
  private LatestState() {}

  /**
   * Names the newest in the folders of checkpoints and savepoints as the one to start from.
   *
   * @param seed a savepoint that the user has named, which only what has grown from it replaces
   */
  static void resumeFrom(Configuration flink, @Nullable String seed) {
    if (!flink.contains(CHECKPOINTS_DIRECTORY)) {
      throw new BadInputException("--resume", "there is no folder to search; give --state-dir");
    }
    Path checkpoints = new Path(flink.get(CHECKPOINTS_DIRECTORY));
    try {
      long since = seed == null ? Long.MIN_VALUE : firstUse(seed, checkpoints);
      // Checkpoints lie in a folder for each job.
      List<FileStatus> found = search(checkpoints, 2);
      if (flink.contains(SAVEPOINT_DIRECTORY)) {
        found.addAll(search(new Path(flink.get(SAVEPOINT_DIRECTORY)), 1));
      }
      found.stream()
          .filter(metadata -> metadata.getModificationTime() > since)
          .max(Comparator.comparingLong(FileStatus::getModificationTime))
          .ifPresent(metadata -> startFrom(metadata.getPath().getParent(), flink));
    } catch (IOException e) {
      throw new BadInputException(
          "--resume",
          "the job's folders cannot be searched (" + e + "); check that this node reaches them",
          e);
    }
  }

  private static void startFrom(Path saved, Configuration flink) {
    flink.set(SAVEPOINT_PATH, saved.toString());
    if (saved.getName().startsWith("chk-")) {
      flink.set(RESTORE_MODE, RecoveryClaimMode.CLAIM);
    }
  }

  /** By the file system's clock, from a file that is left for the purpose. */
  private static long firstUse(String seed, Path folder) throws IOException {
    Path mark = new Path(folder, "started-from-" + UUID.nameUUIDFromBytes(seed.getBytes(UTF_8)));
    FileSystem files = mark.getFileSystem();
    if (!files.exists(mark)) {
      files.create(mark, FileSystem.WriteMode.NO_OVERWRITE).close();
    }
    return files.getFileStatus(mark).getModificationTime();
  }

  private static List<FileStatus> search(Path folder, int depth) throws IOException {
    List<FileStatus> found = new ArrayList<>();
    FileSystem files = folder.getFileSystem();
    FileStatus[] children = files.exists(folder) ? files.listStatus(folder) : new FileStatus[0];
    if (children == null) {
      throw new IOException(folder + " cannot be listed");
    }
    for (FileStatus child : children) {
      if (child.getPath().getName().equals("_metadata")) {
        found.add(child);
      } else if (child.isDir() && depth > 0) {
        found.addAll(search(child.getPath(), depth - 1));
      }
    }
    return found;
  }
}
