package dev.turnwise.cli.audio;

import dev.turnwise.audio.Sound;
import dev.turnwise.formats.InputFile;
import dev.turnwise.model.event.Limits;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A live source. Its address may hold a password, so no message shows it. */
record Source(String name, String address) {
  private static final String STANDARD_INPUT = "-";

  /** From arguments of the form {@code NAME=URL}. Throws IllegalArgumentException. */
  static List<Source> parse(List<String> arguments) {
    List<Source> sources = new ArrayList<>();
    for (String argument : arguments) {
      String[] parts = argument.split("=", 2);
      if (parts.length < 2 || parts[0].isEmpty() || parts[1].isEmpty() || parts[0].contains(":/")) {
        throw new IllegalArgumentException(
            "source %s is not NAME=URL; write it like news=https://example.org/live.mp3"
                .formatted(sources.size() + 1));
      }
      Source source = new Source(parts[0], parts[1]);
      source.check(sources);
      sources.add(source);
    }
    return sources;
  }

  private void check(List<Source> earlier) {
    // Leaves room for a channel's number.
    if (name.length() > Limits.MAX_ID_LENGTH - 3) {
      throw new IllegalArgumentException(
          "a source's name is longer than "
              + (Limits.MAX_ID_LENGTH - 3)
              + " characters; shorten it");
    }
    if (earlier.stream().anyMatch(other -> other.name.equals(name))) {
      throw new IllegalArgumentException("two sources are called " + name + "; rename one");
    }
    if (isStandardInput() && earlier.stream().anyMatch(Source::isStandardInput)) {
      throw new IllegalArgumentException(
          "standard input can be read only once; give - for one source only");
    }
    if (!isStandardInput() && !file().exists() && !address.matches("(?s)[a-zA-Z][\\w+.-]*:.+")) {
      throw new IllegalArgumentException(
          name + " is neither a file nor a URL; check the path, or put its protocol in front");
    }
  }

  boolean isStandardInput() {
    return address.equals(STANDARD_INPUT);
  }

  /** Whether opening it again could give more, and not the same or nothing. */
  boolean canReconnect() {
    return !isStandardInput() && !file().isFile();
  }

  Sound open() {
    if (isStandardInput()) {
      return Sound.ofPipe(InputFile.openRaw(Path.of(STANDARD_INPUT)));
    }
    return file().isFile()
        ? Sound.ofFile(file().toPath())
        : Sound.at(file().exists() ? "file:" + address : address);
  }

  private File file() {
    return new File(address);
  }

  @Override
  public String toString() {
    return name;
  }
}
