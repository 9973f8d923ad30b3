/** The one way in for all text, however it was encoded, compressed or broken into lines. */
@NullMarked
package dev.turnwise.formats.text;

import org.jspecify.annotations.NullMarked;
