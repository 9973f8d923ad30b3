package dev.turnwise.formats;

import com.fasterxml.jackson.databind.JsonNode;
import dev.turnwise.model.Model;
import dev.turnwise.model.Preprocessing;
import dev.turnwise.model.backend.BackendKind;
import dev.turnwise.model.backend.DiagonalPlda;
import dev.turnwise.model.backend.FullPlda;
import dev.turnwise.model.backend.GenerativeBackend;
import dev.turnwise.model.backend.Psda;
import dev.turnwise.model.backend.SphericalPlda;
import dev.turnwise.model.vector.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Makes a model of a parsed model file, or throws IllegalArgumentException with the part at fault.
 * Unknown parts at the top are passed over; further in, they are taken for typing errors.
 */
final class ModelReader {
  private static final Pattern THRESHOLD_KEY =
      Pattern.compile("refine|greedy/cs[es]a|(vb|greedy)/((sph|diag|full)-plda|psda)");

  private ModelReader() {}

  static Model read(JsonNode file) {
    checkFormat(file);
    int dimension = whole(file, "dimension");
    Model.Builder model = Model.builder(dimension);
    if (file.hasNonNull("extractor")) {
      model.extractor(file.get("extractor").asText());
    }
    Preprocessing preprocessing =
        file.hasNonNull("preprocess")
            ? preprocessing(file.get("preprocess"))
            : Preprocessing.UNIT_LENGTH;
    int d = within("preprocess", () -> preprocessing.dimensionAfter(dimension));
    for (BackendKind kind : BackendKind.values()) {
      if (kind.isGenerative() && file.hasNonNull(kind.toString())) {
        model.backend(within(kind.toString(), () -> backend(kind, file.get(kind.toString()), d)));
      }
    }
    if (file.hasNonNull("thresholds")) {
      within("thresholds", () -> thresholds(file.get("thresholds"))).forEach(model::threshold);
    }
    Map<String, Long> counts = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> count : file.path("trained_on").properties()) {
      if (count.getValue().isIntegralNumber()) {
        counts.put(count.getKey(), count.getValue().longValue());
      }
    }
    return model.preprocessing(preprocessing).trainedOn(counts).build();
  }

  private static void checkFormat(JsonNode file) {
    if (!file.has("format")) {
      throw new IllegalArgumentException(
          "this is no model file, which begins {\"format\": 1, \"dimension\": …;"
              + " make one with train or import, or name a preset");
    }
    int format = whole(file, "format");
    if (format != ModelFile.FORMAT) {
      throw new IllegalArgumentException(
          "the model has format %s, but this release reads format %s; use a later release"
              .formatted(format, ModelFile.FORMAT));
    }
  }

  private static Preprocessing preprocessing(JsonNode array) {
    if (!array.isArray()) {
      throw new IllegalArgumentException("preprocess must be an array of steps");
    }
    List<Preprocessing.Step> steps = new ArrayList<>();
    for (JsonNode step : array) {
      steps.add(within("preprocess step " + (steps.size() + 1), () -> step(step)));
    }
    return new Preprocessing(steps);
  }

  private static Preprocessing.Step step(JsonNode step) {
    return switch (step.path("op").asText()) {
      case "center" -> new Preprocessing.Center(Vectors.rounded(vector(step, "mean")));
      case "project" ->
          new Preprocessing.Project(
              Arrays.stream(matrix(step, "matrix")).map(Vectors::rounded).toArray(float[][]::new));
      case "normalize" -> {
        checkKeys(step, "op", "length");
        yield new Preprocessing.Normalize(step.hasNonNull("length") ? number(step, "length") : 1);
      }
      default -> throw new IllegalArgumentException("op must be center, normalize or project");
    };
  }

  private static GenerativeBackend backend(BackendKind kind, JsonNode part, int d) {
    String centre = kind == BackendKind.PSDA ? "mean_direction" : "mean";
    if (kind == BackendKind.SPH_PLDA) {
      checkKeys(part, "between", "within");
    } else {
      checkKeys(part, "between", "within", centre);
    }
    double[] given = part.hasNonNull(centre) ? vector(part, centre) : new double[0];
    double[] mean = given.length == 0 ? new double[d] : given;
    return switch (kind) {
      case SPH_PLDA -> new SphericalPlda(d, number(part, "between"), number(part, "within"));
      case DIAG_PLDA -> new DiagonalPlda(mean, vector(part, "between"), vector(part, "within"));
      case FULL_PLDA -> new FullPlda(mean, matrix(part, "between"), matrix(part, "within"));
      case PSDA -> new Psda(mean, number(part, "between"), number(part, "within"));
      case CSEA, CSSA -> throw new AssertionError("the cosines have no parameters");
    };
  }

  private static Map<String, Double> thresholds(JsonNode part) {
    checkObject(part);
    Map<String, Double> thresholds = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> threshold : part.properties()) {
      String key = threshold.getKey();
      if (!THRESHOLD_KEY.matcher(key).matches()) {
        throw new IllegalArgumentException(
            "nothing is called '%s'; use refine, or an algorithm and a back-end as in vb/sph-plda"
                .formatted(key));
      }
      thresholds.put(key, number(part, key));
    }
    return thresholds;
  }

  private static void checkObject(JsonNode part) {
    if (!part.isObject()) {
      throw new IllegalArgumentException("this must be an object, in { }");
    }
  }

  private static void checkKeys(JsonNode part, String... known) {
    checkObject(part);
    for (Map.Entry<String, JsonNode> field : part.properties()) {
      if (!List.of(known).contains(field.getKey())) {
        throw new IllegalArgumentException(
            "there is no '%s' here; use %s".formatted(field.getKey(), String.join(", ", known)));
      }
    }
  }

  private static <T> T within(String part, Supplier<T> reader) {
    try {
      return reader.get();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(part + ": " + e.getMessage(), e);
    }
  }

  private static int whole(JsonNode part, String name) {
    double value = number(part, name);
    if (value != (int) value) {
      throw new IllegalArgumentException(name + " is " + value + ", but must be a whole number");
    }
    return (int) value;
  }

  private static double number(JsonNode part, String name) {
    if (!part.path(name).isNumber()) {
      throw wrong(part, name, "a number");
    }
    return part.get(name).doubleValue();
  }

  private static double[] vector(JsonNode part, String name) {
    return numbers(part.path(name), () -> wrong(part, name, "an array of numbers"));
  }

  private static double[][] matrix(JsonNode part, String name) {
    Supplier<IllegalArgumentException> error =
        () -> wrong(part, name, "an array of rows of numbers");
    if (!part.path(name).isArray() || part.get(name).isEmpty()) {
      throw error.get();
    }
    return part.get(name).valueStream().map(row -> numbers(row, error)).toArray(double[][]::new);
  }

  private static double[] numbers(JsonNode array, Supplier<IllegalArgumentException> error) {
    if (!array.isArray() || !array.valueStream().allMatch(JsonNode::isNumber)) {
      throw error.get();
    }
    return array.valueStream().mapToDouble(JsonNode::doubleValue).toArray();
  }

  private static IllegalArgumentException wrong(JsonNode part, String name, String wanted) {
    return new IllegalArgumentException(
        name + (part.has(name) ? " must be " : " is missing; give ") + wanted);
  }
}
