package dev.turnwise.cli.audio;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The windows of the commands that take nothing but audio. */
final class WindowOptions {
  @Option(names = "--window", paramLabel = "S", description = "Seconds in a window. Default: 1.5.")
  @Nullable Double window;

  @Option(
      names = "--hop",
      paramLabel = "S",
      description = "Seconds from one window's start to the next. Default: half a window.")
  @Nullable Double hop;
}
