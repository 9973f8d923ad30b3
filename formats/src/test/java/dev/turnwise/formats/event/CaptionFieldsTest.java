package dev.turnwise.formats.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.Rejection;
import dev.turnwise.model.event.Word;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaptionFieldsTest {
  @Test
  void wordsAloneMakeTheText() {
    List<Word> words = List.of(new Word(1, 1.5, "你"), new Word(Double.NaN, Double.NaN, "好"));
    assertThat(
            decode(
                "'words': [{'word': '你', 'start': '0:01', 'end': 1.5, 'p': [1]}, {'text': '好', 'end': null}], 'text': '', 'type': 'caption'"))
        .isEqualTo(new InputEvent.Caption("s", 1, 2, "你好", words, null));
  }

  @Test
  void aSegmentMayStillCarryTheseFieldsInAnyForm() {
    assertThat(decode("'id': 7, 'embedding': [1], 'text': {'a': 1}, 'words': 12"))
        .isInstanceOf(InputEvent.Segment.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'id': 'c'                                        | MISSING_FIELD | text is missing",
        "'text': ['a']                                    | BAD_FIELD     | text is an array",
        "'words': 'a b'                                   | BAD_FIELD     | words is 'a b'",
        "'words': ['a']                                   | BAD_FIELD     | one of the words is 'a'",
        "'words': [{'start': 1}]                          | MISSING_FIELD | has no text",
        "'words': [{'text': 'a', 'start': 2, 'end': 1}]   | BAD_TIMES     | not after start",
        "'words': [{'text': 'a', 'start': 1e999}]         | NOT_FINITE    | finite"
      })
  void aBadCaptionIsRejectedWithItsCause(String fields, Rejection reason, String message) {
    assertThatThrownBy(() -> decode("'type': 'caption', " + fields))
        .hasMessageContaining(message)
        .extracting("reason")
        .isEqualTo(reason);
  }

  private static InputEvent decode(String fields) {
    String json = "{'stream': 's', 'start': 1, 'end': 2, " + fields + "}";
    return new EventDecoder().decode(null, json.replace('\'', '"').getBytes(UTF_8));
  }
}
