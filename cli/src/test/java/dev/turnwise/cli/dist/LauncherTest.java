package dev.turnwise.cli.dist;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.cli.Call;
import dev.turnwise.testing.SharedData;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The two scripts, between a Maven and a java that only say how they were called. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String LAYOUT =
      """
      set -e
      mkdir -p 'my checkout'/{.mvn,model/src/main,docs/schemas,cli/src/dist/bin} jdk/bin elsewhere
      printf '#!/bin/sh\\necho "pid $$"; printf "%%s\\\\n" "$@"' >jdk/bin/java
      ln -s '../my checkout/turnwise' elsewhere/tw
      cd 'my checkout'
      cp "$CHECKOUT/turnwise" .
      cp "$CHECKOUT/cli/src/dist/bin/turnwise" cli/src/dist/bin
      touch LICENSE pom.xml cli/pom.xml model/src/main/Old.java
      cat >mvnw <<'END'
      #!/bin/sh
      echo build | tee -a "$BUILDS"
      cat >/dev/null
      if [ -e model/src/main/Broken.java ]; then echo '[ERROR] Broken.java:1'; exit 1; fi
      mkdir -p cli/target && cp -R cli/src/dist cli/target/turnwise
      END
      chmod +x mvnw ../jdk/bin/java
      """;

  @TempDir private Path folder;
  private Shell shell;

  @BeforeEach
  void layOutACheckout() throws Exception {
    shell = new Shell(folder).set("CHECKOUT", SharedData.CHECKOUT);
    shell.set("BUILDS", folder.resolve("builds")).set("JAVA_HOME", folder.resolve("jdk"));
    shell.run(LAYOUT).succeeded();
  }

  @Test
  void buildsOnceAndSaysSoOnStandardError() throws Exception {
    Call first = shell.run("elsewhere/tw diarize 'a b' '*' ''").succeeded();

    assertThat(first.out()).startsWith("pid ").endsWith("turnwise-cli.jar\ndiarize\na b\n*\n\n");
    assertThat(first.err()).startsWith("turnwise: building").hasLineCount(1);
    assertThat(shell.run("cd elsewhere && sh tw").succeeded().err()).isEmpty();
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void theBuildLeavesStandardInputAlone() throws Exception {
    assertThat(shell.run("echo events | { elsewhere/tw >/dev/null; cat; }").out())
        .isEqualTo("events\n");
  }

  @Test
  void callsAtOnceShareOneBuild() throws Exception {
    Call all = shell.run("for i in 1 2 3 4 5 6; do elsewhere/tw done & done; wait");

    assertThat(all.out().lines().filter("done"::equals)).hasSize(6);
    assertThat(builds()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"touch pom.xml", "touch model/src/main/Old.java", "rm model/src/main/Old.java"})
  void aChangeIsBuilt(String change) throws Exception {
    shell.run("elsewhere/tw && find 'my checkout' -exec touch -t 202001010000 {} +").succeeded();
    shell.run("cd 'my checkout' && ./turnwise").succeeded();
    assertThat(builds()).isEqualTo(1);

    shell.run("cd 'my checkout' && " + change + " && ./turnwise").succeeded();
    assertThat(builds()).isEqualTo(2);
  }

  @Test
  void aFailedBuildRunsNothing() throws Exception {
    Call call = shell.run("touch 'my checkout/model/src/main/Broken.java'; elsewhere/tw");

    assertThat(call.status()).isEqualTo(1);
    assertThat(call.out()).isEmpty();
    assertThat(call.err()).contains("[ERROR] Broken.java:1", "the build failed");
  }

  @Test
  void javaTakesOverTheProcessSoThatSignalsReachIt() throws Exception {
    String[] pids = shell.run("echo pid $$; exec elsewhere/tw").out().split("\n");
    assertThat(pids[1]).isEqualTo(pids[0]);
  }

  @Test
  void javaOptionsArriveAndMayChooseTheCollector() throws Exception {
    assertThat(shell.run("JAVA_OPTS='-Xmx2g -XX:+UseG1GC' elsewhere/tw").out())
        .contains("\n-Xmx2g\n-XX:+UseG1GC\n-jar\n")
        .containsOnlyOnce("GC");
  }

  @Test
  void aMissingOrOldJavaIsNamed() throws Exception {
    assertThat(shell.run("JAVA_HOME=/nowhere elsewhere/tw").err())
        .contains("/nowhere/bin/java was not found; install Java 17");
    assertThat(shell.run("echo 'JAVA_VERSION=\"11.0.2\"' >jdk/release; elsewhere/tw").err())
        .contains("is too old; install Java 17");
  }

  private int builds() throws Exception {
    return Files.readAllLines(folder.resolve("builds")).size();
  }
}
