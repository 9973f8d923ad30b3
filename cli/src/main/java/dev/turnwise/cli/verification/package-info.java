/**
 * The {@code verify} command: trials, their scores and error rates, and the report.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
@NullMarked
package dev.turnwise.cli.verification;

import org.jspecify.annotations.NullMarked;
