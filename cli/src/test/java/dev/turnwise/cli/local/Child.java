package dev.turnwise.cli.local;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.cli.Call;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A process that a test has started. Closing it is {@code kill -9}. */
final class Child implements AutoCloseable {
  private final Process process;
  private final Path console;

  Child(ProcessBuilder builder, Path folder) {
    try {
      console = Files.createTempFile(folder, "console", ".txt");
      process = builder.redirectErrorStream(true).redirectOutput(console.toFile()).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** {@code turnwise run} on the state folder {@code state}, once it is ready. */
  static Child run(Path folder, Object... options) {
    Child child = start(folder, options);
    try {
      child.awaitConsole("ready: ");
      return child;
    } catch (RuntimeException | AssertionError e) {
      child.close();
      throw e;
    }
  }

  /** The one line with which {@code turnwise run} gives up, with status 1. */
  static String refusal(Path folder, Object... options) {
    try (Child child = start(folder, options)) {
      assertThat(child.awaitExit()).as(child.console()).isEqualTo(1);
      return assertThat(child.ownLines().filter(line -> !line.contains("resuming from")))
          .singleElement()
          .actual();
    }
  }

  /** Collections among the options are spread. */
  static Object[] flatten(Object... options) {
    return Stream.of(options)
        .flatMap(
            option ->
                option instanceof Collection<?> many
                    ? Stream.of(flatten(many.toArray()))
                    : Stream.of(option))
        .toArray();
  }

  /** {@code turnwise run} on the state folder {@code state}, at once. */
  static Child start(Path folder, Object... options) {
    return new Child(
        Call.process(
            flatten("run", "--state-dir", folder.resolve("state"), Arrays.asList(options))),
        folder);
  }

  long pid() {
    return process.pid();
  }

  /** Standard output and standard error so far. */
  String console() {
    try {
      return new String(Files.readAllBytes(console), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Without what a newer JVM says of Flink's use of native code, which the launcher turns off. */
  Stream<String> ownLines() {
    return console().lines().filter(line -> !line.isEmpty() && !line.startsWith("WARNING: "));
  }

  /** Waits for the pattern, and returns its last group. */
  String awaitConsole(String regex) {
    Pattern pattern = Pattern.compile(regex);
    TopicClient.await(regex, () -> !process.isAlive() || pattern.matcher(console()).find());
    Matcher matcher = pattern.matcher(console());
    assertThat(matcher.find()).as("%s in:%n%s", regex, console()).isTrue();
    return matcher.group(matcher.groupCount());
  }

  int awaitExit() {
    TopicClient.await("the end of the process", () -> !process.isAlive());
    return process.exitValue();
  }

  /** SIGTERM, after which {@code run} must end well. Returns its savepoint. */
  Path stop() {
    terminate();
    return Path.of(awaitConsole("stopped with the savepoint (.*)"));
  }

  /** SIGTERM, after which the status must be 0. */
  void terminate() {
    process.destroy();
    assertThat(awaitExit()).as(console()).isZero();
  }

  void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }
}
