/** NIST's RTTM (who spoke when) and UEM (which regions to score). */
@NullMarked
package dev.turnwise.formats.rttm;

import org.jspecify.annotations.NullMarked;
