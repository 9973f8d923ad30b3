package dev.turnwise.cli.evaluation;

import dev.turnwise.formats.AtomicFile;
import dev.turnwise.model.annotation.Internal;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where and how {@code score} and {@code verify} print. */
@Internal
public final class ResultOptions {
  @Option(names = "--json", description = "Print JSON, not a table.")
  private boolean json;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the results here, not to standard output.")
  private @Nullable Path file;

  public @Nullable Path file() {
    return file;
  }

  public void print(Results results, PrintWriter standardOutput) {
    if (file == null || file.toString().equals("-")) {
      results.print(standardOutput, json);
      return;
    }
    // A PrintWriter on the file itself would hide a full disk.
    StringWriter text = new StringWriter();
    results.print(new PrintWriter(text), json);
    AtomicFile.writeText(file, out -> out.write(text.toString()));
  }
}
