package dev.turnwise.cli.watch;

import dev.turnwise.cli.client.TopicFollower;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.registry.FramedDecoder;
import dev.turnwise.registry.FramedRecord;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The output events on a topic, in any format. Other records are passed over. */
final class EventFeed {
  private static final Duration RETRY = Duration.ofSeconds(1);

  private final TopicFollower records;
  private final FramedDecoder decoder;
  private final boolean outlastsOutages;
  private final Queue<FramedRecord> unread = new ArrayDeque<>();
  private @Nullable String outage;
  private @Nullable String foreign;

  /** Unless it outlasts them, an outage of the schema registry is thrown. */
  EventFeed(TopicFollower records, FramedDecoder decoder, boolean outlastsOutages) {
    this.records = records;
    this.decoder = decoder;
    this.outlastsOutages = outlastsOutages;
  }

  TopicFollower records() {
    return records;
  }

  void poll(Consumer<OutputEvent> sink) {
    if (unread.isEmpty()) {
      records.poll().forEach(record -> unread.add(FramedRecord.of(record)));
    } else {
      LockSupport.parkNanos(RETRY.toNanos());
    }
    for (outage = null; !unread.isEmpty(); unread.remove()) {
      try {
        sink.accept(decoder.output(unread.element()));
      } catch (IllegalArgumentException e) {
        foreign = "are not output events";
      } catch (RejectedEventException e) {
        foreign = "cannot be read: " + e.getMessage();
      } catch (BadInputException e) {
        if (!outlastsOutages) {
          throw e;
        }
        outage = e.getMessage();
        return;
      }
    }
  }

  /** Why not all records have been given, if so. */
  Optional<String> trouble(String topic) {
    return outage != null
        ? Optional.of("waiting: " + outage)
        : Optional.ofNullable(foreign)
            .map(why -> "passing over records in " + topic + " that " + why);
  }
}
