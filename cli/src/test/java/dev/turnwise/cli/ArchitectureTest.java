package dev.turnwise.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The arrows between the modules, and what each may use. */
class ArchitectureTest {
  static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.turnwise");

  @Test
  void arrowsPointOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("model")
        .definedBy("dev.turnwise.model..")
        .layer("formats")
        .definedBy("dev.turnwise.formats..")
        .layer("registry")
        .definedBy("dev.turnwise.registry..")
        .layer("audio")
        .definedBy("dev.turnwise.audio..")
        .layer("operators")
        .definedBy("dev.turnwise.operators..")
        .layer("job")
        .definedBy("dev.turnwise.job..")
        .layer("cli")
        .definedBy("dev.turnwise.cli..")
        .whereLayer("model")
        .mayNotAccessAnyLayer()
        .whereLayer("formats")
        .mayOnlyAccessLayers("model")
        .whereLayer("registry")
        .mayOnlyAccessLayers("model", "formats")
        .whereLayer("audio")
        .mayOnlyAccessLayers("model")
        .whereLayer("operators")
        .mayOnlyAccessLayers("model", "formats")
        .whereLayer("job")
        .mayOnlyAccessLayers("model", "formats", "registry", "operators")
        .check(SOURCE);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.turnwise.(**)").should().beFreeOfCycles().check(SOURCE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"model", "formats", "registry", "operators", "job"})
  void internalPackagesServeOnlyTheirModule(String module) {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.turnwise." + module + "..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.turnwise." + module + "..internal..")
        .check(SOURCE);
  }

  @Test
  void theModelUsesOnlyMathematics() {
    classes()
        .that()
        .resideInAPackage("dev.turnwise.model..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "dev.turnwise.model..",
            "java..",
            "jdk.incubator.vector..",
            "org.ejml..",
            "org.hipparchus..",
            "org.jgrapht..",
            "org.jspecify..")
        .check(SOURCE);
  }

  @Test
  void theModelOpensNoFileOrSocket() {
    noClasses()
        .that()
        .resideInAPackage("dev.turnwise.model..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.(nio\\.(file|channels)\\..*|net\\..*|io\\.(RandomAccess)?File.*)")
        .check(SOURCE);
  }

  @Test
  void formatsKnowNoFramework() {
    noClasses()
        .that()
        .resideInAPackage("dev.turnwise.formats..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.flink..", "org.apache.kafka..", "picocli..")
        .check(SOURCE);
  }

  @Test
  void operatorsKnowNeitherKafkaNorLinearAlgebra() {
    noClasses()
        .that()
        .resideInAPackage("dev.turnwise.operators..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.kafka..", "org.apache.flink.connector.kafka..", "org.ejml..")
        .check(SOURCE);
  }

  @Test
  void onlyTheLocalDeploymentHoldsABroker() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.turnwise.cli.local..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("kafka..", "org.apache.kafka.metadata..", "org.apache.kafka.server..")
        .check(SOURCE);
  }

  @Test
  void codeThatRunsInAClusterPrintsNothing() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.turnwise.model..", "dev.turnwise.operators..")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .check(SOURCE);
  }
}
