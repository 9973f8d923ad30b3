package dev.turnwise.benchmarks.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.benchmarks.ChildJvm;
import dev.turnwise.cli.local.LocalJob;
import dev.turnwise.job.kafka.Delivery;
import dev.turnwise.job.kafka.KafkaConnection;
import dev.turnwise.job.kafka.Topics;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.apache.flink.util.FileUtils;

/**
 * A job in a JVM of its own. It answers each line of its standard input with the number of records
 * that it has read, and ends with that input.
 */
public final class JobProcess implements AutoCloseable {
  private static final int PARALLELISM = 2;

  private final Process process;
  private final BufferedReader answers;
  private final Path folder;

  JobProcess(
      Contender contender,
      Delivery delivery,
      String servers,
      Topics topics,
      String heap,
      Path scratch)
      throws IOException {
    folder = Files.createTempDirectory(scratch, "job");
    String[] arguments = {
      contender.name(), delivery.name(), servers, topics.input(), topics.output(), folder.toString()
    };
    // As in a job that has run for hours: a page's first touch would stretch a collection tenfold.
    List<String> heapOptions = List.of("-Xms" + heap, "-Xmx" + heap, "-XX:+AlwaysPreTouch");
    process =
        ChildJvm.of(heapOptions, JobProcess.class, arguments)
            .redirectError(folder.resolve("errors").toFile())
            .start();
    answers = process.inputReader(UTF_8);
  }

  /** Waits for the job to run. */
  long recordsRead() throws IOException {
    process.getOutputStream().write('\n');
    process.getOutputStream().flush();
    String answer = answers.readLine();
    if (answer == null) {
      throw new IllegalStateException(
          "the job failed: " + Files.readString(folder.resolve("errors")));
    }
    return Long.parseLong(answer);
  }

  /** Takes the processors away from the job, until {@link #resume}. */
  void suspend() throws IOException {
    signal(process, "STOP");
  }

  void resume() throws IOException {
    signal(process, "CONT");
  }

  static void signal(Process process, String name) throws IOException {
    new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().onExit().join();
  }

  @Override
  public void close() throws IOException {
    resume();
    process.getOutputStream().close();
    process.onExit().join();
    FileUtils.deleteDirectory(folder.toFile());
  }

  public static void main(String[] arguments) {
    try {
      LocalJob job = start(arguments);
      BufferedReader questions = new BufferedReader(new InputStreamReader(System.in, UTF_8));
      while (questions.readLine() != null) {
        job.checkHealthy();
        System.out.println(consumersCount());
      }
    } catch (IOException | JMException | RuntimeException e) {
      System.err.println(e);
    } finally {
      System.exit(0);
    }
  }

  private static LocalJob start(String[] arguments) {
    Contender contender = Contender.valueOf(arguments[0]);
    Delivery delivery = Delivery.valueOf(arguments[1]);
    KafkaConnection connection = new KafkaConnection(arguments[2], Map.of());
    Topics topics = Broker.topics(arguments[3], arguments[4]);
    return contender.start(connection, topics, delivery, PARALLELISM, Path.of(arguments[5]));
  }

  /** From Kafka's own metrics, so that the dataflow is measured as it is. */
  private static long consumersCount() throws JMException {
    MBeanServer beans = ManagementFactory.getPlatformMBeanServer();
    ObjectName consumers =
        new ObjectName("kafka.consumer:type=consumer-fetch-manager-metrics,client-id=*");
    long count = 0;
    for (ObjectName consumer : beans.queryNames(consumers, null)) {
      count += ((Number) beans.getAttribute(consumer, "records-consumed-total")).longValue();
    }
    return count;
  }
}
