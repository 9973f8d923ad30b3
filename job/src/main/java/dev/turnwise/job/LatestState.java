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
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.core.execution.RecoveryClaimMode;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/** Finds what an earlier job has left. Flink forgets it with the job, though the files stay. */
final class LatestState {
  private final Configuration flink;
  private final Path checkpoints;

  /** Its age tells which state has grown from the savepoint that the user has named, if any. */
  private final @Nullable Path seedMark;

  LatestState(Configuration flink) {
    if (!flink.contains(CHECKPOINTS_DIRECTORY)) {
      throw new BadInputException("--resume", "there is no folder to search; give --state-dir");
    }
    if (!flink.get(DeploymentOptions.PROGRAM_CONFIG_ENABLED)) {
      throw new BadInputException(
          "--resume",
          "the cluster lets no job say where it starts; leave this out, and have the cluster restore it");
    }
    this.flink = flink;
    checkpoints = new Path(flink.get(CHECKPOINTS_DIRECTORY));
    seedMark =
        flink
            .getOptional(SAVEPOINT_PATH)
            .map(seed -> "started-from-" + UUID.nameUUIDFromBytes(seed.getBytes(UTF_8)))
            .map(name -> new Path(checkpoints, name))
            .orElse(null);
  }

  /** Names the newest checkpoint or savepoint as the one to start from, and says which it is. */
  String choose() {
    try {
      long since = seedUsedAt();
      // Checkpoints lie in a folder for each job.
      List<FileStatus> found = search(checkpoints, 2);
      if (flink.contains(SAVEPOINT_DIRECTORY)) {
        found.addAll(search(new Path(flink.get(SAVEPOINT_DIRECTORY)), 1));
      }
      found.stream()
          .filter(metadata -> metadata.getModificationTime() > since)
          .max(Comparator.comparingLong(FileStatus::getModificationTime))
          .ifPresent(metadata -> startFrom(metadata.getPath().getParent()));
    } catch (IOException e) {
      throw new BadInputException(
          "--resume",
          "the job's folders cannot be searched (" + e + "); check that this node reaches them",
          e);
    }
    return flink
        .getOptional(SAVEPOINT_PATH)
        .map(saved -> "resuming from " + saved)
        .orElse(
            "no saved state was found, so the job begins anew; if it was stopped into another folder, cancel it and give --from-savepoint");
  }

  /** To be called when nothing can refuse the start any more. */
  void markSeedAsUsed() throws IOException {
    if (seedMark != null && !seedMark.getFileSystem().exists(seedMark)) {
      seedMark.getFileSystem().create(seedMark, FileSystem.WriteMode.OVERWRITE).close();
    }
  }

  private long seedUsedAt() throws IOException {
    if (seedMark == null) {
      return Long.MIN_VALUE;
    }
    FileSystem files = seedMark.getFileSystem();
    return files.exists(seedMark)
        ? files.getFileStatus(seedMark).getModificationTime()
        : Long.MAX_VALUE;
  }

  private void startFrom(Path saved) {
    flink.set(SAVEPOINT_PATH, saved.toString());
    if (saved.getName().startsWith("chk-")) {
      flink.set(RESTORE_MODE, RecoveryClaimMode.CLAIM);
    }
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
