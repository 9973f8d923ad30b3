package dev.turnwise.job;

import dev.turnwise.formats.BadInputException;
import java.util.Arrays;
import picocli.CommandLine;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.ParameterException;

/**
 * The main class of the jar for {@code flink run}: the streaming job, or with {@code train} first,
 * the batch job. It throws and never exits, since it may be running inside a JobManager.
 */
public final class JobMain {
  private JobMain() {}

  public static void main(String[] args) {
    CommandLine commandLine =
        new CommandLine(new StreamOnCluster())
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setUsageHelpWidth(100);
    // So that a command line of `turnwise run` works as it is.
    int first = args.length > 0 && args[0].equals("run") ? 1 : 0;
    try {
      new CommandLine.RunLast()
          .execute(commandLine.parseArgs(Arrays.copyOfRange(args, first, args.length)));
    } catch (ParameterException e) {
      throw new Refusal(e);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof BadInputException bad ? new Refusal(bad) : e;
    }
  }

  /** Flink's client prints the whole chain of causes: this one adds only its message. */
  private static final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    Refusal(RuntimeException reason) {
      super(reason.getMessage(), null, false, false);
    }
  }
}
