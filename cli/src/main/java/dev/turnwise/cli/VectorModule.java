package dev.turnwise.cli;

/**
 * Turns on the Vector API without {@code --add-modules}, whose warning about incubation cannot be
 * silenced. It asks the JDK's own loader of late modules, which the jar's manifest exports.
 */
final class VectorModule {
  private VectorModule() {}

  static void load() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException notInThisJvm) {
      // The scalar kernels give the same bits, and --version tells which run.
    }
  }
}
