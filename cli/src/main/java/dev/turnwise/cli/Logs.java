package dev.turnwise.cli;

import dev.turnwise.cli.internal.LogFile;
import java.nio.file.Path;

/**
 * The released name of {@link LogFile}, which the commands use so as not to depend on the root.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
public final class Logs {
  private Logs() {}

  /** See {@link LogFile#moveTo}. */
  public static void moveTo(Path file) {
    LogFile.moveTo(file);
  }

  /** See {@link LogFile#pointer}. */
  public static String pointer() {
    return LogFile.pointer();
  }
}
