/** NumPy's .npy and .npz files, read as streams. Pickled objects are never loaded. */
@NullMarked
package dev.turnwise.formats.numpy;

import org.jspecify.annotations.NullMarked;
