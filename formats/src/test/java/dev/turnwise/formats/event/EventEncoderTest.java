package dev.turnwise.formats.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Label;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.OutputEvent.Turn;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventEncoderTest {
  private final EventEncoder encoder = new EventEncoder();

  private String json(OutputEvent event) {
    return new String(encoder.encode(event), UTF_8).replace('"', '\'');
  }

  @Test
  void writesEachEventAsTheManualShowsIt() {
    assertThat(
            Stream.of(
                    new Label("a", 7, 12, 14, "spk2", 0.98000004, Double.NaN, false, false, null),
                    new Label("a", 8, -0.5, 1e-7, "é\n", Double.NaN, -28.5, true, true, "x"),
                    new Turn("a", 9, 1797843913.001, 1e14, "spk1"),
                    new OutputEvent.Merge("a", 10, "spk3", "spk1"),
                    new Summary(
                        "a",
                        11,
                        Summary.Reason.IDLE,
                        List.of(new Summary.Speaker("spk1", 41.5, new float[] {1, 2}))))
                .map(this::json))
        .containsExactly(
            "{'type':'label','stream':'a','seq':7,'start':12.0,'end':14.0,'speaker':'spk2',"
                + "'confidence':0.98,'new':false}",
            "{'type':'label','stream':'a','seq':8,'start':-0.5,'end':0.0000001,'speaker':'é\\n',"
                + "'score':-28.5,'new':true,'late':true,'id':'x'}",
            "{'type':'turn','stream':'a','seq':9,'start':1797843913.001,'end':100000000000000,"
                + "'speaker':'spk1'}",
            "{'type':'merge','stream':'a','seq':10,'speaker':'spk3','into':'spk1'}",
            "{'type':'summary','stream':'a','seq':11,'reason':'idle','speakers':[{'speaker':'spk1',"
                + "'seconds':41.5,'voice':'AACAPwAAAEA='}]}");
  }

  @Property(tries = 2000, seed = "1")
  void timesComeBackExactly(@ForAll long seed, @ForAll @IntRange(min = -8, max = 14) int scale) {
    double time = new Random(seed).nextGaussian() * Math.pow(10, scale);
    Turn turn = new Turn("a", 0, Math.rint(time * 1000) / 1000 + 0.0, time, "spk1");
    assertThat(OutputEventDecoder.decode(encoder.encode(turn))).isEqualTo(turn);
    assertThat(json(turn)).doesNotContain("E");
  }

  @Property(seed = "1")
  void anyNameComesBack(@ForAll long seed, @ForAll @IntRange(min = 1, max = 300) int length) {
    Random random = new Random(seed);
    int[] characters = {0, '\n', ' ', '"', '\\', '/', '~', 0x7F, 'é', 0x2028, 0x1F399};
    StringBuilder name = new StringBuilder("n".repeat(length));
    random
        .ints(random.nextInt(4), 0, characters.length)
        .forEach(i -> name.appendCodePoint(characters[i]));
    Turn turn = new Turn(name.toString(), seed >>> 1, 0, 1, name.reverse().toString());
    assertThat(OutputEventDecoder.decode(encoder.encode(turn))).isEqualTo(turn);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "[]", "hello", "{\"type\":\"end\",\"stream\":\"a\",\"seq\":0}"})
  void theDecoderRefusesWhatIsNoOutputEvent(String json) {
    assertThatThrownBy(() -> OutputEventDecoder.decode(json.getBytes(UTF_8)))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
