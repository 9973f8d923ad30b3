package dev.turnwise.formats.text;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.model.annotation.Internal;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;

/** A client's settings, as {@code key=value} lines. They may be secret, so none is quoted. */
@Internal
public final class PropertiesFile {
  private PropertiesFile() {}

  public static Map<String, String> read(Path file) {
    Properties parsed = new Properties();
    try {
      parsed.load(new StringReader(TextFile.readString(file)));
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(
          file, "is not a properties file; write key=value lines, and double each backslash");
    }
    Map<String, String> properties = new HashMap<>();
    parsed.stringPropertyNames().forEach(key -> properties.put(key, parsed.getProperty(key)));
    return properties;
  }
}
