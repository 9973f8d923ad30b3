package dev.turnwise.formats;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.turnwise.formats.internal.text.TextLines;
import dev.turnwise.model.Model;
import dev.turnwise.model.Preprocessing;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** The model file: one JSON object with all that belongs to an extractor. */
public final class ModelFile {
  static final int FORMAT = 1;

  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .build();

  private ModelFile() {}

  /** Throws {@link BadInputException} unless the file is a model. */
  public static Model read(Path path) {
    String name = InputFile.name(path);
    InputStream in = InputFile.unpack(InputFile.openRaw(path), name);
    return parse(TextLines.readAll(in, name, InputFile::failure, BadInputException::new), path);
  }

  /** The same for text; the place names it in messages. */
  public static Model parse(String json, Object place) {
    try {
      return ModelReader.read(MAPPER.readTree(json));
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw new BadInputException(
          at == null ? place : place + ":" + at.getLineNr(),
          "this is not one JSON object (%s); give a model file from train or import, or a preset"
              .formatted(e.getOriginalMessage().split(": | \\(", 2)[0]),
          e);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(place, String.valueOf(e.getMessage()), e);
    }
  }

  /** Replaces the file at one stroke, or leaves it as it was. */
  public static void write(Model model, Path path) {
    String json = toJson(model);
    AtomicFile.writeText(path, out -> out.write(json));
  }

  /** Text from which {@link #parse} gives the same model, bit for bit. */
  public static String toJson(Model model) {
    Map<String, Object> file = new LinkedHashMap<>();
    file.put("format", FORMAT);
    if (model.extractor() != null) {
      file.put("extractor", model.extractor());
    }
    file.put("dimension", model.dimension());
    if (!model.trainedOn().isEmpty()) {
      file.put("trained_on", model.trainedOn());
    }
    if (!model.thresholds().isEmpty()) {
      file.put("thresholds", model.thresholds());
    }
    file.put("preprocess", model.preprocessing().steps().stream().map(ModelFile::step).toList());
    model.backends().forEach(backend -> file.put(backend.kind().toString(), backend.parameters()));
    DefaultPrettyPrinter printer =
        new DefaultPrettyPrinter(
                Separators.createDefaultInstance()
                    .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                    .withArrayValueSpacing(Separators.Spacing.AFTER)
                    .withArrayEmptySeparator(""))
            .withObjectIndenter(new DefaultIndenter("  ", "\n"))
            .withArrayIndenter(DefaultPrettyPrinter.NopIndenter.instance);
    try {
      return MAPPER.writer(printer).writeValueAsString(file) + "\n";
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("numbers and strings can always be written", e);
    }
  }

  private static Map<String, Object> step(Preprocessing.Step step) {
    Map<String, Object> fields = new LinkedHashMap<>();
    if (step instanceof Preprocessing.Center center) {
      fields.put("op", "center");
      fields.put("mean", center.mean());
    } else if (step instanceof Preprocessing.Project project) {
      fields.put("op", "project");
      fields.put("matrix", project.matrix());
    } else if (step instanceof Preprocessing.Normalize normalize) {
      fields.put("op", "normalize");
      if (normalize.length() != 1) {
        fields.put("length", normalize.length());
      }
    }
    return fields;
  }
}
