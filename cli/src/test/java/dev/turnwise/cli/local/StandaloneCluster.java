package dev.turnwise.cli.local;

import dev.turnwise.cli.Call;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A JobManager and two TaskManagers, as processes on loopback. Their class path holds what Flink's
 * distribution does, but nothing of turnwise, Kafka or Jackson. A session also has another job's
 * Kafka connector there.
 */
final class StandaloneCluster implements AutoCloseable {
  private static final String FLINKS_OWN =
      "(flink-|log4j-|slf4j-|commons-|kryo|objenesis|minlog|reflectasm|snakeyaml-engine|snappy|lz4|javassist|jsr305|frocksdb).*\\.jar";

  private final Path folder;
  private final boolean isSession;
  private final String restPort;
  private final Child jobManager;
  private final List<Child> taskManagers = new ArrayList<>();

  StandaloneCluster(Path folder) throws IOException {
    this(folder, List.of(), "runtime.entrypoint.StandaloneSessionClusterEntrypoint", List.of(), 2);
  }

  /** A cluster in application mode, with one TaskManager. */
  static StandaloneCluster forJar(
      Path folder, Path jar, List<String> settings, List<Object> options) throws IOException {
    List<Object> job =
        List.of("--jars", jar.toUri(), "--job-classname", "dev.turnwise.job.JobMain", options);
    return new StandaloneCluster(
        folder, settings, "container.entrypoint.StandaloneApplicationClusterEntryPoint", job, 1);
  }

  private StandaloneCluster(
      Path folder, List<String> settings, String entryPoint, List<Object> job, int size)
      throws IOException {
    this.folder = Files.createDirectories(folder);
    isSession = job.isEmpty();
    Map<String, String> lines = new HashMap<>();
    Stream.concat(configuration().lines(), settings.stream())
        .forEach(line -> lines.put(line.split(":")[0], line));
    Files.write(folder.resolve("config.yaml"), lines.values());
    Files.writeString(
        folder.resolve("log4j2.properties"),
        """
        rootLogger = INFO, console
        appender.console.type = Console
        appender.console.name = console
        appender.console.layout.type = PatternLayout
        """);
    jobManager = start(entryPoint, "--configDir", folder, job);
    String rpcPort = jobManager.awaitConsole("started at pekko.tcp://flink@[^:]+:(\\d+)\\s");
    restPort = jobManager.awaitConsole("Rest endpoint listening at [^:]+:(\\d+)\\s");
    lines.put("jobmanager.rpc.port", "jobmanager.rpc.port: " + rpcPort);
    lines.put("rest.port", "rest.port: " + restPort);
    Files.write(folder.resolve("config.yaml"), lines.values());
    for (int i = 0; i < size; i++) {
      taskManagers.add(start("runtime.taskexecutor.TaskManagerRunner", "--configDir", folder));
    }
  }

  void awaitSlots() {
    taskManagers.forEach(
        taskManager -> taskManager.awaitConsole("Successful registration at resource manager"));
  }

  Child jobManager() {
    return jobManager;
  }

  /** What the dashboard's button does. */
  void cancel() throws IOException, InterruptedException {
    String jobs = "http://" + Ports.LOOPBACK + ":" + restPort + "/jobs";
    String id = Http.get(jobs).replaceAll(".*\"id\":\"(\\w+)\".*", "$1");
    Http.get(jobs + "/" + id + "/yarn-cancel");
    jobManager.awaitConsole("globally terminal state CANCELED|reached terminal state CANCELED");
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
            .filter(entry -> isSession || !entry.contains("flink-connector-kafka"))
            .collect(Collectors.joining(File.pathSeparator));
    ProcessBuilder builder = Call.java("-Xmx512m");
    List<String> command = builder.command();
    // Some of those in the distribution's env.java.opts.all.
    Stream.of("util", "lang", "time")
        .forEach(name -> command.add("--add-opens=java.base/java." + name + "=ALL-UNNAMED"));
    command.addAll(
        List.of(
            "-Djava.io.tmpdir=" + folder,
            "-Dlog4j.configurationFile=" + folder.resolve("log4j2.properties")));
    command.addAll(List.of("-cp", classPath, "org.apache.flink." + mainClass));
    Stream.of(Child.flatten(args)).map(String::valueOf).forEach(command::add);
    builder.environment().put("FLINK_CONF_DIR", folder.toString());
    return new Child(builder, folder);
  }

  private String configuration() {
    return """
        jobmanager.rpc.address: 127.0.0.1
        jobmanager.rpc.port: 0
        jobmanager.bind-host: 127.0.0.1
        rest.address: 127.0.0.1
        rest.bind-address: 127.0.0.1
        rest.port: 0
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
        user.artifacts.base-dir: %s
        execution.checkpointing.dir: %s
        execution.checkpointing.interval: 200 ms
        state.changelog.storage: filesystem
        state.changelog.dstl.dfs.base-path: %s
        state.changelog.dstl.dfs.upload.timeout: 1min
        """
        .formatted(
            folder,
            Folders.uri(folder.resolve("checkpoints")),
            Folders.uri(folder.resolve("changelog")));
  }
}
