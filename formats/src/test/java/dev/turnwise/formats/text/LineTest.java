package dev.turnwise.formats.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LineTest {
  @Test
  void aCommentAtTheEndIsNoPartOfAName() {
    assertThat(new Line("f", 1, "u#1 Speaker #1\t# checked # twice").withoutComment().text())
        .isEqualTo("u#1 Speaker #1");
  }
}
