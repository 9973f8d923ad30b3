package dev.turnwise.cli.dist;

import static java.util.concurrent.TimeUnit.MINUTES;

import dev.turnwise.cli.Call;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Runs command lines in one folder, as a user would type them. */
final class Shell {
  private final Path folder;
  private final Map<String, String> variables = new HashMap<>();

  Shell(Path folder) {
    this.folder = folder;
    set("XDG_STATE_HOME", folder).set("JAVA_HOME", System.getProperty("java.home"));
  }

  Shell set(String variable, Object value) {
    variables.put(variable, value.toString());
    return this;
  }

  Call run(String line) throws IOException, InterruptedException {
    Path out = Files.createTempFile(folder, "out", "");
    Path err = Files.createTempFile(folder, "err", "");
    ProcessBuilder builder = new ProcessBuilder("bash", "-c", line).directory(folder.toFile());
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*OPT(ION)?S"));
    builder.environment().putAll(variables);
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    process.getOutputStream().close();
    if (!process.waitFor(15, MINUTES)) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
      throw new AssertionError(line + " does not end: " + Files.readString(err));
    }
    return new Call(process.exitValue(), Files.readString(out), Files.readString(err));
  }
}
