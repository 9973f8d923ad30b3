/** Avro and Protobuf to and from JSON's tree, so that one place gives all fields their meaning. */
@NullMarked
package dev.turnwise.registry.internal.codec;

import org.jspecify.annotations.NullMarked;
