package dev.turnwise.cli.local;

import dev.turnwise.job.ClusteringOptions;
import dev.turnwise.job.StreamingOptions;
import dev.turnwise.model.annotation.Internal;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "run",
    description = {
      "Run the streaming job until it is stopped.",
      "Without --bootstrap-servers a Kafka broker starts too. Ctrl-C stops with a savepoint."
    },
    footer = {
      "%nExamples:",
      "  turnwise run",
      "  turnwise run --bootstrap-servers kafka:9092 --model model.json --metrics-port 9249"
    })
@Internal
public final class RunCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private LocalOptions local;
  @Mixin private StreamingOptions streaming;
  @Mixin private ClusteringOptions clustering;

  @Override
  public Integer call() throws IOException, InterruptedException {
    new LocalRun(spec.commandLine(), local, streaming, clustering.diarizer()).runUntilStopped();
    return ExitCode.OK;
  }
}
