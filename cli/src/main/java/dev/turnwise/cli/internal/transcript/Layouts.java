package dev.turnwise.cli.internal.transcript;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.turnwise.cli.terminal.Text;
import dev.turnwise.formats.rttm.FieldNames;
import dev.turnwise.model.event.OutputEvent.Caption;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;

/** The layouts that can hold any number of recordings. */
public final class Layouts {
  private Layouts() {}

  /** For people to read, if need be under each recording's name. */
  public static Layout script(boolean headings) {
    return (recording, captions, out) -> {
      out.append(headings ? "# " + line(recording) + "\n\n" : "");
      for (Paragraph turn : Paragraph.of(captions, Double.POSITIVE_INFINITY)) {
        out.append("[" + Text.clock(Math.floor(turn.start())) + "] " + line(turn.speaker()));
        out.append(": ").append(line(turn.text())).append("\n\n");
      }
    };
  }

  /** NIST's table of segments. */
  public static Layout stm() {
    FieldNames recordings = new FieldNames();
    return (recording, captions, out) -> {
      FieldNames speakers = new FieldNames();
      for (Caption caption : captions) {
        String text = line(caption.text());
        out.append(recordings.field(recording) + " 1 " + speakers.field(caption.speaker()));
        out.append(" " + seconds(caption.start()) + " " + seconds(caption.end()));
        // Brackets at the start would be taken for the segment's labels.
        out.append(text.startsWith("<") ? " <o> " : " ").append(text).append('\n');
      }
    };
  }

  /** The list of segments that MeetEval scores. */
  public static Layout segLst() {
    return new Layout() {
      private boolean begun;

      @Override
      public void write(String recording, List<Caption> captions, Appendable out)
          throws IOException {
        for (Caption caption : captions) {
          String json =
              JsonNodeFactory.instance
                  .objectNode()
                  .put("session_id", recording)
                  .put("speaker", caption.speaker())
                  .put("start_time", seconds(caption.start()))
                  .put("end_time", seconds(caption.end()))
                  .put("words", caption.text())
                  .toString();
          // What Text.safe spells out, it spells as JSON does.
          out.append(begun ? ",\n" : "[\n").append(Text.safe(json));
          begun = true;
        }
      }

      @Override
      public void finish(Appendable out) throws IOException {
        out.append(begun ? "\n]\n" : "[]\n");
      }
    };
  }

  private static String line(String text) {
    return Text.safe(Paragraph.oneLine(text));
  }

  private static BigDecimal seconds(double time) {
    return BigDecimal.valueOf(Math.round(time * 1000), 3);
  }
}
