package dev.turnwise.cli.training;

import static dev.turnwise.cli.Call.turnwise;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.cli.Call;
import dev.turnwise.formats.ModelFile;
import dev.turnwise.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportCommandTest {
  private static final String PLDA = "<Plda>  [ 0 0 ]\n [\n  1 0\n  0 1 ]\n [ 2 1 ]\n</Plda> ";

  @TempDir Path folder;

  @Test
  void saysThatWithoutATransformNothingIsPreprocessed() throws IOException {
    Path plda = Files.writeString(folder.resolve("plda"), PLDA);

    Call call = turnwise("import", "--plda", plda, "--extractor", "mine").succeeded();

    Model model = ModelFile.parse(call.out(), "the output");
    assertThat(model.preprocessing().steps()).isEmpty();
    assertThat(model.extractor()).isEqualTo("mine");
    assertThat(call.err()).contains("must already be in the PLDA's space");
  }

  @Test
  void losesNeitherAnInputNorAnOlderModel() throws IOException {
    Path plda = Files.writeString(folder.resolve("plda"), PLDA);
    Path cut = Files.writeString(folder.resolve("cut"), PLDA.substring(0, 25));

    assertThat(turnwise("import", "--plda", plda, "-o", plda).err()).contains("would overwrite");
    assertThat(turnwise("import", "--plda", cut, "-o", plda).status()).isEqualTo(1);

    assertThat(plda).hasContent(PLDA);
  }
}
