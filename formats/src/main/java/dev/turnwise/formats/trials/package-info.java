/** Trial lists for speaker verification, in VoxCeleb's layout or Kaldi's. */
@NullMarked
package dev.turnwise.formats.trials;

import org.jspecify.annotations.NullMarked;
