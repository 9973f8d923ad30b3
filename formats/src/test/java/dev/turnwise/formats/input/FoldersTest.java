package dev.turnwise.formats.input;

import static dev.turnwise.testing.EmbeddingBytes.kaldiVector;
import static dev.turnwise.testing.EmbeddingBytes.npy;
import static dev.turnwise.testing.EmbeddingBytes.npyHeader;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.formats.Location;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FoldersTest extends InputFixture {
  @Test
  void voxCelebsTreeGivesIdsAndSpeakers() throws IOException {
    write("id10270/video/00001.npy", npy(row(0)));
    write("id10271/a-b/00001.npy", npy(row(1)));
    Files.createSymbolicLink(folder.resolve("id10271/loop"), folder);
    assertThat(rows(inputs(folder)))
        .containsExactly(
            "id10270/video/00001 [0.5, -1.25, 3.0]", "id10271/a-b/00001 [1.5, -1.25, 3.0]");
    assertThat(speakers(Speakers.FROM_ROWS, inputs(folder))).containsExactly("id10270", "id10271");
    assertThat(Ids.find(Map.of("id10270/video/00001", 7), "id10270\\video\\00001.wav"))
        .isEqualTo(7);
    assertThat(Ids.find(Map.of("id10270/video/00001.wav", 7), "id10270/video/00002")).isNull();
  }

  @Test
  void anEmbeddingIsReadOnceAndOtherFilesArePassedOver() {
    write("xvector.1.ark", kaldiVector("a", row(0)));
    write("xvector.2.ark", kaldiVector("b", row(1)));
    write("xvector.1.scp", "a xvector.1.ark:2");
    write("xvector.2.scp", "b xvector.2.ark:2");
    write("xvector.scp", "a xvector.1.ark:2", "b xvector.2.ark:2");
    write("feats.scp", "a /elsewhere/mfcc.ark:2");
    write("audio.scp", "a sox a.flac -t wav - |");
    write("._xvector.ark", "junk");
    write("model.json", "{\"format\": 1, \"dimension\": 3}");
    write("labels.jsonl", "{\"type\": \"label\", \"stream\": \"r\"}");
    write("scores.csv", "start,end,score", "1,2,3");
    write("speakers.npy", npyHeader("<U3", false, "2,"));
    write("starts.npy", npy(row(0)));
    write("README.txt", "hello");
    assertThat(rows(inputs(folder))).containsExactly("a [0.5, -1.25, 3.0]", "b [1.5, -1.25, 3.0]");
  }

  @Test
  void aDamagedFileIsNotPassedOverNorIsAFolderWithNothing() {
    write("ids.npy", npyHeader("<U3", false, "2,"));
    assertRefused(() -> inputs(folder), "no file in this folder", "strings");
    write("a.npy", npy(row(0)));
    write("b.npy", npyHeader("<f4", false, "2, 3"));
    assertRefused(() -> rows(inputs(folder)), "b.npy", "cut short");
    assertRefused(() -> inputs(folder.resolve("c.npy")), "c.npy", "no such file");
  }

  @Test
  void aFileForEachWindowIsOneStreamInOrderOfNumber() {
    write("talk/10.npy", npy(row(1)));
    write("talk/9.npy", npy(row(0)));
    assertThat(events(WINDOWS, folder))
        .containsExactly(segment("talk", 0, 0), segment("talk", 1, 1), "End talk");
  }

  @Test
  void filesOfOneNameAreStreamsOfTheirOwn() {
    assertThat(
            events(
                WINDOWS,
                write("mon/x.npy", npy(row(0), row(1))),
                write("tue/x.npy", npy(row(0), row(1)))))
        .contains("End mon/x", "End tue/x");
  }

  @Test
  void aFileThatIsPassedOverRenamesNoStream() {
    write("talk.npy", npy(row(0), row(1)));
    write("talk.csv", "start,end,text", "0,1.5,hello");
    assertThat(events(WINDOWS, folder)).contains(segment("talk", 0, 0), "End talk");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,2,3]}/{\"start\": 0}|JSON",
        "My talk/id,e0,e1,e2/a,1,2,3|TABLE",
        "# x/a  [ 1 2 ]|ARK",
        "a x.ark:2|SCP",
        "[0.5, 2]/[1.5, 2]|TABLE",
        "see [ here ]|"
      })
  void withoutAnExtensionTheFirstLinesTellTheFormat(String lines, Format format) {
    assertThat(Format.ofHead(lines.replace('/', '\n').getBytes(StandardCharsets.UTF_8)))
        .isEqualTo(format);
  }

  @Test
  void idsRunOnThroughSeveralArrays() {
    Inputs arrays = inputs(write("1.npy", npy(row(0), row(1))), write("2.npy", npy(row(2))));
    assertThat(rows(arrays.withIds(Location.of(write("ids", "id", "my a", "my b", "my c")))))
        .last()
        .isEqualTo("my c [2.5, -1.25, 3.0]");
    assertRefused(() -> arrays.withIds(Location.of(write("ids", "a", "b"))), "2 ids", "3 rows");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "utt2spk|b-3 Al B/b-2\tAl B/a-1  Jo A/é-0 Jo A",
        "map.csv|sep=;/Speakers;/;/Utt ID;Speaker/b-3;Al B/b-2;Al B/;/a-1;Jo A/é-0;Jo A/;",
        "map.tsv|Title/\tid\tspeaker/0\tb-3\tAl B/1\tb-2\tAl B/2\ta-1\tJo A/3\té-0\tJo A",
        "map.csv|filename,speaker/b-3.wav,Al B/b-2.wav,Al B/a-1.wav,Jo A/é-0.wav,Jo A",
        "labels.txt|Jo A/Jo A/Al B/Al B",
        "labels.csv|Speaker/Jo A/Jo A/Al B/Al B",
        "map.csv|,speaker,id/0,Al B,b-3/1,Al B,b-2/2,Jo A,a-1/3,Jo A,é-0",
        "map.csv|b-3;Al B/b-2;Al B/a-1;Jo A/e\u0301-0;Jo A"
      })
  void speakersComeByIdOrByRow(String name, String lines) {
    Speakers speakers = Speakers.read(Location.of(write(name, lines.split("/"))));
    assertThat(speakers(speakers, inputs(NUMPY.resolve("ids.npz"))))
        .containsExactly("Jo A", "Jo A", "Al B", "Al B");
  }

  @Test
  void aRowWithoutItsSpeakerIsNamed() {
    Inputs rows = inputs(NUMPY.resolve("ids.npz"));
    Speakers numbers = Speakers.read(Location.of(NUMPY.resolve("integers.npy")));
    assertThat(speakers(numbers, rows)).containsExactly("7", "7", "200", "200");
    assertRefused(() -> numbers.checkRows(3), "4 labels", "3 embeddings");
    assertRefused(
        () -> speakers(read(write("u", "é-0 x", "b-2 y")), rows),
        "row 2",
        "\"a-1\" has no speaker");
    assertRefused(() -> speakers(read(write("u", "x", "y")), rows), "row 3", "only 2 labels");
    assertRefused(() -> read(write("u", "a x", "b y", "c z", "a y")), "u:4", "already has");
    assertRefused(() -> read(write("u.csv", "id,speaker", "a,x", "a,y")), "u.csv:3", "already has");
    assertRefused(() -> read(write("u", "a x", "b y", "c")), "u:3", "has no speaker");
  }

  private static Speakers read(Path file) {
    return Speakers.read(Location.of(file));
  }

  private static List<String> speakers(Speakers speakers, Inputs inputs) {
    List<String> names = new ArrayList<>();
    inputs.rows().drain(row -> names.add(speakers.of(row, names.size())));
    return names;
  }

  @Test
  void aFileIsReadOnceHoweverOftenItIsNamed() throws IOException {
    Path file = write("in/x.npy", npy(row(0), row(1)));
    Path link = Files.createSymbolicLink(folder.resolve("y.npy"), file);
    for (Path again : List.of(file, folder.resolve("in/../in/x.npy"), link, file.getParent())) {
      assertThat(events(WINDOWS, file, again))
          .satisfies(events -> assertThat(events.get(0)).endsWith("is given again, and read once"))
          .hasSize(4)
          .endsWith(segment("x", 0, 0), segment("x", 1, 1), "End x");
      assertThat(rows(inputs(again, file))).hasSize(2);
    }
  }
}
