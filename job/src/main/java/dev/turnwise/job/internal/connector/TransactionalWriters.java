package dev.turnwise.job.internal.connector;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Collection;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.connector.kafka.sink.TwoPhaseCommittingStatefulSink.PrecommittingStatefulSinkWriter;
import org.apache.flink.connector.kafka.sink.internal.TransactionAbortStrategyImpl;
import org.apache.flink.connector.kafka.sink.internal.TransactionNamingStrategyImpl;
import org.apache.kafka.clients.admin.Admin;

/**
 * Opens the connector's {@code ExactlyOnceKafkaWriter} as {@link KafkaSink} would, but lends it the
 * admin client for its start. It would never close one of its own. Each restart would leave a
 * thread and its connections behind, above all while the broker is down. The sink then throws
 * before it hands the writer over, so it has to be built here.
 */
final class TransactionalWriters {
  private TransactionalWriters() {}

  static <T> PrecommittingStatefulSinkWriter<T, KafkaWriterState, KafkaCommittable> open(
      MendedSink<T> sink, WriterInitContext context, Collection<KafkaWriterState> state)
      throws IOException {
    try {
      Class<?> type = Class.forName(KafkaSink.class.getPackageName() + ".ExactlyOnceKafkaWriter");
      Constructor<?> constructor = type.getDeclaredConstructors()[0];
      Method initialize = type.getDeclaredMethod("initialize");
      Field admin = type.getDeclaredField("adminClient");
      constructor.setAccessible(true);
      initialize.setAccessible(true);
      admin.setAccessible(true);
      @SuppressWarnings("unchecked") // Its values are those of the serializer.
      var writer =
          (PrecommittingStatefulSinkWriter<T, KafkaWriterState, KafkaCommittable>)
              constructor.newInstance(
                  DeliveryGuarantee.EXACTLY_ONCE,
                  sink.producer(),
                  sink.prefix(),
                  context,
                  sink.serializer(),
                  context.asSerializationSchemaInitializationContext(),
                  TransactionAbortStrategyImpl.LISTING,
                  TransactionNamingStrategyImpl.POOLING,
                  state);
      Admin client = sink.newAdmin();
      try {
        admin.set(writer, client);
        initialize.invoke(writer);
      } finally {
        client.close(Duration.ZERO);
      }
      return writer;
    } catch (InvocationTargetException e) {
      throw new IOException("cannot open the Kafka writer", e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this is not the Kafka connector that turnwise was built with", e);
    }
  }
}
