package dev.turnwise.operators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.Limits;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.Rejection;
import dev.turnwise.model.stream.Algorithm;
import dev.turnwise.model.stream.Block;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.model.stream.StreamDiarizer;
import dev.turnwise.model.stream.StreamStore;
import dev.turnwise.testing.EveryEvent;
import dev.turnwise.testing.SimulatedTraffic;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.WithNull;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.junit.platform.commons.support.ReflectionSupport;

class SerializersTest {
  @Property(tries = 50, seed = "1")
  void records(
      @ForAll @WithNull byte[] key,
      @ForAll @WithNull byte[] value,
      @ForAll long offset,
      @ForAll Rejection reason,
      @ForAll String message)
      throws IOException {
    RawRecord record =
        new RawRecord("in", 7, offset, key, value, List.of(new RawRecord.Header(message, key)));
    RejectedRecord rejected = new RejectedRecord(record, reason, message);
    assertThat(roundTrip(new RejectedRecordSerializer(), rejected))
        .usingRecursiveComparison()
        .isEqualTo(rejected);
    if (value != null) {
      assertThat(new RejectedRecordSerializer().copy(rejected).original().value())
          .isNotSameAs(value);
    }
  }

  @Property(tries = 20, seed = "1")
  void arrivals(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = Limits.MAX_DIMENSION) int dimension,
      @ForAll boolean withOriginal)
      throws IOException {
    ArrivalSerializer serializer = new ArrivalSerializer();
    for (InputEvent event : new SimulatedTraffic(dimension, seed).events(1, 6)) {
      Arrival arrival =
          new Arrival(event, withOriginal ? new RawRecord("in", 0, seed, null, new byte[3]) : null);
      assertThat(roundTrip(serializer, arrival)).usingRecursiveComparison().isEqualTo(arrival);
      if (event instanceof Segment segment) {
        assertThat(((Segment) serializer.copy(arrival).event()).embedding())
            .isNotSameAs(segment.embedding());
      }
    }
  }

  @Property(tries = 10, seed = "1")
  void outputEvents(@ForAll long seed, @ForAll Algorithm algorithm) throws IOException {
    SimulatedTraffic traffic = new SimulatedTraffic(16, seed);
    for (OutputEvent event :
        Task.withoutFlink(diarizer(traffic, algorithm), traffic.events(1, 40))) {
      assertThat(roundTrip(new OutputEventSerializer(), event))
          .hasSameClassAs(event)
          .returns(event.seq(), OutputEvent::seq);
    }
  }

  @Example
  void everyKindOfEventComesBackAndItsCopySharesNoVector() throws IOException {
    ArrivalSerializer arrivals = new ArrivalSerializer();
    for (InputEvent event : EveryEvent.input()) {
      assertComesBack(arrivals, new Arrival(event, null));
    }
    for (OutputEvent event : EveryEvent.output()) {
      assertComesBack(new OutputEventSerializer(), event);
    }
  }

  private static <T> void assertComesBack(TypeSerializer<T> serializer, T value)
      throws IOException {
    assertThat(roundTrip(serializer, value))
        .usingRecursiveComparison()
        .withStrictTypeChecking()
        .withComparatorForType(Double::compare, Double.class)
        .isEqualTo(value);
    assertThat(vectors(serializer.copy(value))).noneMatch(vectors(value)::contains);
  }

  /** The arrays within nested records and lists. Arrays are equal only to themselves. */
  private static List<Object> vectors(Object value) {
    List<Object> found = new ArrayList<>();
    if (value instanceof float[]) {
      found.add(value);
    } else if (value instanceof List<?> list) {
      list.forEach(element -> found.addAll(vectors(element)));
    } else if (value instanceof Record) {
      for (RecordComponent field : value.getClass().getRecordComponents()) {
        found.addAll(vectors(ReflectionSupport.invokeMethod(field.getAccessor(), value)));
      }
    }
    return found;
  }

  @Property(tries = 30, seed = "1")
  void aCopyOfStateIsUntouchedByLaterEvents(
      @ForAll long seed, @ForAll Algorithm algorithm, @ForAll @IntRange(min = 1, max = 150) int cut)
      throws IOException {
    SimulatedTraffic traffic = new SimulatedTraffic(16, seed);
    List<InputEvent> events = traffic.events(1, 200);
    Blocks store = new Blocks(new HashMap<>());
    StreamDiarizer stream = diarizer(traffic, algorithm).resume("channel-0", null, store);
    events.subList(0, cut).forEach(event -> stream.accept(event, out -> {}));

    LiveStreamSerializer streams = new LiveStreamSerializer();
    LiveStream live = new LiveStream(seed, seed % 2 == 0, stream.state());
    assertThat(roundTrip(streams, live))
        .returns(seed, LiveStream::lastHeard)
        .returns(live.dormant(), LiveStream::dormant);
    byte[] saved = bytes(streams, live);
    LiveStream copy = streams.copy(live);
    BlockSerializer blocks = new BlockSerializer();
    Map<Block, byte[]> savedBlocks = new HashMap<>();
    for (Block block : store.byKey.values()) {
      savedBlocks.put(blocks.copy(block), bytes(blocks, roundTrip(blocks, block)));
    }

    events.subList(cut, 200).forEach(event -> stream.accept(event, out -> {}));
    assertThat(bytes(streams, live)).isNotEqualTo(saved);
    assertThat(bytes(streams, copy)).isEqualTo(saved);
    for (Map.Entry<Block, byte[]> block : savedBlocks.entrySet()) {
      assertThat(bytes(blocks, block.getKey())).isEqualTo(block.getValue());
    }
  }

  @Property(tries = 20, seed = "1")
  void aTasksOwnState(@ForAll long first, @ForAll long second, @ForAll String description)
      throws IOException {
    ModelStamp stamp = new ModelStamp(first, description);
    ClockReading reading =
        new ClockReading(first, second, 3, new Timeouts(Duration.ofMillis(5), Duration.ofHours(1)));
    assertThat(roundTrip(new ModelStampSerializer(), stamp)).isEqualTo(stamp);
    assertThat(roundTrip(new ClockReadingSerializer(), reading)).isEqualTo(reading);
  }

  /** An unaligned checkpoint holds the records that were on their way. */
  @Example
  void aRecordFromBeforeHeadersStillOpens() throws IOException {
    byte[] stored = {1, 0, 2, 'i', 'n', 0, 0, 0, 7, 0, 0, 0, 0, 0, 0, 0, 9, 0, 1, 0, 0, 0, 1, 'v'};
    assertThat(new RawRecordSerializer().deserialize(new DataInputDeserializer(stored)))
        .usingRecursiveComparison()
        .isEqualTo(new RawRecord("in", 7, 9, null, new byte[] {'v'}));
    assertRefused(new RawRecordSerializer(), new byte[] {3});
  }

  @Example
  void aLaterReleasesLayoutIsRefusedForGood() {
    byte[] ofSerializer = {2};
    byte[] ofBlock = {1, 0, 0, 0, 1, 99};
    byte[] ofStream = {1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 99};
    assertRefused(new BlockSerializer(), ofSerializer);
    assertRefused(new BlockSerializer(), ofBlock);
    assertRefused(new LiveStreamSerializer(), ofStream);
  }

  private static void assertRefused(TypeSerializer<?> serializer, byte[] bytes) {
    assertThatThrownBy(() -> serializer.deserialize(new DataInputDeserializer(bytes)))
        .isInstanceOf(SuppressRestartsException.class)
        .rootCause()
        .hasMessageContaining("the release that");
  }

  /** Reads with the serializer that a savepoint would bring back, and checks both kinds of copy. */
  private static <T> T roundTrip(TypeSerializer<T> serializer, T value) throws IOException {
    DataOutputSerializer saved = new DataOutputSerializer(64);
    TypeSerializerSnapshot.writeVersionedSnapshot(saved, serializer.snapshotConfiguration());
    TypeSerializerSnapshot<T> snapshot =
        TypeSerializerSnapshot.readVersionedSnapshot(
            new DataInputDeserializer(saved.getCopyOfBuffer()), Task.class.getClassLoader());
    assertThat(
            serializer
                .snapshotConfiguration()
                .resolveSchemaCompatibility(snapshot)
                .isCompatibleAsIs())
        .isTrue();

    byte[] bytes = bytes(serializer, value);
    DataInputDeserializer in = new DataInputDeserializer(bytes);
    T read = snapshot.restoreSerializer().deserialize(in);
    assertThat(in.available()).isZero();
    assertThat(bytes(serializer, read)).startsWith(1).isEqualTo(bytes);
    assertThat(bytes(serializer, serializer.copy(value))).isEqualTo(bytes);
    DataOutputSerializer copied = new DataOutputSerializer(64);
    serializer.duplicate().copy(new DataInputDeserializer(bytes), copied);
    assertThat(copied.getCopyOfBuffer()).isEqualTo(bytes);
    return read;
  }

  private static <T> byte[] bytes(TypeSerializer<T> serializer, T value) throws IOException {
    DataOutputSerializer out = new DataOutputSerializer(64);
    serializer.serialize(value, out);
    return out.getCopyOfBuffer();
  }

  private static Diarizer diarizer(SimulatedTraffic traffic, Algorithm algorithm) {
    return Diarizer.builder()
        .model(traffic.model())
        .algorithm(algorithm)
        .gallery(traffic.gallery())
        .exportSpeakers(true)
        .build();
  }

  private record Blocks(Map<Integer, Block> byKey) implements StreamStore {
    @Override
    public Block get(int key) {
      return byKey.get(key);
    }

    @Override
    public void put(int key, Block block) {
      byKey.put(key, block);
    }

    @Override
    public void remove(int key) {
      byKey.remove(key);
    }
  }
}
