/**
 * NumPy's .npy and .npz files, read as streams. Pickled objects are never loaded.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
@NullMarked
package dev.turnwise.formats.numpy;

import org.jspecify.annotations.NullMarked;
