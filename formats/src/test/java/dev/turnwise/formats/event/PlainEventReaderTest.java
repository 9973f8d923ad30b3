package dev.turnwise.formats.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlainEventReaderTest {
  private static final List<String> PLAIN =
      List.of(
          "{'stream':'a','start':0,'end':1.44,'embedding':'AACAPwAAAEA='}",
          "{'embedding': 'AACAPw==', 'start': 0.7200000000000001, 'end': 1797843913.001}\n",
          "{'type':'segment','id':'é 7','variance':0.25,'embedding':'AACAPwAAAEAAAEBA','end':3}",
          "{'type':'end','stream':'Ö1'}");

  private final PlainEventReader reader = new PlainEventReader();
  private final EventDecoder parser = new EventDecoder();

  private static byte[] bytes(String json) {
    return json.replace('\'', '"').getBytes(UTF_8);
  }

  private static List<Object> values(EventFields f) {
    return Arrays.asList(
        f.type, f.stream, f.id, f.start, f.end, f.variance, Arrays.toString(f.embedding));
  }

  /** Whether the reader took the record. If so, the parser finds the same in it. */
  private boolean takes(byte[] json) {
    EventFields plain = reader.read(json, 0, json.length);
    if (plain != null) {
      assertThat(values(plain))
          .as(new String(json, UTF_8))
          .isEqualTo(values(parser.parse(json, 0, json.length)));
    }
    return plain != null;
  }

  @ParameterizedTest
  @FieldSource("PLAIN")
  void takesWhatExtractorsSend(String json) {
    assertThat(takes(bytes(json))).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'start':01}",
        "{'start':1.}",
        "{'start':.5}",
        "{'start':1e3}",
        "{'start':1,}",
        "{'stream':'a\\n'}",
        "{'embedding':[1,2]}",
        "{'embedding':'AAA='}",
        "{'end':1}{'end':2}",
        "{'speaker':'Ann'}"
      })
  void leavesTheRestToTheParser(String json) {
    assertThat(takes(bytes(json))).isFalse();
  }

  @Test
  void aQuoteWhereTheLastEmbeddingEndedDoesNotMislead() {
    assertThat(takes(bytes("{'embedding':'AACAPwAAAEAAAEBA'}"))).isTrue();
    byte[] shorter = bytes("{'embedding':'AACAPw==','id':''}");
    assertThat(takes(shorter)).isFalse();
  }

  @Test
  void neverLooksBeyondItsSlice() {
    byte[] json = bytes(PLAIN.get(0));
    assertThat(takes(json)).isTrue();
    for (int limit = 0; limit < json.length; limit++) {
      assertThat(reader.read(json, 0, limit)).isNull();
    }
  }

  @Test
  void whateverItTakesOfDamagedRecordsTheParserReadsAlike() {
    Random random = new Random(1);
    byte[] likely = bytes("{}[]':,.\\ \t\n0019-+=/eAé");
    int taken = 0;
    for (int i = 0; i < 100_000; i++) {
      byte[] json = bytes(PLAIN.get(random.nextInt(PLAIN.size())));
      for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
        json[random.nextInt(json.length)] =
            random.nextInt(4) > 0 ? likely[random.nextInt(likely.length)] : (byte) random.nextInt();
      }
      taken += takes(json) ? 1 : 0;
    }
    assertThat(taken).isBetween(1000, 50_000);
  }

  @Property(tries = 2000)
  void numbersAreRoundedAsTheParserRoundsThem(
      @ForAll long seed, @ForAll @IntRange(min = 0, max = 25) int places) {
    Random random = new Random(seed);
    BigDecimal time = BigDecimal.valueOf(random.nextLong() >>> 1 + random.nextInt(63), places);
    assertThat(takes(bytes("{'start':" + time.toPlainString() + "}"))).isTrue();
  }
}
