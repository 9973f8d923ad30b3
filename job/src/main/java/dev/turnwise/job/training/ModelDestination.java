package dev.turnwise.job.training;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.formats.AtomicFile;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.ModelFile;
import dev.turnwise.model.Model;
import dev.turnwise.operators.training.FlinkLocation;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.UUID;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;

/** Where {@code -o} points: standard output, a local file, or one of Flink's file systems. */
final class ModelDestination {
  private final String target;
  private final boolean remote;

  /** Refuses a place that cannot be written. */
  ModelDestination(String output) {
    target = output.startsWith("file:/") ? new Path(output).getPath() : output;
    remote = !output.equals("-") && !output.startsWith("file:/") && FlinkLocation.isRemote(output);
    if (!remote) {
      AtomicFile.checkWritable(local());
      return;
    }
    Path path = new Path(target);
    try {
      FileSystem files = FlinkLocation.fileSystem(path);
      if (files.exists(path) && files.getFileStatus(path).isDir()) {
        throw new BadInputException(target, "this is a folder; name a file to write");
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  void refuseToReplace(List<Location> inputs) {
    Location local = remote ? null : Location.of(local());
    // The usual case, and it spares a million files the question of who they are.
    if (local != null && local.kind() != Location.Kind.FILE) {
      return;
    }
    String identity = local == null ? new Path(target).toString() : local.identity();
    for (Location input : inputs) {
      if (input.identity().equals(identity) || input.identity().equals("file:" + identity)) {
        throw new BadInputException(
            target, "writing here would overwrite the input " + input + "; choose another name");
      }
    }
  }

  void write(Model model, PrintWriter standardOutput) {
    if (target.equals("-")) {
      standardOutput.print(ModelFile.toJson(model));
      standardOutput.flush();
    } else if (remote) {
      try {
        replace(new Path(target), ModelFile.toJson(model));
      } catch (IOException e) {
        throw failure(e);
      }
    } else {
      ModelFile.write(model, local());
    }
  }

  /**
   * HDFS and S3 do not rename onto a file, so there the old one steps aside until it is replaced.
   */
  private static void replace(Path path, String json) throws IOException {
    FileSystem files = FlinkLocation.fileSystem(path);
    Path draft = path.suffix("." + UUID.randomUUID() + ".tmp");
    try {
      try (OutputStream out = files.create(draft, FileSystem.WriteMode.NO_OVERWRITE)) {
        out.write(json.getBytes(UTF_8));
      }
      Path old = draft.suffix(".old");
      boolean movedAside = files.exists(path) && files.rename(path, old);
      boolean replaced = false;
      try {
        replaced = files.rename(draft, path);
      } finally {
        if (movedAside && !replaced) {
          files.rename(old, path);
        }
      }
      if (!replaced) {
        throw new IOException("the finished file cannot be renamed");
      }
      files.delete(old, false);
    } finally {
      files.delete(draft, false);
    }
  }

  private java.nio.file.Path local() {
    return java.nio.file.Path.of(target);
  }

  private BadInputException failure(IOException cause) {
    return new BadInputException(
        target, "cannot be written (" + cause.getMessage() + "); choose another place", cause);
  }
}
