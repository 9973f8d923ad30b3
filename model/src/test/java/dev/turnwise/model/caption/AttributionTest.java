package dev.turnwise.model.caption;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.model.event.InputEvent.Caption;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.Word;
import dev.turnwise.model.metrics.SpeakerTurn;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AttributionTest {
  private static final Attribution TURNS =
      new Attribution(
          List.of(
              new SpeakerTurn(0, 2, "A"),
              new SpeakerTurn(2, 3, "B"),
              new SpeakerTurn(3, 3.8, "A"),
              new SpeakerTurn(5, 6, "C"),
              new SpeakerTurn(10, 11, "D")));

  @ParameterizedTest
  @CsvSource({
    "1.9, 2.2, B",
    "1.9, 2.1, A",
    "2.9, 3.1, B",
    "1.4, 3.6, A",
    "2, 2, A",
    "4.2, 4.6, A",
    "4.3, 4.6, C",
    "7, 7.5, C",
    "7.01, 8.99, unknown",
    "8, 9, D"
  })
  void aWordGoesToTheLargestOverlapOrTheNearestTurn(double start, double end, String speaker) {
    Caption caption = new Caption("s", start, end, "word", List.of(), null);
    assertThat(TURNS.answer(caption, 0, 0))
        .singleElement()
        .extracting("speaker")
        .isEqualTo(speaker);
  }

  /** Each word is its start, a colon and its text; it lasts 0.1 s. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Is it? Yes.               | 1:is 1.5:it 2.5:yes              | A Is it?/B Yes.",
        "Sí. ¿Qué?                 | 1:Sí 2.2:. 1:¿ 2.5:Qué 3.2:?     | A Sí./B ¿Qué?",
        "Oui. « Non »              | 1:Oui. 2.5:Non                   | A Oui./B « Non »",
        "It cost 25 then           | 1:It 1.5:cost :25 2.5:then       | A It cost 25/B then",
        "Stop. 1999 was            | 1:Stop. :1999 2.5:was            | A Stop./B 1999 was",
        "I said 25, and no way     | 0:I 0.2:said 1:twenty 1.5:five 2.2:and 2.5:no 3.2:way | A I said 25,/B and no/A way",
        "Pay 25 now. No. So twenty five now | 0:pay 0.2:twenty 0.4:five 0.6:now 2.2:no 3.1:so 3.2:twenty 3.3:five 3.4:now | A Pay 25 now./B No./A So twenty five now",
        "Too much. 30 is it        | 1:too 1.5:much 2.2:thirty 2.4:is 2.6:it | A Too much./B 30 is it",
        "I was—No                  | 1:I 1.5:was 2.5:No               | A I was—/B No",
        "- Is it? - Yes.           | 1:is 1.5:it 2.5:yes              | A - Is it?/B - Yes.",
        "Say “no.” 42 is           | 1:say 1.5:no :42 2.5:is          | A Say “no.”/B 42 is",
        "Um, well, so yes indeed   | 1:um 2.2:yes 2.5:indeed          | A Um, well, so/B yes indeed",
        "unbelievable yes          | 1.9:un 2.1:believ 2.2:able 3.2:yes | B unbelievable/A yes",
        "你好。「是的」             | 1:你 1.2:好 2.2:是 2.5:的         | A 你好。/B 「是的」",
        "هل هو؟ نعم                | 1:هل 1.5:هو 2.5:نعم              | A هل هو؟/B نعم",
        "Etwas ganz anderes        | 1:quite 2.1:something 2.5:else   | A Etwas ganz anderes"
      })
  void theTextIsCutWhereTheSpeakerChanges(String text, String words, String parts) {
    List<Word> list = Stream.of(words.split(" ")).map(AttributionTest::word).toList();
    List<OutputEvent.Caption> answer = TURNS.answer(new Caption("s", 0, 4, text, list, "c"), 7, 0);

    assertThat(answer.stream().map(part -> part.speaker() + " " + part.text()))
        .containsExactly(parts.split("/"));
    assertThat(answer.stream().flatMap(part -> part.words().stream())).isEqualTo(list);
    assertThat(answer).allMatch(part -> part.seq() == 7 + part.part() && part.id().equals("c"));
  }

  @Test
  void aPartLastsAsLongAsItsOwnWords() {
    List<Word> words = List.of(new Word(0.5, 3.7, "long"), new Word(2.2, 2.4, "hm"));
    assertThat(TURNS.answer(new Caption("s", 0.25, 3.7, "long hm", words, null), 0, 0))
        .map(part -> part.start() + "-" + part.end())
        .containsExactly("0.25-3.7", "2.2-2.4");
  }

  @Property(tries = 500, seed = "1")
  void noCutLosesRepeatsOrMovesAnything(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> stock =
        List.of("a", "The", "don't", ".", "¿", "好", "ー", "𠀀", "İ", "e\u0301", "9", "", " x");
    List<Word> words = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(120); i > 0; i--) {
      String word = stock.get(random.nextInt(stock.size()));
      text.append(random.nextInt(9) > 0 ? word : "other").append(random.nextInt(4) > 0 ? " " : "");
      double start = random.nextInt(6) > 0 ? 11 * random.nextDouble() : Double.NaN;
      words.add(new Word(start, start + random.nextDouble(), word));
    }
    List<OutputEvent.Caption> parts =
        TURNS.answer(new Caption("s", 1, 9, text.toString(), words, null), 0, 0);
    List<Passage> cues = new Length(20, 3, 1).cut(new Passage(1, 9, text.toString(), words));

    String whole = text.toString().replace(" ", "");
    assertThat(parts.stream().flatMap(part -> part.words().stream())).isEqualTo(words);
    assertThat(joined(parts.stream().map(OutputEvent.Caption::text))).isEqualTo(whole);
    assertThat(joined(cues.stream().map(Passage::text))).isEqualTo(whole);
    assertThat(parts).allMatch(part -> part.start() <= part.end());
    assertThat(cues).allMatch(cue -> cue.start() <= cue.end());
  }

  @Test
  void aLongTextIsCutAfterItsSentencesAndSharesOutItsTime() {
    Passage passage = new Passage(0, 38, "One two three four. Five, six and more", List.of());
    assertThat(new Length(25, 99, 1).cut(passage))
        .containsExactly(
            new Passage(0, 20, "One two three four.", List.of()),
            new Passage(20, 38, "Five, six and more", List.of()));
    assertThat(new Length(10, 99, 1).cut(new Passage(0, 8, "今日は晴れ。「明日」", List.of())))
        .map(Passage::text)
        .containsExactly("今日は", "晴れ。", "「明日」");
  }

  @Test
  void silenceGoesBeforeWordsAreParted() {
    List<Word> words = List.of(new Word(8, 8.5, "Hello"), new Word(8.5, 9, "you"));
    assertThat(new Length(80, 7, 1).cut(new Passage(0, 9.5, "Hello you", words)))
        .containsExactly(new Passage(8, 9, "Hello you", words));
  }

  @ParameterizedTest
  @CsvSource({
    "I flew to|東京 and back, I flew to 東京 and back",
    "晴れ。|iPhoneを, 晴れ。iPhoneを",
    "ครับ|ค่ะ, ครับ ค่ะ"
  })
  void linesAreJoinedLikewise(String lines, String text) {
    assertThat(Spacing.joinLines(List.of(lines.split("\\|")))).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({
    "'Is|it|?', Is it?",
    "' Is| it|''s', Is it's",
    "'今日|は|iPhone|を|。|コー|ヒー', 今日はiPhoneを。コーヒー",
    "'สวัสดี|ครับ', สวัสดีครับ",
    "'안녕|하세요', 안녕 하세요"
  })
  void wordsAreJoinedAsTheirScriptIsWritten(String words, String text) {
    assertThat(Spacing.join(List.of(words.split("\\|")))).isEqualTo(text);
  }

  private static String joined(Stream<String> texts) {
    return texts.collect(Collectors.joining()).replace(" ", "");
  }

  private static Word word(String spec) {
    String[] halves = spec.split(":");
    double start = halves[0].isEmpty() ? Double.NaN : Double.parseDouble(halves[0]);
    return new Word(start, start + 0.1, halves[1]);
  }
}
