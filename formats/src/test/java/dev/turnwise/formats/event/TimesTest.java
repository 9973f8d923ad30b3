package dev.turnwise.formats.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          12.5                             | 12.5
          -.5e1                            | -5
          01:01.44                         | 61.44
          90:00                            | 5400
          0:01:01,44                       | 61.44
          125:00:00.001                    | 450000.001
          1 days 00:00:01.500000           | 86401.5
          PT1M1.44S                        | 61.44
          2026-12-21T09:05:13.001Z         | 1797843913.001
          2026-12-21 09:05:13.001          | 1797843913.001
          2026-12-21T10:05:13.001+01:00    | 1797843913.001
          2026-12-21T04:05:13-0500         | 1797843913
          """)
  void reads(String text, double seconds) {
    assertThat(Times.parse(text)).isEqualTo(seconds);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "1f",
        "NaN",
        "1,5",
        "00:61:00",
        "10:00:00:12",
        "2026-13-01T00:00",
        "01/02/2026"
      })
  void refuses(String text) {
    assertThatThrownBy(() -> Times.parse(text)).isInstanceOf(NumberFormatException.class);
  }
}
