package dev.turnwise.cli;

import dev.turnwise.cli.terminal.Text;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jline.utils.Levenshtein;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Answers a wrong call with one line, and a mistyped word with the right one. */
final class WrongCalls implements CommandLine.IParameterExceptionHandler {
  /** Where a value could stand, picocli names an unknown option in its message alone. */
  private static final Pattern IN_PLACE_OF_A_VALUE = Pattern.compile("^Unknown option: '(.*?)';");

  @Override
  public int handleParseException(ParameterException wrong, String[] args) {
    CommandLine commandLine = wrong.getCommandLine();
    CommandSpec command = commandLine.getCommandSpec();
    String original = String.valueOf(wrong.getMessage()).replaceFirst("^Error: ", "");
    // A mistyped option comes first: it is often why a required one is missing.
    String message =
        Stream.concat(
                commandLine.getUnmatchedArguments().stream(),
                IN_PLACE_OF_A_VALUE.matcher(original).results().map(found -> found.group(1)))
            .findFirst()
            .map(word -> unknown(word, command))
            .orElse(original)
            // An address that stands in the wrong place may hold a password.
            .replaceAll("://[^']*[@?][^']*", "://…");
    String cure = message.contains("; ") ? "" : "; see " + command.qualifiedName() + " --help";
    commandLine.getErr().println(command.qualifiedName() + ": " + Text.line(message) + cure);
    return ExitCode.USAGE;
  }

  private static String unknown(String word, CommandSpec command) {
    if (word.startsWith("-")) {
      // Not the value, which may be a secret.
      String option = word.replaceFirst("(?s)=.*", "");
      return "unknown option " + option + suggestion(option, command.optionsMap().keySet());
    }
    return command.subcommands().isEmpty()
        ? "unexpected argument " + word
        : "unknown command " + word + suggestion(word, command.subcommands().keySet());
  }

  private static String suggestion(String word, Collection<String> known) {
    return nearest(bare(word), known).map(name -> "; did you mean " + name + "?").orElse("");
  }

  private static Optional<String> nearest(String word, Collection<String> known) {
    return known.stream()
        .filter(name -> bare(name).length() > 1 && resembles(word, bare(name)))
        .min(Comparator.comparingInt(name -> Levenshtein.distance(word, bare(name))));
  }

  private static boolean resembles(String word, String name) {
    return Levenshtein.distance(word, name) <= Math.max(1, (word.length() + 1) / 3)
        || (word.length() >= 3 && (name.contains(word) || word.startsWith(name)));
  }

  private static String bare(String word) {
    return word.replaceFirst("^-+", "").toLowerCase(Locale.ROOT);
  }
}
