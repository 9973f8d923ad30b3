package dev.turnwise.formats.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest extends InputFixture {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "stream,start,end,e0,e1,e2\ns,0,1.5,0.5,-1.25,3\ns,1,2.5,1.5,-1.25,3",
        "Report 2024, part 1,,,,\n\n# Exported: today\nSTREAM, Start Time ,End (s),X1,X2,X3\n,s,s,,,\ns,0,1.5,0.5,-1.25,3\n,,,,,\ns,1,2.5,1.5,-1.25,3\nTotal,1,4,2,-2.5,6\n,,,,,",
        ",stream,start,end,0,1,2\n0,s,0,1.5,0.5,-1.25,3\n1,s,1,2.5,1.5,-1.25,3",
        "Unnamed: 0,uri,start,end,0,1,2,note\n0,s,0,1.5,0.5,-1.25,3,\"a, \"\"b\"\"\"\n1,s,1,2.5,1.5,-1.25,3,5\" disk",
        "e2,e1,e0,end,start,stream,\n3,-1.25,0.5,1.5,0,s,\n3,-1.25,1.5,2.5,1,s,",
        "Speaker embeddings, news\nExported, 2024\nstart,end,e0,e1,e2\n0,1.5,0.5,-1.25,3\n1,2.5,1.5,-1.25,3",
        "sep=;\nstream;start;end;e0;e1;e2\ns;0;1,5;0,5;−1,25;3\ns;1;2,5;1,5;-1,25;3",
        "stream\tstart_ms\tduration_ms\temb_0\temb_1\temb_2\ns\t0\t1500\t0.5\t-1.25\t3\ns\t1000\t1500\t1.5\t-1.25\t3",
        "# start end d0 d1 d2\n0  1.5  0.5 -1.25 3\n1  2.5  1.5 -1.25 3",
        "start,end,e0,e1,e2\n00:00:00,00:00:01.500,0.5,-1.25,3\nstart,end,e0,e1,e2\n1970-01-01 00:00:01,1970-01-01T00:00:02.5Z,1.5,-1.25,3",
        "start,end,embedding\n0,1.5,0.5,-1.25,3\n1,2.5,1.5,-1.25,3",
        "start,end,embedding\n0,1.5,\"[0.5, -1.25, 3]\"\n1,2.5,\"[[ 1.5  -1.25\n  3.  ]]\"",
        "start,mine,end\n0,[0.5, -1.25, 3],1.5\n1,[1.5,-1.25,3],2.5",
        "start,end,xvector\n0,1.5,\"tensor([[0.5, -1.25, 3.]], device='cuda:0')\"\n1,2.5,\"[np.float32(1.5), np.float32(-1.25), np.float32(3.0)]\"",
        "start,end,embedding\n0,1.5,AAAAPwAAoL8AAEBA\n1,2.5,1.5 -1.25 3",
        "start;end;embedding\n0;1,5;[0,5; -1,25; 3]\n1;2,5;[1,5, -1,25, 3]"
      })
  void readsAsTheCleanTable(String table) {
    assertThat(events(Timing.OWN, write("s.CSV", table)))
        .containsExactly(segment("s", 0, 0), segment("s", 1, 1), "End s");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.5,-1.25,3\n1.5,-1.25,3",
        "My embeddings\n0,5;-1,25;3\n1,5;-1,25;3",
        "5.0e-01 -1.25e+00 3.0e+00\n1.5e+00 -1.25e+00 3.0e+00",
        "Speaker embeddings,,\n0.5,-1.25,3\n1.5,-1.25,3",
        "My embeddings\n0.5 -1.25 3\n# 9 9 9\n1.5 -1.25 3",
        "Embeddings\n0.5,-1.25,3\n#9,9,9\n1.5,-1.25,3",
        "0,1,2\n0.5,-1.25,3\n1.5,-1.25,3",
        "0\n\"[0.5, -1.25, 3]\"\n\"[1.5, -1.25, 3]\"",
        ",0\n0,\"[0.5, -1.25, 3]\"\n1,\"[1.5, -1.25, 3]\"",
        "[0.5, -1.25, 3]\n[1.5, -1.25, 3]",
        "    e0    e1 e2\n0  0.5 -1.25  3\n1  1.5 -1.25  3",
        ",0,1,2\n0,0.5,-1.25,3\n1,1.5,-1.25,3",
        "\"V1\",\"V2\",\"V3\"\n\"1\",0.5,-1.25,3\n\"2\",1.5,-1.25,3",
        "a,\"[0.5,-1.25,3]\"\n#b,\"[1.5,-1.25,3]\""
      })
  void aTableWithoutTimesIsWindows(String table) {
    assertThat(events(WINDOWS, write("s.csv", table)))
        .containsExactly(segment("s", 0, 0), segment("s", 1, 1), "End s");
  }

  @Test
  void theEmptyRowThatPandasWritesForNaNKeepsItsPlace() {
    assertThat(
            events(
                WINDOWS,
                write("s.csv", "0,1,2", ",,", "0.5,-1.25,3", ",,", "", "1.5,-1.25,3", ",,")))
        .containsExactly(
            "s.csv:2 not-finite",
            segment("s", 1, 0),
            "s.csv:4 not-finite",
            segment("s", 3, 1),
            "End s");
    assertThat(events(WINDOWS, write("s.csv", ",,", "0.5,-1.25,3")))
        .containsExactly("s.csv:1 not-finite", segment("s", 1, 0), "End s");
    assertThat(events(WINDOWS, write("s.csv", "  ", "0.5 -1.25 3")))
        .containsExactly("s.csv:1 not-finite", segment("s", 1, 0), "End s");
  }

  @Test
  void smallWholeNumbersAreNotTakenForAHeader() {
    assertThat(events(Timing.OWN, write("s.csv", "start,end,e0,e1", "0,1,2,3")))
        .startsWith("s 0.0-1.0 [2.0, 3.0]");
    assertThat(events(WINDOWS, write("s.csv", "1,0", "0,1"))).startsWith("s 0.0-1.5 [1.0, 0.0]");
  }

  @Test
  void utterancesAreKnownByTheirFiles() {
    assertThat(rows(inputs(write("s.csv", "File,e0,e1", "id1/v/1.wav,0.5,2"))))
        .containsExactly("id1/v/1.wav [0.5, 2.0]");
  }

  @Test
  void aBadRowSpoilsNoOther() {
    String[] table = {
      "start,end,embedding",
      "0,1.5,[nan nan nan]",
      "soon,1.5,[1 2 3]",
      "0,1.5,[1 ... 3]",
      "0,1.5,\"[[1 2 3] [1 2 3]]\"",
      "\"1,200\",1500,[1 2 3]",
      "0,1.5,[1 2 3],4",
      "0,1.5,",
      "0,1.5,\"[1 2",
      "1,2.5,\"[1.5 -1.25 3]\""
    };
    assertThat(events(Timing.OWN, write("s.csv", table)))
        .containsExactly(
            "s.csv:2 not-finite",
            "s.csv:3 bad-times",
            "s.csv:4 bad-field",
            "s.csv:5 bad-field",
            "s.csv:6 bad-times",
            "s.csv:7 wrong-dimension",
            "s.csv:8 missing-field",
            "s.csv:9 bad-field",
            segment("s", 1, 1),
            "End s");
  }

  @Test
  void bothSpellingsOfAnAccentAreOneStream() {
    assertThat(
            events(
                Timing.OWN,
                write(
                    "s.csv",
                    "stream,start,end,e0,e1,e2",
                    "\u00e9,0,1.5,0.5,-1.25,3",
                    "e\u0301,1,2.5,1.5,-1.25,3")))
        .containsExactly(segment("é", 0, 0), segment("é", 1, 1), "End é");
  }

  @Test
  void anAmbiguousTableGetsItsCause() {
    assertRefused(() -> events(WINDOWS, write("s.csv", "0,.5,3", "1,.5,3", "2,.5,3")), "an index");
    assertRefused(
        () ->
            events(WINDOWS, write("s.csv", "0,1,3,3", "1,2,3,3", "2,3,3,3", "3,4,3,3").toString()),
        "s.csv:1");
    assertRefused(
        () ->
            events(
                WINDOWS, write("s.csv", "s,0.0,1.5,.3", "s,1,2.5,.3", "s,2,3.5,.3", "s,3,4.5,.3")),
        "no header");
    assertRefused(() -> events(WINDOWS, write("s.csv", "e0,e1,e3", "1,2,3")), "e2", "missing");
    assertRefused(
        () -> events(WINDOWS, write("s.csv", "a0,a1,b0,b1", "1,2,3,4")), "more than one embedding");
    assertRefused(
        () -> events(WINDOWS, write("s.csv", "start,end,score", "1,2,3")), "names no embedding");
    assertRefused(
        () -> events(WINDOWS, write("s.csv", "start,e0,e1", "1,2,3")), "no end or duration");
    assertRefused(
        () -> events(WINDOWS, write("s.csv", "start,Start,end,e0,e1", "1,1,2,3,4")), "comes twice");
    assertRefused(() -> events(Timing.OWN, write("s.csv", "e0,e1", "1,2")), "no times", "--window");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "id,e0,e1,e2~a,,,~b,0.5,-1.25,3|not-finite",
        "e0,e1,e2~NA,NA,NA~0.5,-1.25,3|not-finite",
        "e0,e1,e2~#N/A,#N/A,#N/A~0.5,-1.25,3|not-finite",
        "id,embedding~a,~b,[0.5 -1.25 3]|missing-field",
        "embedding~\"\"~\"[0.5, -1.25, 3]\"|missing-field"
      })
  void aFailedFirstRowKeepsItsWindow(String table, String reason) {
    assertThat(events(WINDOWS, write("s.csv", table.split("~"))))
        .containsExactly("s.csv:2 " + reason, segment("s", 1, 0), "End s");
  }

  @Test
  void aCommaInATimeIsNoDecimalCommaBesideDecimalPoints() {
    String header = "start\tend\te0\te1\te2";
    assertThat(events(Timing.OWN, write("s.tsv", header, "1,200\t1,201.5\t0.5\t-1.25\t3")))
        .containsExactly("s.tsv:2 bad-times");
    assertThat(events(Timing.OWN, write("s.tsv", header, "1,250\t2,750\t0,5\t-1,25\t3")))
        .startsWith(segment("s", 1.25, 0));
  }

  @Test
  void readsPythonsTimedeltaPastADay() {
    String row = "\"1 day, 0:00:01\",\"1 day, 0:00:02.5\",0.5,-1.25,3";
    assertThat(events(Timing.OWN, write("s.csv", "start,end,e0,e1,e2", row)))
        .startsWith(segment("s", 86_401, 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "nan,nan,nan|not-finite",
        "NA,NA,NA|not-finite",
        "None,None,None|not-finite",
        "#DIV/0!,#DIV/0!,#DIV/0!|not-finite",
        "0.5,,|not-finite",
        ",,3|not-finite",
        ",-1.25,3|not-finite",
        "0.5,,3|not-finite",
        "0.5,-1.25,|not-finite",
        "oops,-1.25,3|bad-field",
        "0.5,oops,oops|bad-field",
        "0.5,-1.25|wrong-dimension",
        "0.5|wrong-dimension"
      })
  void withoutAHeaderAFailedFirstRowIsNoTitle(String row, String reason) {
    for (String top : List.of("", "My talk,,\n,,\n")) {
      assertThat(events(WINDOWS, write("s.csv", top + row, "0.5,-1.25,3", "1.5,-1.25,3")))
          .containsExactly(
              "s.csv:" + (top.lines().count() + 1) + " " + reason,
              segment("s", 1, 0),
              segment("s", 2, 1),
              "End s");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a,,,~b,0.5,-1.25,3|not-finite",
        "a,NA,NA,NA~b,0.5,-1.25,3|not-finite",
        "u9,failed~u10,0.5,-1.25,3|wrong-dimension",
        "u9~u10 0.5 -1.25 3|wrong-dimension",
        "a,~b,[0.5 -1.25 3]|missing-field",
        "a,None~b,[0.5 -1.25 3]|missing-field"
      })
  void withoutAHeaderAnIdAloneIsNoTitle(String table, String reason) {
    assertThat(events(WINDOWS, write("s.csv", ("My talk,,,~" + table).split("~"))))
        .containsExactly("s.csv:2 " + reason, segment("s", 1, 0), "End s");
  }

  @ParameterizedTest
  @ValueSource(strings = {",,\n", "NA,NA,NA\n"})
  void aLongSilenceMayComeFirst(String row) {
    assertThat(events(WINDOWS, write("s.csv", row.repeat(300) + "0.5,-1.25,3")))
        .hasSize(302)
        .endsWith(segment("s", 300, 0), "End s");
  }
}
