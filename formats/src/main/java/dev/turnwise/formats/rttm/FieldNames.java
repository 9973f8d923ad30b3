package dev.turnwise.formats.rttm;

import dev.turnwise.model.annotation.Internal;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Names as single fields of an RTTM or STM line. Names that differ get fields that differ. */
@Internal
public final class FieldNames {
  /** What some reader takes for a separator, or a terminal for a command. */
  private static final Pattern UNSAFE =
      Pattern.compile("[\\p{Z}\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069]+");

  private final Map<String, String> fields = new HashMap<>();
  private final Set<String> taken = new HashSet<>();

  /** What all spellings of a name share: with spaces or underscores, composed accents or not. */
  static String key(String name) {
    return Normalizer.normalize(underscored(name), Normalizer.Form.NFC);
  }

  public String field(String name) {
    return fields.computeIfAbsent(name, this::unused);
  }

  private String unused(String name) {
    String field = underscored(name);
    for (int n = 2; !taken.add(key(field)); n++) {
      field = underscored(name) + "~" + n;
    }
    return field;
  }

  private static String underscored(String name) {
    return UNSAFE.matcher(name).replaceAll("_");
  }
}
