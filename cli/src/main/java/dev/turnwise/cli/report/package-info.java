/**
 * Self-contained HTML pages.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
@NullMarked
package dev.turnwise.cli.report;

import org.jspecify.annotations.NullMarked;
