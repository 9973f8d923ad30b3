package dev.turnwise.cli.local;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A JobManager and two TaskManagers, as processes on loopback. Their class path holds what Flink's
 * distribution does, and nothing of turnwise, Kafka or Jackson.
 */
final class StandaloneCluster implements AutoCloseable {
  private static final String FLINKS_OWN =
      "(flink-(?!connector-kafka)|log4j-|slf4j-|commons-|kryo|objenesis|minlog|reflectasm|snakeyaml-engine|snappy|lz4|javassist|jsr305|frocksdb).*\\.jar";

  private final Path folder;
  private final Child jobManager;
  private final List<Child> taskManagers = new ArrayList<>();

  StandaloneCluster(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
    Files.writeString(folder.resolve("config.yaml"), configuration());
    Files.writeString(
        folder.resolve("log4j2.properties"),
        """
        rootLogger = INFO, console
        appender.console.type = Console
        appender.console.name = console
        appender.console.layout.type = PatternLayout
        """);
    jobManager =
        start("runtime.entrypoint.StandaloneSessionClusterEntrypoint", "--configDir", folder);
    for (int i = 0; i < 2; i++) {
      taskManagers.add(start("runtime.taskexecutor.TaskManagerRunner", "--configDir", folder));
    }
  }

  void awaitSlots() {
    taskManagers.forEach(
        taskManager -> taskManager.awaitConsole("Successful registration at resource manager"));
  }

  /** What {@code bin/flink} runs. */
  Child flink(Object... args) {
    return start("client.cli.CliFrontend", args);
  }

  /** The first one that has run the diarize task. */
  Child busyTaskManager() {
    return taskManagers.stream()
        .filter(taskManager -> taskManager.console().contains("Received task diarize"))
        .findFirst()
        .orElseThrow();
  }

  String logs() {
    return Stream.concat(Stream.of(jobManager), taskManagers.stream())
        .map(Child::console)
        .collect(Collectors.joining());
  }

  @Override
  public void close() {
    taskManagers.forEach(Child::kill);
    jobManager.kill();
  }

  private Child start(String mainClass, Object... args) {
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> new File(entry).getName().matches(FLINKS_OWN))
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-Xmx512m",
            "--add-opens=java.base/java.util=ALL-UNNAMED"));
    command.addAll(
        List.of(
            "-Djava.io.tmpdir=" + folder,
            "-Dlog4j.configurationFile=" + folder.resolve("log4j2.properties")));
    command.addAll(List.of("-cp", classPath, "org.apache.flink." + mainClass));
    Stream.of(Child.flatten(args)).map(String::valueOf).forEach(command::add);
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("FLINK_CONF_DIR", folder.toString());
    return new Child(builder, folder);
  }

  private String configuration() {
    return """
        jobmanager.rpc.address: 127.0.0.1
        jobmanager.rpc.port: %s
        jobmanager.bind-host: 127.0.0.1
        rest.address: 127.0.0.1
        rest.bind-address: 127.0.0.1
        rest.port: %s
        taskmanager.host: 127.0.0.1
        taskmanager.bind-host: 127.0.0.1
        taskmanager.numberOfTaskSlots: 2
        taskmanager.cpu.cores: 1
        taskmanager.memory.task.heap.size: 384m
        taskmanager.memory.task.off-heap.size: 0b
        taskmanager.memory.managed.size: 128m
        taskmanager.memory.network.min: 64m
        taskmanager.memory.network.max: 64m
        taskmanager.memory.framework.heap.size: 128m
        taskmanager.memory.framework.off-heap.size: 128m
        taskmanager.memory.jvm-metaspace.size: 256m
        taskmanager.memory.jvm-overhead.min: 192m
        taskmanager.memory.jvm-overhead.max: 192m
        heartbeat.interval: 1s
        pekko.ask.timeout: 2min
        client.timeout: 2min
        execution.checkpointing.dir: %s
        execution.checkpointing.interval: 200ms
        state.changelog.storage: filesystem
        state.changelog.dstl.dfs.base-path: %s
        state.changelog.dstl.dfs.upload.timeout: 1min
        """
        .formatted(
            Ports.free(),
            Ports.free(),
            Folders.uri(folder.resolve("checkpoints")),
            Folders.uri(folder.resolve("changelog")));
  }
}
