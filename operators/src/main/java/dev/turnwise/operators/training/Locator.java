package dev.turnwise.operators.training;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.Location;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Finds, in any of the job's processes, what a path meant where the job was submitted. */
public final class Locator implements Serializable {
  private static final long serialVersionUID = 1;

  private final String workingFolder;
  private final @Nullable String scratch;

  private Locator(String workingFolder, @Nullable String scratch) {
    this.workingFolder = workingFolder;
    this.scratch = scratch;
  }

  /**
   * For a cluster inside this process. Pipes, which can be read once only, are copied to scratch.
   */
  public static Locator inProcess(Path scratch) {
    return new Locator("", scratch.toString());
  }

  /** For a cluster of other processes, whose working folders are not this one. */
  public static Locator onCluster() {
    return new Locator(Path.of("").toAbsolutePath().toString(), null);
  }

  Location locate(String path) {
    if (FlinkLocation.isRemote(path)) {
      return new FlinkLocation(new org.apache.flink.core.fs.Path(path), this::locate);
    }
    Location local = Location.of(Path.of(path.equals("-") ? "" : workingFolder)).resolve(path);
    return local.kind() == Location.Kind.PIPE ? copyOf(local) : local;
  }

  private Location copyOf(Location pipe) {
    if (scratch == null) {
      throw new BadInputException(
          pipe, "a cluster cannot read a pipe; save it as a file that every node can reach");
    }
    Path copy = Path.of(scratch, "pipe-" + UUID.randomUUID());
    try (InputStream in = pipe.openAt(0)) {
      return new StandIn(pipe, Files.copy(in, copy), Location.of(copy)::openAt);
    } catch (IOException e) {
      throw InputFile.failure(pipe, e);
    }
  }
}
