package dev.turnwise.cli.internal.transcript;

import dev.turnwise.model.event.OutputEvent.Caption;
import java.io.IOException;
import java.util.List;

/** Writes one file of captions, a recording at a time. */
public interface Layout {
  void write(String recording, List<Caption> captions, Appendable out) throws IOException;

  /** Ends the file, which may have had no recording. */
  default void finish(Appendable out) throws IOException {}
}
