/**
 * Puts speakers on words, for the job and for files alike.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
@NullMarked
package dev.turnwise.model.caption;

import org.jspecify.annotations.NullMarked;
