package dev.turnwise.cli;

import static dev.turnwise.cli.Call.turnwise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TurnwiseTest {
  static Set<String> commands() {
    return Turnwise.commandLine().getSubcommands().keySet();
  }

  @Test
  void listsEveryCommand() {
    assertThat(commands())
        .containsExactlyInAnyOrder(
            "demo", "diarize", "enroll", "run", "produce", "watch", "train", "import", "tune",
            "score", "verify", "embed", "listen");
    assertThat(turnwise("--help").succeeded().out()).contains(commands());
  }

  @ParameterizedTest
  @MethodSource("commands")
  void helpShowsExamplesThatParse(String command) {
    Call help = turnwise(command, "--help").succeeded();
    List<String> examples =
        help.out()
            .replace("\\\n", "")
            .lines()
            .filter(line -> line.matches("  +turnwise " + command + "( .*)?"))
            .toList();

    assertThat(help.err()).isEmpty();
    assertThat(examples).isNotEmpty();
    for (String example : examples) {
      String[] args = example.replaceAll("^ +turnwise | [|>#].*", "").split(" +");
      assertThatNoException().as(example).isThrownBy(() -> Turnwise.commandLine().parseArgs(args));
    }
  }

  @Test
  void helpIsAlsoAWord() {
    assertThat(turnwise("help", "watch")).isEqualTo(turnwise("watch", "-h"));
  }

  @Test
  void noCommandIsAWrongCall() {
    assertThat(turnwise()).isEqualTo(new Call(2, "", turnwise("--help").out()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          diarise x | turnwise: unknown command diarise; did you mean diarize?
          zebra | turnwise: unknown command zebra; see turnwise --help
          demo --modle m | turnwise demo: unknown option --modle; did you mean --model?
          demo -model m | turnwise demo: unknown option -model; did you mean --model?
          demo --max_speakers=2 | turnwise demo: unknown option --max_speakers; did you mean --max-speakers?
          watch --bootstrap-server h:1 | turnwise watch: unknown option --bootstrap-server; did you mean --bootstrap-servers?
          watch --topic t | turnwise watch: unknown option --topic; did you mean --output-topic?
          watch --password=secret | turnwise watch: unknown option --password; see turnwise watch --help
          watch labels | turnwise watch: unexpected argument labels; see turnwise watch --help
          watch --span 0 | turnwise watch: --span is 0; give 1 or more
          score --refrence a --system b | turnwise score: unknown option --refrence; did you mean --reference?
          score --reference a --system b --colar 1 | turnwise score: unknown option --colar; did you mean --collar?
          produce x --speed 0 | turnwise produce: --speed is 0.0; give a number above 0, such as 1 for real time
          """)
  void aWrongCallGetsOneLine(String call, String line) {
    assertThat(turnwise((Object[]) call.split(" "))).isEqualTo(new Call(2, "", line + "\n"));
  }

  @Test
  void negativeNumbersAndStandardStreamsAreNoOptions() {
    var parsed =
        Turnwise.commandLine().parseArgs("diarize", "-", "--threshold", "-2.8e1", "-o", "-");
    assertThat(parsed.subcommand().matchedOptionValue("--threshold", 0.0)).isEqualTo(-28);
  }

  @Test
  void aWrongCallSendsNoEscapeCode() {
    assertThat(turnwise("\033[2J").err()).contains("\\u001b[2J").doesNotContain("\033");
  }
}
