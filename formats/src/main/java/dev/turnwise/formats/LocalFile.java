package dev.turnwise.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A location on this machine. */
record LocalFile(Path path) implements Location {
  @Override
  public Kind kind() {
    if (InputFile.isStandardInput(path)) {
      return Kind.PIPE;
    }
    try {
      BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
      return file.isRegularFile() ? Kind.FILE : file.isDirectory() ? Kind.FOLDER : Kind.PIPE;
    } catch (IOException e) {
      return Kind.MISSING;
    }
  }

  @Override
  public String name() {
    Path name = path.toAbsolutePath().normalize().getFileName();
    return InputFile.isStandardInput(path) ? "stdin" : name == null ? "" : name.toString();
  }

  @Override
  public Location folder() {
    return new LocalFile(path.resolve("..").normalize());
  }

  @Override
  public Location resolve(String other) {
    return checked(other, () -> path.resolve(other));
  }

  @Override
  public Location locate(String other) {
    return checked(other, () -> path.getFileSystem().getPath(other));
  }

  private static Location checked(String text, Supplier<Path> path) {
    try {
      return new LocalFile(path.get());
    } catch (InvalidPathException e) {
      throw new BadInputException(
          text, "this system cannot spell that path; rename the file, or set LC_ALL=C.UTF-8", e);
    }
  }

  @Override
  public List<Location> list() throws IOException {
    try (Stream<Path> children = Files.list(path)) {
      return children.map(Location::of).toList();
    }
  }

  @Override
  public long size() throws IOException {
    return Files.size(path);
  }

  @Override
  public InputStream openAt(long offset) throws IOException {
    return offset == 0
        ? InputFile.openRaw(path)
        : Channels.newInputStream(Files.newByteChannel(path).position(offset));
  }

  @Override
  public String identity() {
    try {
      return (InputFile.isStandardInput(path) ? Path.of("/dev/stdin") : path)
          .toRealPath()
          .toString();
    } catch (IOException e) {
      return path.toAbsolutePath().normalize().toString();
    }
  }

  @Override
  public String toString() {
    return InputFile.name(path);
  }
}
