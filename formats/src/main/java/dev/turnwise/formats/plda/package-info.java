/** Turns the PLDA files of Kaldi, VBx and pyannote into a model. */
@NullMarked
package dev.turnwise.formats.plda;

import org.jspecify.annotations.NullMarked;
