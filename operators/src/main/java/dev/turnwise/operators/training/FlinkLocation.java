package dev.turnwise.operators.training;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.Location;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;
import org.apache.flink.core.fs.UnsupportedFileSystemSchemeException;
import org.jspecify.annotations.Nullable;

/** A location on one of Flink's file systems, such as HDFS or S3. */
public final class FlinkLocation implements Location {
  private static final Pattern URI = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]+:/.*");

  private final Path path;
  private final Function<String, Location> locate;

  /** Kept, since on an object store each question is a request. */
  private @Nullable FileStatus status;

  FlinkLocation(Path path, Function<String, Location> locate) {
    this.path = path;
    this.locate = locate;
  }

  /** Whether Flink opens this path: it has a scheme, or the default file system is not local. */
  public static boolean isRemote(String path) {
    return URI.matcher(path).matches() || !FileSystem.getDefaultFsUri().getScheme().equals("file");
  }

  /** Throws {@link BadInputException} if Flink has none for the path's scheme. */
  public static FileSystem fileSystem(Path path) throws IOException {
    try {
      return path.getFileSystem();
    } catch (UnsupportedFileSystemSchemeException e) {
      throw new BadInputException(
          path,
          "Flink has no file system for this scheme here; run the job's jar on a cluster that has the plugin, or give a local copy",
          e);
    }
  }

  @Override
  public Kind kind() {
    try {
      return status().isDir() ? Kind.FOLDER : Kind.FILE;
    } catch (FileNotFoundException e) {
      return Kind.MISSING;
    } catch (IOException e) {
      throw InputFile.failure(this, e);
    }
  }

  @Override
  public String name() {
    return path.getName();
  }

  @Override
  public Location folder() {
    return path.getParent() == null ? this : new FlinkLocation(path.getParent(), locate);
  }

  @Override
  public Location resolve(String other) {
    if (URI.matcher(other).matches()) {
      return locate(other);
    }
    // Path's own way to join would take an absolute path for a relative one.
    var uri = path.toUri();
    String whole = other.startsWith("/") ? other : uri.getPath() + "/" + other;
    return new FlinkLocation(new Path(uri.getScheme(), uri.getAuthority(), whole), locate);
  }

  @Override
  public Location locate(String other) {
    return locate.apply(other);
  }

  @Override
  public List<Location> list() throws IOException {
    FileStatus[] children = fileSystem(path).listStatus(path);
    if (children == null) {
      throw new IOException("the folder cannot be listed");
    }
    return Arrays.stream(children).map(this::listed).toList();
  }

  private Location listed(FileStatus child) {
    FlinkLocation location = new FlinkLocation(child.getPath(), locate);
    location.status = child;
    return location;
  }

  @Override
  public long size() throws IOException {
    return status().getLen();
  }

  @Override
  public InputStream openAt(long offset) throws IOException {
    FSDataInputStream in = fileSystem(path).open(path);
    try {
      in.seek(offset);
      return in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  @Override
  public String identity() {
    return path.toString();
  }

  @Override
  public String toString() {
    return path.toString();
  }

  private FileStatus status() throws IOException {
    if (status == null) {
      status = fileSystem(path).getFileStatus(path);
    }
    return status;
  }
}
