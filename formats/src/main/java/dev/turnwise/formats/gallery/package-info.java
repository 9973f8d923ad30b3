/** Gallery files: enroll events, and summaries with exported voices. */
@NullMarked
package dev.turnwise.formats.gallery;

import org.jspecify.annotations.NullMarked;
