package dev.turnwise.formats.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.formats.kaldi.SegmentLine;
import org.junit.jupiter.api.Test;

class LineTest {
  @Test
  void aCommentAtTheEndIsNoPartOfAName() {
    assertThat(new Line("f", 1, "u#1 Speaker #1\t# checked # twice").withoutComment().text())
        .isEqualTo("u#1 Speaker #1");
  }

  @Test
  void aSegmentMayEndInAComment() {
    assertThat(SegmentLine.parse(new Line("f", 1, "key talk 0.5 2 # was 1 3")))
        .isEqualTo(new SegmentLine("key", "talk", 0.5, 2, 1));
  }
}
