package dev.turnwise.job.kafka;

import dev.turnwise.formats.BadInputException;
import java.util.Locale;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;

/**
 * Turns what a Kafka client throws into one line with a cure, and without a secret.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
public final class KafkaFailures {
  private KafkaFailures() {}

  /** The failure is not kept as the cause: a JAAS parser's message can quote a password. */
  public static BadInputException explain(KafkaConnection connection, Throwable failure) {
    return new BadInputException(connection, causeAndCure(failure));
  }

  private static String causeAndCure(Throwable failure) {
    String message = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    if (isAboutJaas(failure)) {
      return "the SASL login is missing or malformed; in --kafka-config write sasl.jaas.config=MODULE"
          + " required username=\"NAME\" password=\"SECRET\";";
    } else if (failure instanceof SslAuthenticationException) {
      return "the TLS handshake failed; check the ssl.* properties in --kafka-config";
    } else if (failure instanceof AuthenticationException) {
      return "authentication failed ("
          + message
          + "); check the user name, password and sasl.mechanism in --kafka-config";
    } else if (failure instanceof AuthorizationException) {
      return "access is denied (" + message + "); ask the cluster's owner for the permission";
    } else if (failure instanceof TimeoutException) {
      return "no broker answers; check --bootstrap-servers, that the broker is up, and whether it"
          + " needs TLS or SASL (--kafka-config)";
    } else if (failure instanceof ConfigException) {
      return message.contains("No resolvable bootstrap urls")
          ? "the host name is unknown; check --bootstrap-servers"
          : message + "; correct it in --kafka-config";
    }
    Throwable cause = failure.getCause();
    return cause != null
        ? causeAndCure(cause)
        : message
            + " ("
            + failure.getClass().getSimpleName()
            + "); check the broker and --kafka-config";
  }

  private static boolean isAboutJaas(Throwable failure) {
    for (StackTraceElement frame : failure.getStackTrace()) {
      if (frame.getClassName().toLowerCase(Locale.ROOT).contains(".jaas")) {
        return true;
      }
    }
    return false;
  }
}
