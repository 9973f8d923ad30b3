package dev.turnwise.operators;

import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.model.stream.StreamDiarizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateChangelogOptions;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.checkpoint.SavepointType;
import org.apache.flink.runtime.state.KeyedStateHandle;
import org.apache.flink.runtime.state.StateBackend;
import org.apache.flink.runtime.state.StateBackendLoader;
import org.apache.flink.runtime.state.StreamStateHandle;
import org.apache.flink.runtime.state.hashmap.HashMapStateBackend;
import org.apache.flink.runtime.state.storage.JobManagerCheckpointStorage;
import org.apache.flink.state.rocksdb.EmbeddedRocksDBStateBackend;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;

/** The diarize operator in Flink's test harness. */
final class Task implements AutoCloseable {
  static final int KEY_GROUPS = 8;

  enum Backend {
    HEAP,
    HEAP_WITH_A_CHANGELOG,
    /** The cache holds a few values. */
    HEAP_WITH_A_TINY_CACHE,
    ROCKSDB,
    ROCKSDB_WITH_TIMERS_ON_THE_HEAP,
    ROCKSDB_WITH_A_TINY_CACHE,
    ROCKSDB_WITH_NO_CACHE
  }

  final KeyedOneInputStreamOperatorTestHarness<String, Arrival, OutputEvent> harness;
  private final DiarizeOperator operator;
  private long checkpoints;

  /** From nothing, if {@code state} is null. */
  Task(DiarizationSettings settings, Backend backend, OperatorSubtaskState state, long wallClock)
      throws Exception {
    this(new DiarizeOperator(settings), backend, state, wallClock, 0, 1);
  }

  private Task(
      DiarizeOperator operator,
      Backend backend,
      OperatorSubtaskState state,
      long wallClock,
      int index,
      int parallelism)
      throws Exception {
    this.operator = operator;
    harness =
        new KeyedOneInputStreamOperatorTestHarness<>(
            operator, Arrival::stream, Types.STRING, KEY_GROUPS, parallelism, index);
    StateBackend store =
        backend.name().startsWith("HEAP")
            ? new HashMapStateBackend()
            : new EmbeddedRocksDBStateBackend();
    if (backend == Backend.ROCKSDB_WITH_TIMERS_ON_THE_HEAP) {
      ((EmbeddedRocksDBStateBackend) store)
          .setPriorityQueueStateType(EmbeddedRocksDBStateBackend.PriorityQueueStateType.HEAP);
    }
    harness.setStateBackend(
        backend == Backend.HEAP_WITH_A_CHANGELOG
            ? StateBackendLoader.fromApplicationOrConfigOrDefault(
                store,
                new Configuration().set(StateChangelogOptions.ENABLE_STATE_CHANGE_LOG, true),
                new Configuration(),
                getClass().getClassLoader(),
                null)
            : store);
    if (backend.name().endsWith("CACHE")) {
      double bytes = backend == Backend.ROCKSDB_WITH_NO_CACHE ? 0 : 30_000;
      harness
          .getEnvironment()
          .getJobConfiguration()
          .setString(
              "turnwise.state-cache.heap-fraction",
              Double.toString(bytes / Runtime.getRuntime().maxMemory()));
    }
    harness.setCheckpointStorage(new JobManagerCheckpointStorage(100 << 20));
    harness.setup(new OutputEventSerializer());
    harness.setProcessingTime(wallClock);
    harness.initializeState(state);
    harness.open();
    if (state != null && wallClock > 0) {
      // Overdue timers fire at once.
      harness.setProcessingTime(wallClock);
    }
  }

  Task(DiarizationSettings settings, Backend backend) throws Exception {
    this(settings, backend, null, 0);
  }

  /** One of several parallel tasks, from nothing. */
  static Task oneOf(int parallelism, int index, DiarizationSettings settings, Backend backend)
      throws Exception {
    return new Task(new DiarizeOperator(settings), backend, null, 0, index, parallelism);
  }

  /** Behind a source that may hold records back, from nothing. */
  static Task behindAWaitingSource(DiarizationSettings settings) throws Exception {
    return new Task(new DiarizeOperator(settings, true), Backend.HEAP, null, 0, 0, 1);
  }

  /** What the streams emit with no Flink, driven as {@code diarize} drives them. */
  static List<OutputEvent> withoutFlink(Diarizer diarizer, List<? extends InputEvent> events) {
    Map<String, StreamDiarizer> streams = new HashMap<>();
    List<OutputEvent> out = new ArrayList<>();
    for (InputEvent event : events) {
      streams.computeIfAbsent(event.stream(), diarizer::open).accept(event, out::add);
      streams.values().removeIf(StreamDiarizer::hasEnded);
    }
    return out;
  }

  /** Returns what has been emitted since the last call. */
  List<OutputEvent> send(List<? extends InputEvent> events) throws Exception {
    for (InputEvent event : events) {
      harness.processElement(new Arrival(event, null), 0);
    }
    return take();
  }

  /** Lets the wall clock run, and returns what has been emitted since the last call. */
  List<OutputEvent> runFor(long millis) throws Exception {
    long end = harness.getProcessingTime() + millis;
    do {
      harness.setProcessingTime(Math.min(end, harness.getProcessingTime() + 100));
    } while (harness.getProcessingTime() < end);
    return take();
  }

  OperatorSubtaskState snapshot() throws Exception {
    return harness.snapshot(++checkpoints, harness.getProcessingTime());
  }

  /** All keyed state, as a canonical savepoint holds it. */
  byte[] savepointBytes() throws Exception {
    KeyedStateHandle handle =
        harness
            .snapshotWithLocalState(
                ++checkpoints, 0, SavepointType.savepoint(SavepointFormatType.CANONICAL))
            .getJobManagerOwnedState()
            .getManagedKeyedState()
            .iterator()
            .next();
    return ((StreamStateHandle) handle).asBytesIfInMemory().orElseThrow();
  }

  /** The streams with an entry in any of the keyed states. */
  List<Object> streamsInState() throws Exception {
    // For what only the cache holds.
    snapshot();
    var backend = operator.getKeyedStateBackend();
    return Stream.of("journal", "alarm")
        .flatMap(state -> backend.getKeysAndNamespaces(state).map(entry -> entry.f0))
        .distinct()
        .toList();
  }

  private List<OutputEvent> take() {
    List<OutputEvent> events = harness.extractOutputValues();
    harness.getOutput().clear();
    return events;
  }

  @Override
  public void close() throws Exception {
    harness.close();
  }
}
