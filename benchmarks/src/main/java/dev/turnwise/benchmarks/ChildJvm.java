package dev.turnwise.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A JVM of its own for one measurement, so that no other has shaped its heap or compiled code. */
public final class ChildJvm {
  /** As the launcher sets it up. */
  static final List<String> OPTIONS =
      List.of("--add-modules=jdk.incubator.vector", "-XX:+UseParallelGC", "-XX:MetaspaceSize=128m");

  private ChildJvm() {}

  public static ProcessBuilder of(List<String> heapOptions, Class<?> main, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(OPTIONS);
    command.addAll(heapOptions);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command);
  }
}
