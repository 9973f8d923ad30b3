/** The {@code verify} command: trials, their scores and error rates, and the report. */
@NullMarked
package dev.turnwise.cli.verification;

import org.jspecify.annotations.NullMarked;
