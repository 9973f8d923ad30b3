package dev.turnwise.benchmarks.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.OperatingSystemMXBean;
import dev.turnwise.benchmarks.ChildJvm;
import dev.turnwise.cli.Turnwise;
import dev.turnwise.cli.local.EmbeddedBroker;
import dev.turnwise.cli.local.LocalRun;
import dev.turnwise.job.kafka.Delivery;
import dev.turnwise.job.kafka.KafkaConnection;
import dev.turnwise.job.kafka.Topics;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;
import org.jspecify.annotations.Nullable;

/** {@code turnwise run} as a user starts it, broker and all; or the pass-through in its place. */
public final class RunProcess implements AutoCloseable {
  static final Topics TOPICS = Broker.topics(Topics.DEFAULT_INPUT, Topics.DEFAULT_OUTPUT);

  private final Path folder;
  private final int port;
  private Process process;

  /** With null for options, the pass-through. */
  RunProcess(Path folder, @Nullable List<String> options) throws IOException {
    this.folder = folder;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    process = start(options);
  }

  /** Returns once it is ready. What it says later goes to standard error. */
  private Process start(@Nullable List<String> options) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("run", "--state-dir", "" + folder));
    arguments.addAll(options == null ? List.of() : options);
    if (arguments.stream().noneMatch(option -> option.startsWith("--bootstrap-servers"))) {
      arguments.addAll(List.of("--port", "" + port));
    }
    Class<?> main = options == null ? RunProcess.class : Turnwise.class;
    Process started =
        ChildJvm.of(List.of(), main, arguments.toArray(String[]::new))
            .redirectErrorStream(true)
            .start();
    BufferedReader console = started.inputReader(UTF_8);
    StringBuilder said = new StringBuilder();
    for (String line; !said.toString().contains("ready"); said.append(line).append('\n')) {
      if ((line = console.readLine()) == null) {
        throw new IllegalStateException("the job did not start: " + said);
      }
    }
    Thread relay = new Thread(() -> console.lines().forEach(System.err::println));
    relay.setUncaughtExceptionHandler((thread, closed) -> {});
    relay.start();
    return started;
  }

  /** After it has ended, on the same folder. */
  void restart(@Nullable List<String> options) throws IOException {
    process = start(options);
  }

  /** As Ctrl-C does. By its handle, since the process would also close the pipe of its console. */
  void stop() throws InterruptedException {
    process.toHandle().destroy();
    if (process.waitFor() != 0) {
      throw new IllegalStateException("the job did not stop cleanly");
    }
  }

  void pause(Duration time) throws IOException, InterruptedException {
    JobProcess.signal(process, "STOP");
    Thread.sleep(time.toMillis());
    JobProcess.signal(process, "CONT");
  }

  void kill() {
    process.destroyForcibly().onExit().join();
  }

  /** The JVM's default, a quarter of the memory, less the survivor space that it does not count. */
  static double defaultHeapBytes() {
    return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize()
        / 4.0
        * 8
        / 9;
  }

  KafkaConnection kafka() {
    return new KafkaConnection("127.0.0.1:" + port, Map.of());
  }

  double processorSeconds() {
    return process.info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
  }

  /** To files and sockets alike. NaN where the system does not say, as only Linux does. */
  double bytesWritten() {
    try {
      return number("wchar: (\\d+)", Files.readString(Path.of("/proc/" + process.pid() + "/io")));
    } catch (IOException e) {
      return Double.NaN;
    }
  }

  /** In use after a full collection, which stops the job for a second or two. */
  double heapBytes() throws IOException {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    Process histogram = new ProcessBuilder(jcmd, "" + process.pid(), "GC.class_histogram").start();
    return number(
        "Total +\\d+ +(\\d+)", new String(histogram.getInputStream().readAllBytes(), UTF_8));
  }

  double checkpointBytes() {
    try (Stream<Path> files = Files.walk(folder.resolve("checkpoints"))) {
      return files.mapToLong(file -> file.toFile().length()).sum();
    } catch (IOException | UncheckedIOException e) {
      // The job deletes files during the walk.
      return process.isAlive() ? checkpointBytes() : Double.NaN;
    }
  }

  private static double number(String pattern, String text) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .mapToDouble(found -> Double.parseDouble(found.group(1)))
        .findFirst()
        .orElse(Double.NaN);
  }

  @Override
  public void close() throws IOException {
    kill();
    FileUtils.deleteDirectory(folder.toFile());
  }

  /** The pass-through, which takes the arguments of {@code run}. */
  public static void main(String[] arguments) {
    Path folder = Path.of(arguments[2]);
    EmbeddedBroker broker =
        EmbeddedBroker.start(folder.resolve("kafka"), Integer.parseInt(arguments[4]));
    Contender.PASS_THROUGH.start(
        broker.connection(), TOPICS, Delivery.EXACTLY_ONCE, LocalRun.defaultParallelism(), folder);
    System.out.println("ready");
  }
}
