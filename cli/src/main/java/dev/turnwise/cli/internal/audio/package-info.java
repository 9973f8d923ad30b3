/** What the commands that take audio share: its options, its models, and the work on many files. */
@NullMarked
package dev.turnwise.cli.internal.audio;

import org.jspecify.annotations.NullMarked;
