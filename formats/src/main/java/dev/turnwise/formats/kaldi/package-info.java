/**
 * Kaldi's archives, their .scp indexes and segments files. No command in them is ever run.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
@NullMarked
package dev.turnwise.formats.kaldi;

import org.jspecify.annotations.NullMarked;
