package dev.turnwise.cli.local;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.job.Deployment;
import dev.turnwise.registry.SchemaRegistry;
import java.time.Duration;
import java.util.Optional;

/**
 * Says on the console, once each, why {@code run} waits for its registry, and when that is over.
 */
final class RegistryWatch {
  private static final Duration RETRY = Duration.ofSeconds(1);

  private final Deployment deployment;
  private final Optional<SchemaRegistry> registry;
  private final Notices notices;
  private Optional<String> told = Optional.empty();

  RegistryWatch(Deployment deployment, Notices notices) {
    this.deployment = deployment;
    this.registry = deployment.registry();
    this.notices = notices;
  }

  /** Waits until the output's schema is registered. False if the run is stopped first. */
  boolean awaitRegistration(StopSignal stop) throws InterruptedException {
    do {
      try {
        deployment.register();
        tell(Optional.empty());
        return true;
      } catch (BadInputException e) {
        if (!SchemaRegistry.isOutage(e)) {
          throw e;
        }
        tell(Optional.of(e.getMessage()));
      }
    } while (!stop.await(RETRY));
    return false;
  }

  /** The job's tasks run in this process, so their trouble shows here. */
  void observe() {
    tell(registry.flatMap(SchemaRegistry::trouble));
  }

  private void tell(Optional<String> trouble) {
    if (!trouble.equals(told)) {
      trouble.ifPresentOrElse(
          cause -> notices.warn("waiting, and rejecting nothing: " + cause),
          () -> notices.tell("the schema registry answers again"));
      told = trouble;
    }
  }
}
