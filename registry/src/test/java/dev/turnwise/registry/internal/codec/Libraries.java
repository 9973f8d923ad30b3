package dev.turnwise.registry.internal.codec;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.DescriptorValidationException;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.TextFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;

/** Payloads as Avro's and Google's own libraries write them. */
public final class Libraries {
  private Libraries() {}

  /** From Avro's JSON form, with single quotes. */
  public static byte[] avro(Schema schema, String json) throws IOException {
    Object datum =
        new GenericDatumReader<>(schema)
            .read(null, DecoderFactory.get().jsonDecoder(schema, json.replace('\'', '"')));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Encoder out = EncoderFactory.get().binaryEncoder(bytes, null);
    new GenericDatumWriter<>(schema).write(datum, out);
    out.flush();
    return bytes.toByteArray();
  }

  /** From Protobuf's text form. */
  public static byte[] protobuf(Descriptor type, String text) throws IOException {
    DynamicMessage.Builder message = DynamicMessage.newBuilder(type);
    TextFormat.merge(text, message);
    return message.build().toByteArray();
  }

  /** The messages of the last file. */
  public static List<Descriptor> messages(String... files) throws DescriptorValidationException {
    return ProtoFiles.link(
            IntStream.range(0, files.length)
                .mapToObj(i -> new SchemaSource("file" + i, "PROTOBUF", files[i]))
                .toList())
        .getMessageTypes();
  }
}
