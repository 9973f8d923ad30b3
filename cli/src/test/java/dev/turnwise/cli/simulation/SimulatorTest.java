package dev.turnwise.cli.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.metrics.DiarizationScorer;
import dev.turnwise.model.metrics.SpeakerTurn;
import dev.turnwise.model.vector.Vectors;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SimulatorTest {
  @Test
  void aBroadcastDependsOnItsSeedAndName() {
    Broadcast news = new Simulator(8, 1).broadcast("news", 3, 100);
    assertThat(new Simulator(8, 1).broadcast("news", 3, 100))
        .usingRecursiveComparison()
        .isEqualTo(news);
    assertThat(new Simulator(8, 2).broadcast("news", 3, 100).truth()).isNotEqualTo(news.truth());
    assertThat(new Simulator(8, 1).broadcast("quiz", 3, 100).truth()).isNotEqualTo(news.truth());
  }

  @Property(tries = 50, seed = "1")
  void windowsCoverExactlyTheSpeechOfEveryone(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int speakers) {
    Broadcast show = new Simulator(4, seed).broadcast("show", speakers, 300);
    List<SpeakerTurn> windows =
        show.segments().stream().map(s -> new SpeakerTurn(s.start(), s.end(), "")).toList();
    var errors = DiarizationScorer.STRICT.score(show.truth(), windows).errors();

    assertThat(show.segments()).isSortedAccordingTo(Comparator.comparingDouble(Segment::start));
    assertThat(errors.missed() + errors.falseAlarm()).isZero();
    assertThat(errors.referenceSpeakers()).isEqualTo(speakers);
  }

  @Test
  void aSpeakersWindowsAreAlikeAndOthersAreNot() {
    List<Segment> corpus = new Simulator(192, 1).corpus(200, 2);
    assertThat(meanCosine(corpus, 1)).isCloseTo(0.42, within(0.03));
    assertThat(meanCosine(corpus, 2)).isCloseTo(0, within(0.03));
  }

  private static double meanCosine(List<Segment> corpus, int apart) {
    return IntStream.range(0, corpus.size() / 2 - 1)
        .mapToDouble(
            i -> cosine(corpus.get(2 * i).embedding(), corpus.get(2 * i + apart).embedding()))
        .average()
        .orElseThrow();
  }

  private static double cosine(float[] a, float[] b) {
    return Vectors.dot(a, b) / Vectors.norm(a) / Vectors.norm(b);
  }
}
