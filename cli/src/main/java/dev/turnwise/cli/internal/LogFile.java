package dev.turnwise.cli.internal;

import java.nio.file.Path;
import org.apache.logging.log4j.core.config.Configurator;

/**
 * Where logs go: to a file, or with {@code --verbose} to standard error. {@code log4j2.xml} reads
 * the properties set here, so a command that logs nothing never pays for starting Log4j.
 */
public final class LogFile {
  private static final String FILE = "turnwise.log";
  private static final String VERBOSE = "turnwise.verbose";

  private LogFile() {}

  public static void start(boolean verbose) {
    System.setProperty(VERBOSE, Boolean.toString(verbose));
    System.setProperty(FILE, file().toString());
  }

  /** Logs to that file from now on, unless the logs go to standard error. */
  public static void moveTo(Path file) {
    System.setProperty(FILE, file.toAbsolutePath().toString());
    Configurator.reconfigure();
  }

  /** For the end of a message: "see /home/ada/.local/state/turnwise/turnwise.log". */
  public static String pointer() {
    return Boolean.getBoolean(VERBOSE) ? "see the log above" : "see " + file();
  }

  private static Path file() {
    String chosen = System.getProperty(FILE);
    if (chosen != null) {
      return Path.of(chosen);
    }
    String state = System.getenv().getOrDefault("XDG_STATE_HOME", "");
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    return (state.isEmpty() ? Path.of(home, ".local", "state") : Path.of(state))
        .resolve("turnwise/turnwise.log");
  }
}
