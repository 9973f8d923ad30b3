/** Self-contained HTML pages. */
@NullMarked
package dev.turnwise.cli.report;

import org.jspecify.annotations.NullMarked;
