package dev.turnwise.formats.event;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Rejection;
import dev.turnwise.testing.SimulatedVoices;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventDecoderTest {
  private static final byte[] KEY = "news".getBytes(UTF_8);

  private final EventDecoder decoder = new EventDecoder();

  /** Single quotes stand for double ones. */
  private InputEvent decode(String json) {
    return decoder.decode(KEY, json.replace('\'', '"').getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[1, -2.0, 3e0, 1.9921875]",
        "[[1, -2, 3, 1.9921875]]",
        "[[[1, -2, 3, 1.9921875]]]",
        "'AACAPwAAAMAAAEBAAAD/Pw=='",
        "'AACAPwAAAMAAAEBAAAD/Pw'",
        "'AACAPwAAAMAAAEBAAAD\\/Pw\\u003d\\u003d'",
        "'AACAPwAAAMAAAEBA\\nAAD_Pw==\\n'"
      })
  void readsAnEmbeddingAsEncodersWriteIt(String embedding) {
    assertThat(decode("{'start': 1, 'embedding' : " + embedding + ", 'end': 2.5}"))
        .usingRecursiveComparison()
        .isEqualTo(new Segment("news", 1, 2.5, new float[] {1, -2, 3, 1.9921875f}));
  }

  @Test
  void readsOptionalFieldsAndPassesOverUnknownOnes() {
    String json =
        "\uFEFF{'x': {'end': [9]}, 'type': null, 'stream': 'é', 'start': '00:01:01.44',"
            + " 'end': 62, 'embedding': 'AACAPw==', 'variance': 0.5, 'id': 17}\r\n";
    assertThat(decode(json))
        .usingRecursiveComparison()
        .isEqualTo(new Segment("é", 61.44, 62, new float[] {1}, 0.5, "17"));
  }

  @Property(seed = "1")
  void readsWhatTheEncoderWroteFromAnyPlaceInABuffer(
      @ForAll @IntRange(min = 1, max = 70) int dimension, @ForAll long seed, @ForAll double start) {
    float[] x = new SimulatedVoices(dimension, seed).embedding(0);
    double from = start % 1e12;
    for (InputEvent event :
        List.of(
            new Segment("\"\n😀", from, from + 1, x, 1e-9, "id"),
            new InputEvent.Enroll("s", "Ada", x, seed % 2 == 0),
            new InputEvent.Forget("s", "Ada"),
            new InputEvent.Configure("s", dimension),
            new InputEvent.End("s"))) {
      String json = new String(new EventEncoder().encode(event), UTF_8);
      byte[] buffer = ("\"".repeat(dimension) + json + "AAAA\"").getBytes(UTF_8);
      assertThat(decoder.decode(null, buffer, dimension, buffer.length - dimension - 5))
          .usingRecursiveComparison()
          .withEqualsForType((a, b) -> a.doubleValue() == b, Double.class)
          .isEqualTo(event);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ` `                                            | EMPTY | is empty
          hello                                          | NOT_JSON | Unrecognized token
          [1]                                            | NOT_JSON | does not begin with {
          {'type':'end'} {}                              | NOT_JSON | more follows
          {'start':1,'end':2,'embedding':'AACAPw==       | NOT_JSON | end-of-input
          {'start':1,'end':2,'embedding':[1,             | NOT_JSON | end-of-input
          {'type':'label'}                               | UNKNOWN_TYPE | use segment, caption
          {'end':2,'embedding':[1]}                      | MISSING_FIELD | start is missing
          {'type':'enroll','speaker':'A'}                | MISSING_FIELD | embedding or voice
          {'type':'enroll','speaker':'spk2','voice':[1]} | RESERVED_NAME | enrol another
          {'start':'soon','end':2,'embedding':[1]}       | BAD_FIELD | start is 'soon'
          {'start':1,'end':2,'embedding':'a!b'}          | BAD_FIELD | not base64
          {'start':1,'end':2,'embedding':'AACA'}         | BAD_FIELD | 3 bytes
          {'start':1,'end':2,'embedding':[true]}         | BAD_FIELD | other than numbers
          {'start':1,'end':2,'embedding':[1],'variance':-1} | BAD_FIELD | 0 or more
          {'type':'configure','max_speakers':1.5}        | BAD_FIELD | whole number
          {'type':'configure','max_speakers':9999999999} | BAD_FIELD | whole number
          {'type':'end','stream':''}                     | BAD_FIELD | is empty
          {'start':2,'end':2,'embedding':[1]}            | BAD_TIMES | not after start
          {'start':1,'end':1e999,'embedding':[1]}        | NOT_FINITE | finite
          {'start':1,'end':2,'embedding':[1,NaN]}        | NOT_FINITE | NaN
          {'start':1,'end':2,'embedding':[1,null]}       | NOT_FINITE | NaN
          {'start':1,'end':2,'embedding':[1e39]}         | NOT_FINITE | too large
          {'start':1,'end':2,'embedding':[0,0]}          | ZERO_EMBEDDING | all zeros
          {'start':1,'end':2,'embedding':[]}             | WRONG_DIMENSION | 0 values
          {'start':1,'end':2,'embedding':[[1],[2]]}      | WRONG_DIMENSION | more than one row
          {'type':'end','stream':'\\ud800'}              | NOT_UTF8 | surrogate
          """)
  void rejectsWithAReasonAndTheCure(String json, Rejection reason, String words) {
    assertRejected(() -> decode(json), reason, words);
  }

  @Test
  void rejectsWhatIsPastALimitAndNothingLess() {
    String end = "{'type':'end','x':%s}";
    assertThat(decode(end.formatted("[".repeat(15) + "]".repeat(15))))
        .isInstanceOf(InputEvent.End.class);
    assertRejected(
        () -> decode(end.formatted("[".repeat(16) + "]".repeat(16))),
        Rejection.TOO_LARGE,
        "16 deep");
    assertThat(decode(end.formatted("'" + "x".repeat((1 << 20) - 21) + "'")))
        .isInstanceOf(InputEvent.End.class);
    assertRejected(
        () -> decode(end.formatted("'" + "x".repeat((1 << 20) - 20) + "'")),
        Rejection.TOO_LARGE,
        "1 MiB");
    String named = "{'type':'end','stream':'%s'}";
    assertThat(decode(named.formatted("😀".repeat(256))).stream()).hasSize(512);
    assertRejected(() -> decode(named.formatted("x".repeat(257))), Rejection.TOO_LARGE, "256");
    assertRejected(
        () -> decode("{'start':'" + "0".repeat(101) + "'}"), Rejection.BAD_FIELD, "ISO 8601");
    assertRejected(
        () -> decode("{'" + "x".repeat(1001) + "':1}"), Rejection.TOO_LARGE, "field name");
    String segment = "{'start':1,'end':2,'embedding':[%s1]}";
    assertThat(((Segment) decode(segment.formatted("1,".repeat(4095)))).embedding()).hasSize(4096);
    assertRejected(
        () -> decode(segment.formatted("1,".repeat(4096))), Rejection.WRONG_DIMENSION, "4096");
  }

  @Test
  void rejectsRecordsThatAreNoTextOrHaveNoStream() {
    String end = "{\"type\":\"end\"}";
    assertRejected(() -> decoder.decode(KEY, null), Rejection.EMPTY, "no value");
    assertRejected(
        () -> decoder.decode(null, end.getBytes(UTF_8)), Rejection.MISSING_FIELD, "neither");
    assertRejected(
        () -> decoder.decode(new byte[] {-1}, end.getBytes(UTF_8)), Rejection.NOT_UTF8, "key");
    assertRejected(() -> decoder.decode(KEY, end.getBytes(UTF_16)), Rejection.NOT_UTF8, "UTF-8");
    byte[] overlong = "{\"type\":\"end\",\"x\":\"\u00C0\u00AF\"}".getBytes(ISO_8859_1);
    assertRejected(() -> decoder.decode(KEY, overlong), Rejection.NOT_UTF8, "UTF-8");
    byte[] framed = {0, 0, 0, 0, 7, -1};
    assertRejected(() -> decoder.decode(KEY, framed), Rejection.NOT_JSON, "--schema-registry");
  }

  private static void assertRejected(Runnable decoding, Rejection reason, String words) {
    assertThatThrownBy(decoding::run)
        .hasMessageContainingAll(words, "; ")
        .isInstanceOfSatisfying(
            RejectedEventException.class, e -> assertThat(e.reason()).isEqualTo(reason));
  }
}
