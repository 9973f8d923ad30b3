package dev.turnwise.formats.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.model.event.Limits;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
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
          "{'type':'end','stream':'Ö1'}",
          "{'start': -1e3, 'id': null, 'embedding': [-0.05123456791043282, 1.1920928955078125e-07, 0]}",
          "{\n\t'embedding' : [\n 1.5E+2 ,\n -0.0\n ],\n 'speaker': 'Ann'\n}",
          "{'text': 'Gr\\u00fc\\ud83d \\'é\\' \\\\', 'starts': -0.5e1, '': true, 'end': 2}",
          "{'meta':{'start':[1,{'é':null},[],{}],'ok':false},'embedding':[1,2],'voice':null}");

  private final PlainEventReader reader = new PlainEventReader();
  private final EventDecoder parser = new EventDecoder();

  private static byte[] bytes(String json) {
    return json.replace('\'', '"').getBytes(UTF_8);
  }

  private static List<Object> values(EventFields f) {
    return Arrays.asList(
        f.type,
        f.stream,
        f.id,
        f.speaker,
        f.start,
        f.end,
        f.variance,
        f.maxSpeakers,
        Arrays.toString(f.embedding),
        Arrays.toString(f.voice));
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
        "{'start':1e}",
        "{'start':-}",
        "{'start':+1}",
        "{'start':1,}",
        "{'stream':'a\\n'}",
        "{'embedding':[[1,2]]}",
        "{'embedding':[1,]}",
        "{'embedding':[1 2]}",
        "{'embedding':[NaN]}",
        "{'embedding':[1e4294967296]}",
        "{'embedding':'AAA='}",
        "{'end':1}{'end':2}",
        "{'voice':[1]}",
        "{'max_speakers':2}",
        "{'st\\u0061rt':1}",
        "{'x':'\\q'}",
        "{'x':'\\u12g4'}",
        "{'x':[1}}",
        "{'x':{1}}",
        "{'x':nulll}"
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
    for (String record : PLAIN) {
      byte[] json = bytes(record.strip());
      assertThat(takes(json)).isTrue();
      for (int limit = 0; limit < json.length; limit++) {
        assertThat(reader.read(json, 0, limit)).isNull();
        assertThat(takes(Arrays.copyOf(json, limit))).isFalse();
      }
    }
  }

  @Test
  void leavesWhatIsOverALimitToTheParser() {
    String most = "1,".repeat(Limits.MAX_DIMENSION - 1) + "1]}";
    assertThat(takes(bytes("{'embedding':[" + most))).isTrue();
    assertThat(takes(bytes("{'embedding':[1," + most))).isFalse();
    assertThat(takes(bytes("{'x':" + "[".repeat(16) + "]".repeat(16) + "}"))).isFalse();
    assertThat(takes(bytes("{'x':" + "9".repeat(1001) + "}"))).isFalse();
    assertThat(takes(bytes("{'x':{'" + "y".repeat(1001) + "':1}}"))).isFalse();
  }

  @Test
  void hardNumbersHaveTheParsersBits() {
    Random random = new Random(1);
    List<String> numbers =
        new ArrayList<>(
            List.of(
                "-0",
                "-0.0",
                "-0e0",
                "0e9",
                "16777217",
                "-9007199254740993",
                "1e39",
                "1e-46",
                "3.4028235677973366e38",
                "3.4028235677973367e38",
                "1.17549428e-38"));
    for (int i = 0; i < 20_000; i++) {
      // Every fourth is subnormal.
      float value = Float.intBitsToFloat(random.nextInt(i % 4 == 0 ? 1 << 23 : 0x7F7FFFFF));
      BigDecimal halfway = new BigDecimal(((double) value + Math.nextUp(value)) / 2);
      int precision = 1 + random.nextInt(i % 4 == 0 ? 19 : 26);
      String sign = random.nextBoolean() ? "-" : "";
      numbers.add(sign + value);
      numbers.add(sign + (double) value);
      numbers.add(sign + halfway.round(new MathContext(precision, RoundingMode.UP)));
      numbers.add(sign + halfway.round(new MathContext(precision, RoundingMode.DOWN)));
      float usual = 1 + random.nextFloat();
      String tie = new BigDecimal(((double) usual + Math.nextUp(usual)) / 2).toString();
      numbers.add(sign + tie);
      numbers.add(sign + tie + "0".repeat(random.nextInt(20)) + "1");
      numbers.add(sign + new BigInteger(1 + random.nextInt(130), random));
    }
    for (String number : numbers) {
      assertThat(takes(bytes("{'start':" + number + ",'embedding':[" + number + "]}")))
          .as(number)
          .isTrue();
    }
  }

  @Test
  void takesOnlyWellFormedNumbers() {
    Random random = new Random(1);
    for (int i = 0; i < 50_000; i++) {
      StringBuilder number = new StringBuilder();
      random
          .ints(1 + random.nextInt(6), 0, 12)
          .forEach(c -> number.append("0019--+..eE/".charAt(c)));
      boolean taken = takes(bytes("{'embedding':[" + number + "]}"));
      if (number.toString().matches("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d)?")) {
        assertThat(taken).as(number.toString()).isTrue();
      }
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

  @Property(tries = 2000, seed = "1")
  void numbersAreRoundedAsTheParserRoundsThem(
      @ForAll long seed, @ForAll @IntRange(min = 0, max = 25) int places) {
    Random random = new Random(seed);
    BigDecimal time = BigDecimal.valueOf(random.nextLong() >>> 1 + random.nextInt(63), places);
    assertThat(takes(bytes("{'start':" + time.toPlainString() + "}"))).isTrue();
  }
}
