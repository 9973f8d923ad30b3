package dev.turnwise.cli;

import dev.turnwise.testing.SharedData;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What came of one call of the command. */
public record Call(int status, String out, String err) {
  /** Calls the command within this process. Arguments are turned into strings. */
  public static Call turnwise(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Turnwise.run(new PrintWriter(out), new PrintWriter(err), strings(args));
    return new Call(status, out.toString(), err.toString());
  }

  /** The command as a process of its own, on the tests' class path, ready to start. */
  public static ProcessBuilder process(Object... args) {
    ProcessBuilder builder =
        java(
            "-Xmx1g",
            "-Dturnwise.log=" + SharedData.CHECKOUT.resolve("cli/target/turnwise.log"),
            "-cp",
            System.getProperty("java.class.path"),
            Turnwise.class.getName());
    builder.command().addAll(List.of(strings(args)));
    return builder;
  }

  /** This JDK's {@code java}, set to start quickly, with those arguments. */
  public static ProcessBuilder java(Object... args) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(List.of(strings(args)));
    return new ProcessBuilder(command);
  }

  /** This call, if it ended with 0. */
  public Call succeeded() {
    if (status != 0) {
      throw new AssertionError("exit status " + status + ": " + err);
    }
    return this;
  }

  /** Standard error, but for the line that says what was read. */
  public String problems() {
    return err.replaceFirst("(?m)^turnwise: read .*\\R", "");
  }

  private static String[] strings(Object... args) {
    return Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
  }
}
