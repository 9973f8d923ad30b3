package dev.turnwise.formats;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Items read one at a time, from something that has to be closed. */
public interface Cursor<T> extends AutoCloseable {
  /** The next item, or null at the end. */
  @Nullable T next();

  @Override
  void close();

  /** Gives every remaining item to the action, and closes. */
  default void drain(Consumer<? super T> action) {
    try (Cursor<T> items = this) {
      for (T item = items.next(); item != null; item = items.next()) {
        action.accept(item);
      }
    }
  }
}
