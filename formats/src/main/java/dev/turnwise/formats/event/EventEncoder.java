package dev.turnwise.formats.event;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.OutputEvent;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Writes an event as one line of JSON in UTF-8, without the line's end. Not thread-safe. */
public final class EventEncoder {
  private static final JsonFactory FACTORY =
      new JsonFactoryBuilder()
          .rootValueSeparator((String) null)
          .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
          .build();

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final PlainDecimals decimals = new PlainDecimals();
  private final JsonGenerator out;

  public EventEncoder() {
    try {
      out = FACTORY.createGenerator(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public byte[] encode(OutputEvent event) {
    try {
      if (event instanceof OutputEvent.Label label) {
        label(label);
      } else if (event instanceof OutputEvent.Turn turn) {
        begin("turn", turn);
        times(turn.start(), turn.end());
        out.writeStringField("speaker", turn.speaker());
      } else if (event instanceof OutputEvent.Merge merge) {
        begin("merge", merge);
        out.writeStringField("speaker", merge.speaker());
        out.writeStringField("into", merge.into());
      } else {
        summary((OutputEvent.Summary) event);
      }
      return finish();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Vectors are written in base64, which is exact and quick to read. */
  public byte[] encode(InputEvent event) {
    try {
      if (event instanceof InputEvent.Segment segment) {
        segment(segment);
      } else if (event instanceof InputEvent.Enroll enroll) {
        begin("enroll", event.stream());
        out.writeStringField("speaker", enroll.speaker());
        vector(enroll.preprocessed() ? "voice" : "embedding", enroll.vector());
      } else if (event instanceof InputEvent.Forget forget) {
        begin("forget", event.stream());
        out.writeStringField("speaker", forget.speaker());
      } else if (event instanceof InputEvent.Configure configure) {
        begin("configure", event.stream());
        out.writeNumberField("max_speakers", configure.maxSpeakers());
      } else {
        begin("end", event.stream());
      }
      return finish();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void segment(InputEvent.Segment segment) throws IOException {
    out.writeStartObject();
    out.writeStringField("stream", segment.stream());
    times(segment.start(), segment.end());
    vector("embedding", segment.embedding());
    if (segment.variance() != 0) {
      out.writeNumberField("variance", segment.variance());
    }
    if (segment.id() != null) {
      out.writeStringField("id", segment.id());
    }
  }

  private void label(OutputEvent.Label label) throws IOException {
    begin("label", label);
    times(label.start(), label.end());
    out.writeStringField("speaker", label.speaker());
    rounded("confidence", label.confidence());
    rounded("score", label.score());
    out.writeBooleanField("new", label.isNew());
    if (label.late()) {
      out.writeBooleanField("late", true);
    }
    if (label.id() != null) {
      out.writeStringField("id", label.id());
    }
  }

  private void summary(OutputEvent.Summary summary) throws IOException {
    begin("summary", summary);
    out.writeStringField("reason", summary.reason().toString());
    out.writeArrayFieldStart("speakers");
    for (OutputEvent.Summary.Speaker speaker : summary.speakers()) {
      out.writeStartObject();
      out.writeStringField("speaker", speaker.name());
      rounded("seconds", speaker.seconds());
      if (speaker.voice() != null) {
        vector("voice", speaker.voice());
      }
      out.writeEndObject();
    }
    out.writeEndArray();
  }

  private void begin(String type, OutputEvent event) throws IOException {
    begin(type, event.stream());
    out.writeNumberField("seq", event.seq());
  }

  private void begin(String type, String stream) throws IOException {
    out.writeStartObject();
    out.writeStringField("type", type);
    out.writeStringField("stream", stream);
  }

  private void times(double start, double end) throws IOException {
    out.writeFieldName("start");
    decimals.write(out, start);
    out.writeFieldName("end");
    decimals.write(out, end);
  }

  private void rounded(String field, double value) throws IOException {
    if (Double.isFinite(value)) {
      out.writeFieldName(field);
      decimals.writeRounded(out, value);
    }
  }

  private void vector(String field, float[] vector) throws IOException {
    out.writeStringField(field, Base64Floats.encode(vector));
  }

  private byte[] finish() throws IOException {
    out.writeEndObject();
    out.flush();
    byte[] event = bytes.toByteArray();
    bytes.reset();
    return event;
  }
}
