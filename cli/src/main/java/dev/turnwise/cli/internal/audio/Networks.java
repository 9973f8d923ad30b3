package dev.turnwise.cli.internal.audio;

import dev.turnwise.audio.Extractor;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.model.Model;
import dev.turnwise.model.Presets;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.stream.Diarizer;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The ONNX files that the options stand for. They are loaded here and not by the options, whose
 * methods picocli inspects: a call with no audio must load no class of the module {@code audio}.
 */
public record Networks(Path embedder, @Nullable Path detector, Consumer<String> notes) {
  public Extractor load() {
    return new Extractor(embedder, detector);
  }

  /** Refuses an extractor whose every embedding the diarizer would reject. */
  public Extractor loadFor(Diarizer diarizer) {
    Extractor extractor = load();
    float[] example = new float[extractor.dimension()];
    example[0] = 1;
    try {
      diarizer.admission().check(new Segment("example", 0, 1, example));
    } catch (RejectedEventException e) {
      extractor.close();
      throw new BadInputException(embedder, e.getMessage(), e);
    }
    Model model = diarizer.model();
    if (embedder.endsWith(Download.EMBEDDER.file())
        && model != null
        && Presets.names().contains(String.valueOf(model.extractor()))) {
      notes.accept(
          model + " is for another extractor than the default one for audio; leave out --model");
    }
    return extractor;
  }
}
