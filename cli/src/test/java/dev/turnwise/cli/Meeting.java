package dev.turnwise.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.formats.event.OutputEventDecoder;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.testing.SharedData;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The shared meeting that has words, at a hop of 0.96 s. */
public final class Meeting {
  public static final String NAME = "ES2005a";

  private Meeting() {}

  public static Path words() {
    return SharedData.path("data/transcripts/" + NAME + ".ctm");
  }

  /** Calls a command with the meeting's embeddings as its INPUT. */
  public static Call call(String command, Object... options) {
    Path embeddings = SharedData.path("data/diarization/" + NAME + ".ark");
    Path segments = SharedData.path("data/diarization/segments-hop-0.96");
    return Call.turnwise(
            Stream.concat(
                    Stream.of(command, embeddings, "--segments", segments), Stream.of(options))
                .toArray())
        .succeeded();
  }

  /** The speaker of each word in these output events, with all merges applied. */
  public static List<String> speakers(List<String> events) {
    List<String> speakers = new ArrayList<>();
    for (String line : events) {
      OutputEvent event = OutputEventDecoder.decode(line.getBytes(UTF_8));
      if (event instanceof OutputEvent.Caption caption) {
        caption.words().forEach(word -> speakers.add(caption.speaker()));
      } else if (event instanceof OutputEvent.Merge merge) {
        speakers.replaceAll(name -> name.equals(merge.speaker()) ? merge.into() : name);
      }
    }
    return speakers;
  }
}
