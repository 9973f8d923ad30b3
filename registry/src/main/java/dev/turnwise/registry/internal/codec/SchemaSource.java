package dev.turnwise.registry.internal.codec;

/**
 * A schema as the registry holds it.
 *
 * @param name by which another schema refers to it
 * @param type AVRO, PROTOBUF or JSON
 */
public record SchemaSource(String name, String type, String text) {}
