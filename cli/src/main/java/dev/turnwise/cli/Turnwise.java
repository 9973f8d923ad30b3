package dev.turnwise.cli;

import dev.turnwise.cli.audio.EmbedCommand;
import dev.turnwise.cli.audio.ListenCommand;
import dev.turnwise.cli.client.ProduceCommand;
import dev.turnwise.cli.demo.DemoCommand;
import dev.turnwise.cli.diarize.DiarizeCommand;
import dev.turnwise.cli.enroll.EnrollCommand;
import dev.turnwise.cli.evaluation.ScoreCommand;
import dev.turnwise.cli.evaluation.TuneCommand;
import dev.turnwise.cli.internal.LogFile;
import dev.turnwise.cli.local.RunCommand;
import dev.turnwise.cli.terminal.Terminal;
import dev.turnwise.cli.training.ImportCommand;
import dev.turnwise.cli.training.TrainCommand;
import dev.turnwise.cli.verification.VerifyCommand;
import dev.turnwise.cli.watch.WatchCommand;
import dev.turnwise.model.vector.Vectors;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The {@code turnwise} command. Exits with 0, 1 for bad data or a failure, 2 for a wrong call. */
@Command(
    name = "turnwise",
    description = "Who spoke when, live: audio or speaker embeddings in, speaker labels out.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      // One to a line, in the order of --help.
      DemoCommand.class,
      DiarizeCommand.class,
      EmbedCommand.class,
      EnrollCommand.class,
      RunCommand.class,
      ProduceCommand.class,
      ListenCommand.class,
      WatchCommand.class,
      TrainCommand.class,
      ImportCommand.class,
      TuneCommand.class,
      ScoreCommand.class,
      VerifyCommand.class,
    },
    footer = {
      "%nExamples:",
      "  turnwise demo",
      "  turnwise diarize interview.mp3 --report interview.html",
      "  turnwise diarize talk.npy --window 1.5 --hop 0.75 --report talk.html"
    })
public final class Turnwise {
  @Option(
      names = {"-v", "--verbose"},
      scope = ScopeType.INHERIT,
      description = "Log to standard error, not to a file.")
  private boolean verbose;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  /** Runs one command as this process. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    VectorModule.load();
    PrintWriter err = Terminal.standardError();
    Thread.setDefaultUncaughtExceptionHandler(new Failures(err));
    System.exit(run(Terminal.standardOutput(), err, args));
  }

  /** Runs one command within this process, and returns its exit status. */
  static int run(PrintWriter out, PrintWriter err, String... args) {
    Failures failures = new Failures(err);
    try {
      CommandLine commandLine = commandLine().setOut(out).setErr(err);
      commandLine.setParameterExceptionHandler(new WrongCalls());
      commandLine.setExecutionExceptionHandler((e, command, parsed) -> failures.report(e));
      int status = commandLine.execute(withHelpAsOption(args));
      out.flush();
      return status;
    } catch (RuntimeException | Error e) {
      return failures.report(e);
    } finally {
      err.flush();
    }
  }

  /** Reads {@code help diarize} as {@code diarize --help}. */
  private static String[] withHelpAsOption(String[] args) {
    return args.length > 0 && args[0].equals("help")
        ? Stream.concat(Stream.of(args).skip(1), Stream.of("--help")).toArray(String[]::new)
        : args;
  }

  /** All commands, ready to parse. */
  static CommandLine commandLine() {
    Turnwise turnwise = new Turnwise();
    CommandLine commandLine =
        new CommandLine(turnwise)
            .setExpandAtFiles(false)
            .setUnmatchedOptionsAllowedAsOptionParameters(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setUsageHelpLongOptionsMaxWidth(28)
            .setUsageHelpWidth(100)
            .setColorScheme(
                CommandLine.Help.defaultColorScheme(Terminal.hasColor() ? Ansi.ON : Ansi.OFF))
            .setExecutionStrategy(turnwise::execute);
    commandLine.getCommandSpec().versionProvider(Turnwise::version);
    for (CommandLine command : commandLine.getSubcommands().values()) {
      command.getCommandSpec().usageMessage().abbreviateSynopsis(true).sortOptions(false);
    }
    return commandLine;
  }

  private static String[] version() {
    String version = Turnwise.class.getPackage().getImplementationVersion();
    return new String[] {
      "turnwise " + Objects.requireNonNullElse(version, "(not packaged)"),
      "Java " + System.getProperty("java.version") + "; kernels: " + Vectors.implementation()
    };
  }

  private int execute(ParseResult parsed) {
    CommandLine commandLine = parsed.commandSpec().commandLine();
    if (!parsed.hasSubcommand() && !help && !version) {
      commandLine.usage(commandLine.getErr(), Ansi.OFF);
      return ExitCode.USAGE;
    }
    LogFile.start(verbose);
    return new CommandLine.RunLast().execute(parsed);
  }
}
