package dev.turnwise.formats.input;

import dev.turnwise.formats.internal.timing.ItemSink;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.RejectedEventException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The items that a reader has produced, until they are taken. */
final class ItemQueue implements ItemSink {
  private final Deque<Item> items = new ArrayDeque<>();
  private final Set<String> noted = new HashSet<>();

  @Override
  public void event(String place, InputEvent event) {
    add(new Item.Event(place, event));
  }

  @Override
  public void rejected(String place, RejectedEventException fault) {
    add(new Item.Rejected(place, fault));
  }

  @Override
  public void note(String place, String message) {
    add(new Item.Note(place, message));
  }

  @Override
  public void noteOnce(String place, String message) {
    if (noted.add(message.split("\\d", 2)[0])) {
      note(place, message);
    }
  }

  /** Lets the next files have the notes that these had. */
  void forgetNotes() {
    noted.clear();
  }

  void add(Item item) {
    items.add(item);
  }

  boolean isEmpty() {
    return items.isEmpty();
  }

  @Nullable Item poll() {
    return items.poll();
  }
}
