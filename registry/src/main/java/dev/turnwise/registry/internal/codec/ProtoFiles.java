package dev.turnwise.registry.internal.codec;

import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.EnumDescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.Descriptors.DescriptorValidationException;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DurationProto;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.TimestampProto;
import com.google.protobuf.WrappersProto;
import com.squareup.wire.Syntax;
import com.squareup.wire.schema.Field;
import com.squareup.wire.schema.Location;
import com.squareup.wire.schema.internal.parser.EnumElement;
import com.squareup.wire.schema.internal.parser.FieldElement;
import com.squareup.wire.schema.internal.parser.MessageElement;
import com.squareup.wire.schema.internal.parser.OneOfElement;
import com.squareup.wire.schema.internal.parser.ProtoFileElement;
import com.squareup.wire.schema.internal.parser.ProtoParser;
import com.squareup.wire.schema.internal.parser.TypeElement;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;

/** Descriptors of Protobuf schemas. Square's Wire parses their text, and Google's library links. */
final class ProtoFiles {
  private static final Pattern BASE64 = Pattern.compile("[A-Za-z0-9+/]+=*");
  private static final Pattern SCALAR =
      Pattern.compile("double|float|bool|string|bytes|([us]?int|s?fixed)(32|64)");

  private ProtoFiles() {}

  /**
   * The last of the files. Registries have other imports built in, such as Google's {@code Struct};
   * their types become messages with no fields, which can be passed over.
   */
  static FileDescriptor link(List<SchemaSource> sources) throws DescriptorValidationException {
    List<FileDescriptor> files =
        new ArrayList<>(
            List.of(
                TimestampProto.getDescriptor(),
                DurationProto.getDescriptor(),
                WrappersProto.getDescriptor()));
    for (SchemaSource source : sources) {
      FileDescriptorProto file = parse(source.text().strip()).setName(source.name()).build();
      files.add(FileDescriptor.buildFrom(file, files.toArray(FileDescriptor[]::new), true));
    }
    return files.get(files.size() - 1);
  }

  /** Clients register a descriptor in base64, and some servers give it back as it came. */
  private static FileDescriptorProto.Builder parse(String text) {
    if (BASE64.matcher(text).matches()) {
      try {
        return FileDescriptorProto.parseFrom(Base64.getDecoder().decode(text)).toBuilder();
      } catch (InvalidProtocolBufferException e) {
        throw new IllegalArgumentException("it is base64, but no descriptor", e);
      }
    }
    ProtoFileElement source = ProtoParser.Companion.parse(Location.get("schema"), text);
    boolean isProto3 = source.getSyntax() == Syntax.PROTO_3;
    DescriptorProto.Builder top = types(source.getTypes(), isProto3);
    return FileDescriptorProto.newBuilder()
        .setSyntax(isProto3 ? "proto3" : "proto2")
        .setPackage(Objects.requireNonNullElse(source.getPackageName(), ""))
        .addAllMessageType(top.getNestedTypeList())
        .addAllEnumType(top.getEnumTypeList());
  }

  /** A message that holds these types, and nothing else yet. */
  private static DescriptorProto.Builder types(List<TypeElement> types, boolean isProto3) {
    DescriptorProto.Builder holder = DescriptorProto.newBuilder();
    for (TypeElement type : types) {
      if (type instanceof MessageElement message) {
        holder.addNestedType(message(message, isProto3));
      } else if (type instanceof EnumElement symbols) {
        EnumDescriptorProto.Builder target = holder.addEnumTypeBuilder().setName(type.getName());
        symbols
            .getConstants()
            .forEach(c -> target.addValueBuilder().setName(c.getName()).setNumber(c.getTag()));
      }
    }
    return holder;
  }

  private static DescriptorProto.Builder message(MessageElement source, boolean isProto3) {
    DescriptorProto.Builder message =
        types(source.getNestedTypes(), isProto3).setName(source.getName());
    for (OneOfElement oneOf : source.getOneOfs()) {
      int index = addOneOf(message, oneOf.getName());
      oneOf.getFields().forEach(field -> message.addField(field(field).setOneofIndex(index)));
    }
    for (FieldElement field : source.getFields()) {
      FieldDescriptorProto.Builder target = field(field);
      if (isProto3 && field.getLabel() == Field.Label.OPTIONAL) {
        // Descriptors say "optional" by a oneof with one field.
        target.setProto3Optional(true).setOneofIndex(addOneOf(message, "_" + field.getName()));
      }
      message.addField(target);
    }
    return message;
  }

  private static int addOneOf(DescriptorProto.Builder message, String name) {
    message.addOneofDeclBuilder().setName(name);
    return message.getOneofDeclCount() - 1;
  }

  private static FieldDescriptorProto.Builder field(FieldElement source) {
    FieldDescriptorProto.Builder field =
        FieldDescriptorProto.newBuilder()
            .setName(source.getName())
            .setNumber(source.getTag())
            .setLabel(
                source.getLabel() == Field.Label.REPEATED
                    ? FieldDescriptorProto.Label.LABEL_REPEATED
                    : FieldDescriptorProto.Label.LABEL_OPTIONAL);
    String type = source.getType();
    if (SCALAR.matcher(type).matches()) {
      return field.setType(
          FieldDescriptorProto.Type.valueOf("TYPE_" + type.toUpperCase(Locale.ROOT)));
    }
    // No field of ours is a map, so its entries need no fields.
    return field.setTypeName(type.startsWith("map<") ? ".google.protobuf.Empty" : type);
  }
}
