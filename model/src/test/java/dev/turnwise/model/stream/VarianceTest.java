package dev.turnwise.model.stream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.model.backend.BackendKind;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.vector.Vectors;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VarianceTest {
  private static final int SPEAKERS = 3;

  /** What is measured is how far the speakers' centroids are pulled from their true voices. */
  @ParameterizedTest
  @CsvSource({"REFINE,", "GREEDY,SPH_PLDA"})
  void noisySegmentsDoLessHarmWhenTheyAreMarked(Algorithm algorithm, BackendKind backend) {
    Diarizer.Builder diarizer = Studio.using(algorithm).maxSpeakers(SPEAKERS).exportSpeakers(true);
    if (backend != null) {
      diarizer.backend(backend);
    }
    assertThat(centroidError(diarizer, 9 * 0.5 / Studio.DIMENSION))
        .isLessThan(0.7 * centroidError(diarizer, 0));
  }

  private static double centroidError(Diarizer.Builder diarizer, double variance) {
    Studio studio = new Studio(diarizer);
    IntStream.range(0, SPEAKERS).forEach(speaker -> studio.speak(speaker, 12));
    for (int i = 0; i < 90; i++, studio.now++) {
      float[] noisy = studio.voices.embedding(studio.voices.voice(i / 10 % SPEAKERS), 8);
      studio.send(new Segment("s", studio.now, studio.now + 1.5, noisy, variance, null));
    }
    List<Summary.Speaker> speakers = studio.end().speakers();
    double error = 0;
    for (int speaker = 0; speaker < SPEAKERS; speaker++) {
      float[] found = speakers.get(speaker).voice();
      float[] truth = studio.voices.voice(speaker);
      error += 1 - Vectors.dot(found, truth) / Vectors.norm(found) / Vectors.norm(truth);
    }
    return error;
  }

  @ParameterizedTest
  @CsvSource({"SPH_PLDA", "PSDA"})
  void markedNoiseOpensNoSpeakersWhereUnmarkedNoiseDoes(BackendKind backend) {
    assertThat(speakersAfterNoise(backend, 40 * 0.5 / Studio.DIMENSION)).isEqualTo(1);
    assertThat(speakersAfterNoise(backend, 0)).isGreaterThan(5);
  }

  private static int speakersAfterNoise(BackendKind backend, double variance) {
    Studio studio = new Studio(Studio.using(Algorithm.VB).backend(backend)).speak(1, 10);
    for (int i = 10; i < 30; i++) {
      float[] noisy = studio.voices.embedding(studio.voices.voice(1), 6);
      studio.send(new Segment("s", i, i + 1.5, noisy, variance, null));
    }
    return studio.stream.speakerCount();
  }
}
