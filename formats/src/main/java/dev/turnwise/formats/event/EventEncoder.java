package dev.turnwise.formats.event;

import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.Word;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes an event as one line of JSON in UTF-8, without the line's end. Not thread-safe. */
public final class EventEncoder {
  private final JsonLine out = new JsonLine();

  public byte[] encode(OutputEvent event) {
    if (event instanceof OutputEvent.Label label) {
      label(label);
    } else if (event instanceof OutputEvent.Turn turn) {
      begin("turn", turn);
      times(turn.start(), turn.end());
      speaker(turn.speaker());
      clock(turn.clock());
    } else if (event instanceof OutputEvent.Merge merge) {
      begin("merge", merge);
      speaker(merge.speaker());
      out.raw(",\"into\":").text(merge.into());
    } else if (event instanceof OutputEvent.Caption caption) {
      caption(caption);
    } else if (event instanceof OutputEvent.Summary summary) {
      summary(summary);
    } else {
      throw new IllegalArgumentException("no JSON for " + event.getClass());
    }
    return out.raw("}").toBytes();
  }

  /** Vectors are written in base64, which is exact and quick to read. */
  public byte[] encode(InputEvent event) {
    if (event instanceof InputEvent.Segment segment) {
      segment(segment);
    } else if (event instanceof InputEvent.Enroll enroll) {
      begin("enroll", event.stream());
      speaker(enroll.speaker());
      out.raw(enroll.preprocessed() ? ",\"voice\":" : ",\"embedding\":").vector(enroll.vector());
    } else if (event instanceof InputEvent.Forget forget) {
      begin("forget", event.stream());
      speaker(forget.speaker());
    } else if (event instanceof InputEvent.Configure configure) {
      begin("configure", event.stream());
      out.raw(",\"max_speakers\":").integer(configure.maxSpeakers());
    } else if (event instanceof InputEvent.Caption caption) {
      begin("caption", event.stream());
      id(caption.id());
      times(caption.start(), caption.end());
      wording(caption.text(), caption.words());
    } else if (event instanceof InputEvent.End) {
      begin("end", event.stream());
    } else {
      throw new IllegalArgumentException("no JSON for " + event.getClass());
    }
    return out.raw("}").toBytes();
  }

  private void segment(InputEvent.Segment segment) {
    out.clear().raw("{\"stream\":").text(segment.stream());
    times(segment.start(), segment.end());
    out.raw(",\"embedding\":").vector(segment.embedding());
    if (segment.variance() != 0) {
      out.raw(",\"variance\":").number(segment.variance());
    }
    id(segment.id());
  }

  private void label(OutputEvent.Label label) {
    begin("label", label);
    times(label.start(), label.end());
    speaker(label.speaker());
    ifKnown(",\"confidence\":", label.confidence());
    ifKnown(",\"score\":", label.score());
    out.raw(label.isNew() ? ",\"new\":true" : ",\"new\":false");
    if (label.late()) {
      out.raw(",\"late\":true");
    }
    clock(label.clock());
    id(label.id());
  }

  private void caption(OutputEvent.Caption caption) {
    begin("caption", caption);
    id(caption.id());
    out.raw(",\"part\":").integer(caption.part());
    times(caption.start(), caption.end());
    speaker(caption.speaker());
    if (caption.expired()) {
      out.raw(",\"expired\":true");
    }
    clock(caption.clock());
    wording(caption.text(), caption.words());
  }

  private void wording(String text, List<Word> words) {
    out.raw(",\"text\":").text(text).raw(",\"words\":[");
    String separator = "";
    for (Word word : words) {
      out.raw(separator).raw("{\"text\":").text(word.text());
      if (word.hasTimes()) {
        times(word.start(), word.end());
      }
      out.raw("}");
      separator = ",";
    }
    out.raw("]");
  }

  private void summary(OutputEvent.Summary summary) {
    begin("summary", summary);
    out.raw(",\"reason\":").text(summary.reason().toString()).raw(",\"speakers\":[");
    String separator = "";
    for (OutputEvent.Summary.Speaker speaker : summary.speakers()) {
      out.raw(separator).raw("{\"speaker\":").text(speaker.name());
      ifKnown(",\"seconds\":", speaker.seconds());
      if (speaker.voice() != null) {
        out.raw(",\"voice\":").vector(speaker.voice());
      }
      out.raw("}");
      separator = ",";
    }
    out.raw("]");
  }

  private void begin(String type, OutputEvent event) {
    begin(type, event.stream());
    out.raw(",\"seq\":").integer(event.seq());
  }

  private void begin(String type, String stream) {
    out.clear().raw("{\"type\":\"").raw(type).raw("\",\"stream\":").text(stream);
  }

  private void times(double start, double end) {
    out.raw(",\"start\":").number(start).raw(",\"end\":").number(end);
  }

  private void speaker(String speaker) {
    out.raw(",\"speaker\":").text(speaker);
  }

  private void id(@Nullable String id) {
    if (id != null) {
      out.raw(",\"id\":").text(id);
    }
  }

  private void clock(int clock) {
    if (clock != 0) {
      out.raw(",\"clock\":").integer(clock);
    }
  }

  private void ifKnown(String field, double value) {
    if (Double.isFinite(value)) {
      out.raw(field).rounded(value);
    }
  }
}
