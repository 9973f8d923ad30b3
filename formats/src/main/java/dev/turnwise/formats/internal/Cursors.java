package dev.turnwise.formats.internal;

import dev.turnwise.formats.Cursor;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes cursors from functions, collections and other cursors. */
public final class Cursors {
  private Cursors() {}

  public static <T> Cursor<T> of(Supplier<@Nullable T> next, Runnable close) {
    return new Cursor<>() {
      @Override
      public @Nullable T next() {
        return next.get();
      }

      @Override
      public void close() {
        close.run();
      }
    };
  }

  public static <T> Cursor<T> over(Iterable<T> items) {
    Iterator<T> rest = items.iterator();
    return of(() -> rest.hasNext() ? rest.next() : null, () -> {});
  }

  public static <A, B> Cursor<B> map(Cursor<A> items, Function<A, B> change) {
    return of(
        () -> {
          A item = items.next();
          return item == null ? null : change.apply(item);
        },
        items::close);
  }

  public static <T> Cursor<T> filter(Cursor<T> items, Predicate<T> wanted) {
    return of(
        () -> {
          T item = items.next();
          while (item != null && !wanted.test(item)) {
            item = items.next();
          }
          return item;
        },
        items::close);
  }

  /** Items that were read ahead, and then the rest. */
  public static <T> Cursor<T> after(List<T> ahead, Cursor<T> rest) {
    Iterator<T> first = ahead.iterator();
    return of(() -> first.hasNext() ? first.next() : rest.next(), rest::close);
  }

  /** One part after another, each opened when it is reached. */
  public static <A, B> Cursor<B> concat(Iterable<A> parts, Function<A, Cursor<B>> open) {
    Iterator<A> rest = parts.iterator();
    return new Cursor<>() {
      private Cursor<B> current = over(List.of());

      @Override
      public @Nullable B next() {
        B item = current.next();
        while (item == null && rest.hasNext()) {
          close();
          current = open.apply(rest.next());
          item = current.next();
        }
        return item;
      }

      @Override
      public void close() {
        Cursor<B> done = current;
        current = over(List.of());
        done.close();
      }
    };
  }
}
