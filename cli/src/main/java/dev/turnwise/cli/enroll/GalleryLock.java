package dev.turnwise.cli.enroll;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.turnwise.formats.ScratchFile;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;

/**
 * Makes one user's changes of galleries wait for each other, so that none is lost. The lock cannot
 * be on the gallery itself, which every change replaces.
 */
final class GalleryLock {
  private GalleryLock() {}

  static void holdFor(Runnable change) {
    String name = "turnwise-enroll-%x.lock".formatted(System.getProperty("user.name").hashCode());
    Path file = Path.of(System.getProperty("java.io.tmpdir"), name);
    try (FileChannel channel = FileChannel.open(file, CREATE, WRITE, NOFOLLOW_LINKS);
        FileLock unusedLock = channel.lock()) {
      change.run();
    } catch (IOException e) {
      throw ScratchFile.failure(e);
    }
  }
}
