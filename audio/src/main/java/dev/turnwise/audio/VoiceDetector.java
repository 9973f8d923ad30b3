package dev.turnwise.audio;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Silero's voice detector, version 5 or 6, with its memory of one channel. */
final class VoiceDetector {
  static final int CHUNK = 512;
  static final String CURE = "give --vad Silero's detector in version 5 or 6, or none";

  /** The network must see the end of the last chunk again, or it finds no speech at all. */
  private static final int CONTEXT = 64;

  private final Network network;
  private final List<String> outputs;
  private final Tensor heard = Tensor.zeros(1, CONTEXT + CHUNK);
  private final Tensor state = Tensor.zeros(2, 1, 128);
  private final Map<String, Tensor> inputs = Map.of("input", heard, "state", state);

  VoiceDetector(Network network) {
    this.network = network;
    outputs = network.outputs();
    if (!Set.copyOf(network.inputs()).equals(inputs.keySet()) || outputs.size() != 2) {
      throw network.refusal(
          "this model has the inputs %s and the outputs %s".formatted(network.inputs(), outputs));
    }
  }

  /** The probability of speech in the next chunk. A short one is filled up with silence. */
  float hear(float[] chunk) {
    heard.values().put(0, heard.values(), CHUNK, CONTEXT);
    heard.values().put(CONTEXT, chunk.length == CHUNK ? chunk : Arrays.copyOf(chunk, CHUNK));
    List<Tensor> results = network.run(inputs, outputs);
    if (results.get(0).size() != 1 || results.get(1).size() != state.size()) {
      throw network.refusal("this model's outputs are not a probability and a state");
    }
    state.values().put(0, results.get(1).values(), 0, state.size());
    return results.get(0).values().get(0);
  }
}
