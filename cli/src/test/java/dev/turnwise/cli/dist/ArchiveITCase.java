package dev.turnwise.cli.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.turnwise.cli.Call;
import dev.turnwise.cli.demo.Shows;
import dev.turnwise.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** turnwise as users get it: from the archive, or from a clone. Needs a build without -Dquick. */
@Tag("slow")
class ArchiveITCase {
  private static final String VERSION = System.getProperty("turnwise.version");
  private static final String HOME = "my programs/turnwise-" + VERSION;
  private static final Path THIS_JDK = Path.of(System.getProperty("java.home"));

  @TempDir private static Path folder;

  @BeforeAll
  static void unpack() throws Exception {
    new Shows(16, 1).save(folder);
    shell()
        .set("ARCHIVE", SharedData.CHECKOUT.resolve("cli/target/turnwise-" + VERSION + ".tar.gz"))
        .run(
            "mkdir 'my programs' && tar xzf \"$ARCHIVE\" -C 'my programs' && ln -s '"
                + HOME
                + "/bin/turnwise'")
        .succeeded();
  }

  /** This JDK, and the newest that is installed beside it. */
  static Stream<Path> jdks() throws IOException {
    try (Stream<Path> siblings = Files.list(THIS_JDK.getParent())) {
      Path newest =
          siblings
              .filter(home -> Files.exists(home.resolve("release")))
              .filter(home -> feature(home) > feature(THIS_JDK))
              .max(Comparator.comparingInt(ArchiveITCase::feature))
              .orElse(THIS_JDK);
      return Stream.of(THIS_JDK, newest).distinct();
    }
  }

  @Test
  void holdsOneFolderWithAllThatIsPromised() throws Exception {
    assertThat(folder.resolve("my programs").toFile().list()).hasSize(1);
    assertThat(shell().run("cd '" + HOME + "' && ls flink LICENSE docs examples").succeeded().out())
        .contains("turnwise-job.jar", "commands.md", "producer.py");
    String complete =
        "COMP_WORDS=(turnwise diarize --rep) COMP_CWORD=2 COMP_LINE='turnwise diarize --rep';"
            + " _complete_turnwise; echo \"${COMPREPLY[@]}\"";
    assertThat(shell().run(". '" + HOME + "/completion/turnwise.bash'; " + complete).out())
        .isEqualTo("--report\n");
  }

  @ParameterizedTest
  @MethodSource("jdks")
  void runsTheDemoWithNothingButItsOwnWords(Path jdk) throws Exception {
    Call demo = shell().set("JAVA_HOME", jdk).run("./turnwise demo").succeeded();

    assertThat(demo.out()).contains("news: 4 speakers found");
    assertThat(demo.err()).hasLineCount(6).doesNotContain("WARN", "\033");
  }

  @ParameterizedTest
  @MethodSource("jdks")
  void diarizesSilentlyOnTheVectorApiInAnyLocale(Path jdk) throws Exception {
    Shell shell = shell().set("JAVA_HOME", jdk).set("LC_ALL", "C");
    shell.set("JAVA_OPTS", "-Duser.language=ar -Duser.country=EG -Xlog:class+load:classes.txt");

    assertThat(shell.run("./turnwise --version").out())
        .contains("turnwise " + VERSION, "Vector API");
    Call call =
        shell.run(
            "f=$'Zo\\xc3\\xab'; sed s/news/$f/ shows.jsonl >$f.jsonl; ./turnwise diarize $f.jsonl");

    assertThat(call.succeeded().out()).contains("SPEAKER Zoë 1 0.000 ");
    assertThat(call.problems()).isEmpty();
    assertThat(Files.readAllLines(folder.resolve("classes.txt")))
        .anyMatch(line -> line.contains("SimdKernels"))
        .noneMatch(line -> line.matches(".* org\\.apache\\.(flink|kafka|logging)\\..*"))
        .noneMatch(line -> line.matches(".* (ai\\.onnxruntime|dev\\.turnwise\\.audio)\\..*"));
  }

  @Test
  void aFullDiskAndAFullHeapGetOneLineEach() throws Exception {
    assumeTrue(Files.exists(Path.of("/dev/full")), "needs Linux");
    Call disk = shell().run("./turnwise diarize shows.jsonl >/dev/full");
    Call heap =
        shell()
            .run(
                "yes 'SPEAKER a 1 0 1 - - b - -' | JAVA_OPTS=-Xmx24m ./turnwise score --reference - --system shows.rttm");

    assertThat(Stream.of(disk, heap).map(Call::status)).containsExactly(1, 1);
    assertThat(disk.problems()).startsWith("turnwise: standard output: ").hasLineCount(1);
    assertThat(heap.err()).contains("out of memory", "JAVA_OPTS=-Xmx").hasLineCount(1);
  }

  @Test
  void aCloneBuildsItselfAndRunsOnEachJdk() throws Exception {
    assumeTrue(Files.exists(SharedData.CHECKOUT.resolve(".git")), "this is not a git checkout");
    Shell shell = shell().set("URL", SharedData.CHECKOUT.toUri());
    shell.run("git clone -q \"$URL\" 'my clone'").succeeded();
    String expected = shell.run("./turnwise diarize shows.jsonl").succeeded().out();

    // The newest builds, since that is what nothing else tries.
    for (Path jdk : jdks().sorted(Comparator.comparingInt(home -> -feature(home))).toList()) {
      Call call = shell.set("JAVA_HOME", jdk).run("'my clone/turnwise' diarize - <shows.jsonl");
      assertThat(call.succeeded().out()).isEqualTo(expected);
    }
    assertThat(shell.run("cd 'my clone' && git status --porcelain").out()).isEmpty();
  }

  private static Shell shell() {
    return new Shell(folder);
  }

  private static int feature(Path jdk) {
    Properties release = new Properties();
    try (var in = Files.newInputStream(jdk.resolve("release"))) {
      release.load(in);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
    return Integer.parseInt(
        release.getProperty("JAVA_VERSION", "0").replaceAll("\\D*(\\d+).*", "$1"));
  }
}
