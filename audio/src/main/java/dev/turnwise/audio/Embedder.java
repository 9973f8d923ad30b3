package dev.turnwise.audio;

import dev.turnwise.model.event.Limits;
import dev.turnwise.model.vector.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;

/** A speaker network with WeSpeaker's interface: [1, frames, 80] in, and [1, d] out. */
final class Embedder {
  static final String CURE =
      "give --embedder an extractor that takes a filter bank [batch, frames, 80] and gives [batch, d], as WeSpeaker's do";

  private final Network network;
  private final String input;
  private final List<String> output;
  private final int dimension;

  /** Tries the network on noise, so that a wrong one is refused before any work. */
  Embedder(Network network) {
    this.network = network;
    if (network.inputs().size() != 1) {
      throw network.refusal("this model has the inputs " + network.inputs());
    }
    input = network.inputs().get(0);
    // Some exports give the scores of the training speakers first.
    List<String> outputs = network.outputs();
    output =
        List.of(
            outputs.stream()
                .filter(name -> name.startsWith("emb"))
                .findFirst()
                .orElse(outputs.get(0)));
    float[] embedding = embed(FilterBank.of(noise()));
    dimension = embedding.length;
    if (dimension < 2 || dimension > Limits.MAX_DIMENSION || !(Vectors.norm(embedding) > 0)) {
      throw network.refusal(
          "this model's output, of size %s, is no embedding".formatted(dimension));
    }
  }

  int dimension() {
    return dimension;
  }

  float[] embed(float[][] frames) {
    float[] mean = new float[FilterBank.BINS];
    for (float[] frame : frames) {
      Vectors.add(1.0 / frames.length, frame, mean, 0);
    }
    Tensor features = Tensor.zeros(1, frames.length, FilterBank.BINS);
    for (int i = 0; i < frames.length; i++) {
      float[] centred = frames[i].clone();
      Vectors.add(-1, mean, centred, 0);
      features.values().put(i * FilterBank.BINS, centred);
    }
    Tensor result = network.run(Map.of(input, features), output).get(0);
    if (LongStream.of(result.shape()).filter(axis -> axis > 1).count() > 1) {
      throw network.refusal(
          "this model's output is not one vector, but " + Arrays.toString(result.shape()));
    }
    float[] embedding = new float[result.size()];
    result.values().get(embedding);
    return embedding;
  }

  private static float[] noise() {
    Random random = new Random(0);
    float[] samples = new float[2 * Sound.RATE];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) (0.1 * random.nextGaussian());
    }
    return samples;
  }
}
