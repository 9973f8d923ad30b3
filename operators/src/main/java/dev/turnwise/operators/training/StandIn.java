package dev.turnwise.operators.training;

import dev.turnwise.formats.Location;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** A file under the name and in the folder of another: a part of it, or the copy of a pipe. */
record StandIn(Location original, long size, Bytes bytes) implements Location {
  @FunctionalInterface
  interface Bytes {
    InputStream from(long offset) throws IOException;
  }

  @Override
  public Kind kind() {
    return Kind.FILE;
  }

  @Override
  public InputStream openAt(long offset) throws IOException {
    return bytes.from(offset);
  }

  @Override
  public String name() {
    return original.name();
  }

  @Override
  public Location folder() {
    return original.folder();
  }

  @Override
  public Location resolve(String path) {
    return original.resolve(path);
  }

  @Override
  public Location locate(String path) {
    return original.locate(path);
  }

  @Override
  public List<Location> list() {
    return List.of();
  }

  @Override
  public String identity() {
    return original.identity();
  }

  @Override
  public String toString() {
    return original.toString();
  }
}
