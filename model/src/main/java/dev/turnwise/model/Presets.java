package dev.turnwise.model;

import dev.turnwise.model.backend.Psda;
import dev.turnwise.model.backend.SphericalPlda;
import java.util.List;
import java.util.Optional;

/** Models that need no training. No mean direction is published for them, so PSDA's is flat. */
public final class Presets {
  private static final String ECAPA = "speechbrain-ecapa";
  private static final String RESNET = "but-resnet101";

  private Presets() {}

  public static List<String> names() {
    return List.of(ECAPA, RESNET);
  }

  public static Optional<Model> named(String name) {
    return switch (name) {
      case ECAPA -> Optional.of(speechbrainEcapa());
      case RESNET -> Optional.of(butResnet101());
      default -> Optional.empty();
    };
  }

  /** SpeechBrain's ECAPA-TDNN on 2 s windows, as Sholokhov et al. set it up. */
  public static Model speechbrainEcapa() {
    return Model.builder(192)
        .extractor(ECAPA)
        .backend(new SphericalPlda(192, 0.0023, 0.0028))
        .backend(new Psda(new double[192], 0, 231))
        .threshold("greedy/csea", 0.32)
        .threshold("greedy/cssa", 0.19)
        .threshold("greedy/sph-plda", -18)
        .threshold("greedy/psda", -21)
        .threshold("vb/sph-plda", -28)
        .threshold("vb/psda", -28)
        .build();
  }

  /** The raw x-vectors of VBx's ResNet101, on 1.44 s windows. */
  public static Model butResnet101() {
    return Model.builder(256)
        .extractor(RESNET)
        .backend(new SphericalPlda(256, 0.0016, 0.0023))
        .backend(new Psda(new double[256], 0, 277))
        .threshold("greedy/csea", 0.24)
        .threshold("greedy/cssa", 0.12)
        .threshold("greedy/sph-plda", -28)
        .threshold("greedy/psda", -32)
        .threshold("vb/sph-plda", -38)
        .threshold("vb/psda", -40)
        .threshold("refine", 0.17)
        .build();
  }
}
