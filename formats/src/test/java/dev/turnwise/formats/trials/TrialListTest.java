package dev.turnwise.formats.trials;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.turnwise.formats.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrialListTest {
  @TempDir Path folder;

  private List<Trial> read(String lines) throws IOException {
    return TrialList.read(
        Files.writeString(folder.resolve("trials"), lines.replace("/", "\r\n"), UTF_16));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# VoxCeleb/1 a,b c/0 a d",
        "/a,b c target/a d nontarget",
        "enroll test Label/a,b c 1/a d 0",
        "/Target\ta, b\tc/NONTARGET   a   d",
        "/True a, b c/False a d",
        "enroll,test,label/\"a,b\",c,1/a,d,0/,,",
        "/\"a,b\", c, target/a, d, nontarget",
        ",TEST,Target,Enrollment ID,note/0,c,1.0,\"a,b\",x/1,d,0.0,a,",
        "\tlabel\tpath1\tpath2/0\t1\ta,b\tc/1\t0\ta\td",
        "/1;a,b;c/0;a;d"
      })
  void readsEachLayout(String lines) throws IOException {
    assertThat(read(lines))
        .containsExactly(
            new Trial(2, true, List.of("a", "b"), List.of("c")),
            new Trial(3, false, List.of("a"), List.of("d")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"/a,b test1/a d", "Enroll,Test/\"a,b\",test1/a,d", "/a, b\ttest1/a\td"})
  void trialsMayLackLabels(String lines) throws IOException {
    assertThatThrownBy(() -> read(lines)).hasMessageContaining("no labels");
    assertThat(TrialList.of(folder.resolve("trials")).trials())
        .extracting(trial -> trial.enroll() + " " + trial.test())
        .containsExactly("[a, b] [test1]", "[a] [d]");
  }

  @Test
  void idsMayLookLikeLabels() throws IOException {
    assertThat(read("1 0 nontarget"))
        .containsExactly(new Trial(1, false, List.of("1"), List.of("0")));
    assertThat(read("enroll test target/enroll key nontarget")).hasSize(2);
    assertThat(read("1 a b/0 model test")).hasSize(2);
    assertThat(read("enroll test target/a b 0")).extracting(Trial::target).containsExactly(false);
    assertThat(read("1 5 0/7 5 1")).extracting(Trial::target).containsExactly(false, true);
    assertThat(read("1 5 0/0 5 7")).extracting(Trial::target).containsExactly(true, false);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 a b/a b        | trials:2: a trial has 3 fields, but this has 2
          1 a b/2 a b      | trials:2: the trial has no label in its first field
          a b target/1 a b | trials:2: the trial has no label in its last field
          a b 0.73         | trials:1: the trial has no label in its first or last field
          a b/1 a b        | trials:2: a trial has 2 fields, but this has 3
          1 a,,b c         | trials:1: there is no id beside a comma
          /                | trials: the list has no trial
          """)
  void namesTheLineAndTheCause(String lines, String message) {
    assertThatThrownBy(() -> read(lines))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
