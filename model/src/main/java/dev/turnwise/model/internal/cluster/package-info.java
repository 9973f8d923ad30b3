/** The second stage: embeddings in, speakers out. */
@NullMarked
package dev.turnwise.model.internal.cluster;

import org.jspecify.annotations.NullMarked;
