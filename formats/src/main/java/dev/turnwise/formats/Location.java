package dev.turnwise.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;

/**
 * A file or folder on any file system, so that a cluster reads object stores with the code that
 * reads a disk. {@code toString} is what messages call it.
 */
public interface Location {
  /** What is there. A {@code PIPE} can be read only once, from its start. */
  enum Kind {
    FILE,
    FOLDER,
    PIPE,
    MISSING
  }

  /** A local path; {@code -} is standard input. */
  static Location of(Path path) {
    return new LocalFile(path);
  }

  Kind kind();

  /** The last part of the path. */
  String name();

  /** The folder that holds this; a root is its own. */
  Location folder();

  /** A path from this folder, or an absolute one. */
  Location resolve(String path);

  /** A path as a user would give it: from the working folder, or an absolute one. */
  Location locate(String path);

  /** A folder's files and folders, in any order. */
  List<Location> list() throws IOException;

  /** A file's stored bytes. */
  long size() throws IOException;

  /** The stored bytes from an offset on. */
  InputStream openAt(long offset) throws IOException;

  /** The same text for all paths that lead to one file. */
  String identity();

  /** The content, buffered and with gzip undone. */
  default InputStream open() {
    try {
      return InputFile.unpack(openAt(0), this);
    } catch (IOException e) {
      throw InputFile.failure(this, e);
    }
  }
}
