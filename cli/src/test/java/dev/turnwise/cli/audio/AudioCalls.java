package dev.turnwise.cli.audio;

import static dev.turnwise.cli.Call.turnwise;

import dev.turnwise.cli.Call;
import dev.turnwise.testing.TinyModels;
import dev.turnwise.testing.Tones;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Calls that take audio, with generated models, so that nothing is fetched. */
public record AudioCalls(Path folder) {
  public Call call(Object... args) {
    return turnwise(withModels(args));
  }

  public Object[] withModels(Object... args) {
    return Stream.concat(Stream.of(args), TinyModels.options(folder).stream()).toArray();
  }

  /** A WAV file in which those speakers take turns of six seconds. */
  public Path talk(String name, int... speakers) throws IOException {
    return Tones.write(folder.resolve(name), Tones.talk(speakers));
  }

  /** Each line of RTTM as "stream speaker second". */
  public static List<String> turns(String rttm) {
    return rttm.lines()
        .map(line -> line.split(" "))
        .map(
            fields -> fields[1] + " " + fields[7] + " " + Math.round(Double.parseDouble(fields[3])))
        .toList();
  }
}
