package dev.turnwise.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.job.kafka.KafkaConnection;
import dev.turnwise.job.kafka.KafkaFailures;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.registry.Framer;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;

/** Sends input events, keyed by stream so that each stream stays in order. For one thread. */
public final class EventSender implements Consumer<InputEvent>, AutoCloseable {
  private static final Map<String, String> DEFAULTS =
      Map.of("batch.size", "131072", "linger.ms", "5");

  private final KafkaConnection connection;
  private final String topic;
  private final Framer framer;
  private final KafkaProducer<byte[], byte[]> producer;
  private final EventEncoder encoder = new EventEncoder();
  private final AtomicReference<Exception> failure = new AtomicReference<>();
  private final Set<String> open = new HashSet<>();
  private long segments;
  private long captions;
  private long streams;

  public EventSender(KafkaConnection connection, String topic) {
    this(connection, topic, Framer.PLAIN);
  }

  @Internal
  public EventSender(KafkaConnection connection, String topic, Framer framer) {
    this.framer = framer;
    this.connection = connection;
    this.topic = topic;
    try {
      producer = new KafkaProducer<>(connection.producerProperties(DEFAULTS));
    } catch (KafkaException e) {
      throw KafkaFailures.explain(connection, e);
    }
  }

  /** Throws if an earlier event was not delivered. */
  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The callback keeps the failure.
  public void accept(InputEvent event) {
    check();
    if (event instanceof InputEvent.End) {
      open.remove(event.stream());
    } else if (open.add(event.stream())) {
      streams++;
    }
    segments += event instanceof InputEvent.Segment ? 1 : 0;
    captions += event instanceof InputEvent.Caption ? 1 : 0;
    producer.send(
        new ProducerRecord<>(
            topic, event.stream().getBytes(UTF_8), framer.frame(encoder.encode(event))),
        (written, problem) -> failure.compareAndSet(null, problem));
  }

  /** Returns once the brokers have everything. */
  public void flush() {
    producer.flush();
    check();
  }

  public long segments() {
    return segments;
  }

  @Internal
  public long captions() {
    return captions;
  }

  /** A name counts again after its {@code end}. */
  public long streams() {
    return streams;
  }

  /** Delivers what is still on its way, unless the brokers have already failed. */
  @Override
  public void close() {
    producer.close(failure.get() == null ? Duration.ofMinutes(1) : Duration.ZERO);
  }

  private void check() {
    Exception problem = failure.get();
    if (problem != null) {
      throw KafkaFailures.explain(connection, problem);
    }
  }
}
