package dev.turnwise.cli.local;

import dev.turnwise.cli.terminal.Text;
import java.io.PrintWriter;
import java.time.Duration;

/**
 * The few lines that {@code run} prints. Scripts wait for "ready", so no other line may hold those
 * letters, not even in "already".
 */
record Notices(PrintWriter err) {
  void tell(String line) {
    err.println("turnwise: " + Text.line(line));
    err.flush();
  }

  void warn(String line) {
    tell("WARNING: " + line);
  }

  void warnOfExpiry(Duration sinceFirstLabel, Duration transactionTimeout) {
    warn(
        "the last checkpoint's labels are up to %s s old, past the transaction timeout of %s s, so they may be lost; look for gaps in seq, and raise transaction.timeout.ms to outlast such outages"
            .formatted(sinceFirstLabel.toSeconds(), transactionTimeout.toSeconds()));
  }
}
