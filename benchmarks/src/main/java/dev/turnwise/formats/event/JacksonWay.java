package dev.turnwise.formats.event;

import dev.turnwise.model.event.InputEvent;

/** The decoder without its short cut. It is in this package because that is not public. */
public final class JacksonWay {
  private final EventDecoder decoder = new EventDecoder();

  public InputEvent decode(String stream, byte[] json) {
    return decoder.parse(json, 0, json.length).toEvent(stream);
  }
}
