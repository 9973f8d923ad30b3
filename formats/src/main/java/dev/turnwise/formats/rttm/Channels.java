package dev.turnwise.formats.rttm;

import dev.turnwise.model.annotation.Internal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** What a file says of one recording, by channel. Names of channels are in lower case. */
@Internal
public final class Channels<T> {
  private final List<T> all = new ArrayList<>();
  private final NavigableMap<String, List<T>> byName = new TreeMap<>();

  Channels() {}

  void add(String channel, T item) {
    all.add(item);
    byName.computeIfAbsent(channel.toLowerCase(Locale.ROOT), name -> new ArrayList<>()).add(item);
  }

  public Set<String> names() {
    return Collections.unmodifiableSet(byName.keySet());
  }

  /** Those of all channels, in the order of the file. */
  public List<T> all() {
    return Collections.unmodifiableList(all);
  }

  /** Empty if there is no such channel. */
  public List<T> of(String channel) {
    return Collections.unmodifiableList(byName.getOrDefault(channel, List.of()));
  }
}
