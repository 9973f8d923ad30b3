/** How the job reads records in a schema registry's framing, and waits for the registry. */
@NullMarked
package dev.turnwise.job.internal.registry;

import org.jspecify.annotations.NullMarked;
