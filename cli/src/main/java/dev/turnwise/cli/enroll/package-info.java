/**
 * The {@code enroll} command: chooses speech, and keeps its voice in a gallery.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
@NullMarked
package dev.turnwise.cli.enroll;

import org.jspecify.annotations.NullMarked;
