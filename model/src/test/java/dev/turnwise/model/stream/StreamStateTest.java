package dev.turnwise.model.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.turnwise.model.Model;
import dev.turnwise.model.Preprocessing;
import dev.turnwise.model.Presets;
import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.InputEvent.Enroll;
import dev.turnwise.model.event.InputEvent.Forget;
import dev.turnwise.model.event.InputEvent.Segment;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.testing.SimulatedVoices;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class StreamStateTest {

  @ParameterizedTest
  @EnumSource
  void copiesShareNothing(Algorithm algorithm) {
    Studio studio = new Studio(Studio.using(algorithm).reorder(2));
    studio.send(Studio.voice("Ada", 1)).speak(1, 50).speak(2, 9);
    StreamState copy = studio.stream.state().copy();
    byte[] before = studio.stream.state().toBytes();
    List<Block> copies = studio.blocks.values().stream().map(Block::copy).toList();
    Object[] blocksBefore = studio.blocks.values().stream().map(Block::toBytes).toArray();

    studio.send(Studio.voice("Ada", 2)).speak(1, 20).speak(2, 20);

    assertThat(studio.stream.state().toBytes()).isNotEqualTo(before);
    assertThat(copy.toBytes()).isEqualTo(before);
    assertThat(copies.stream().map(Block::toBytes).toArray()).isEqualTo(blocksBefore);
  }

  @Test
  void aLaterReleasesStateIsRefusedByName() {
    byte[] bytes = new Studio(Diarizer.builder()).stream.state().toBytes();
    bytes[0] = 3;
    assertThatThrownBy(() -> StreamState.fromBytes(bytes)).hasMessageContaining("layout 3");
  }

  @Test
  void bytesThatEndTooSoonOrTooLateAreRefused() {
    Studio studio = new Studio(Diarizer.builder()).speak(1, 9);
    byte[] state = studio.stream.state().toBytes();
    byte[] block = studio.blocks.get(1).toBytes();
    for (int more : new int[] {-900, -1, 1}) {
      assertThatThrownBy(() -> StreamState.fromBytes(Arrays.copyOf(state, state.length + more)))
          .hasMessageContaining("damaged");
      assertThatThrownBy(() -> Block.fromBytes(Arrays.copyOf(block, block.length + more)))
          .hasMessageContaining("damaged");
    }
  }

  @Test
  void anotherStreamsEventIsRefused() {
    Studio studio = new Studio(Diarizer.builder()).speak(1, 2);
    String before = studio.serialized();
    for (InputEvent event : List.of(new InputEvent.End("other"), new Forget("other", "spk1"))) {
      assertThatThrownBy(() -> studio.send(event)).hasMessageContaining("'other', but this is 's'");
    }
    assertThat(studio.serialized()).isEqualTo(before);
  }

  @ParameterizedTest
  @EnumSource
  void aRejectedEventChangesNothing(Algorithm algorithm) {
    Studio studio = new Studio(Studio.using(algorithm).reorder(3)).speak(1, 10);
    String before = studio.serialized();
    int emitted = studio.out.size();
    for (InputEvent wrong :
        List.of(
            new Segment("s", 10, 11, new float[] {1}), new Enroll("s", "Ada", new float[] {1}))) {
      assertThatThrownBy(() -> studio.send(wrong))
          .hasMessage(
              "embedding has 1 values, but the model simulated needs 192;"
                  + " choose another with --model");
    }
    assertThat(studio.serialized()).isEqualTo(before);
    assertThat(studio.out).hasSize(emitted);
  }

  @Test
  void withNoModelTheFirstEmbeddingFixesTheDimension() {
    Studio studio = new Studio(Diarizer.builder()).speak(1, 2);
    String before = studio.serialized();
    assertThatThrownBy(() -> studio.send(new Segment("s", 10, 11, new float[] {1, 2})))
        .hasMessageStartingWith("embedding has 2 values, but the stream's first had 192");
    assertThat(studio.serialized()).isEqualTo(before);
  }

  @Test
  void whatPreprocessingRuinsIsRejectedBeforeItReachesAStream() {
    Preprocessing centring =
        new Preprocessing(List.of(new Preprocessing.Center(new float[] {1, 2})));
    Admission admission =
        Diarizer.builder()
            .model(Model.builder(2).preprocessing(centring).build())
            .build()
            .admission();
    assertThatThrownBy(() -> admission.check(new Segment("s", 0, 1, new float[] {1, 2})))
        .hasMessageContaining("zero after preprocessing");
    assertThatThrownBy(() -> admission.check(new Segment("s", 0, 1, new float[] {1e30f, 2})))
        .hasMessageContaining("overflow");
  }

  @Test
  void anotherModelCanEndAStreamButNotGoOnWithIt() {
    Studio studio = new Studio(Studio.using(Algorithm.REFINE).reorder(1)).speak(1, 8);
    Diarizer other =
        Diarizer.builder().model(Presets.butResnet101()).algorithm(Algorithm.VB).build();
    studio.stream = other.resume(Studio.STREAM, studio.stream.state(), studio.store);
    assertThatThrownBy(() -> studio.speak(1, 1)).hasMessageContaining("refine with the model");

    studio.stream.end(Summary.Reason.RESET, studio.out::add);

    assertThat(studio.labels()).hasSize(8).endsWith("spk1", "unknown");
    assertThat(studio.turns()).containsExactly("0.0-7.5 spk1");
    assertThat(studio.all(Summary.class))
        .extracting(Summary::reason)
        .containsExactly(Summary.Reason.RESET);
    assertThat(studio.blocks).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"REFINE,false", "GREEDY,true"})
  void aStreamCanEndUnderAGalleryOfAnotherDimension(Algorithm algorithm, boolean household) {
    Diarizer.Builder diarizer =
        Studio.using(algorithm).model(null).threshold(0.2).noNewSpeakers(household).reorder(3);
    Studio studio = new Studio(diarizer).send(Studio.voice("Ada", 1)).speak(1, 6);
    float[] wider = new SimulatedVoices(256, 1).voice(1);
    studio.stream =
        diarizer
            .gallery(List.of(new Enroll("s", "Bo", wider)))
            .build()
            .resume(Studio.STREAM, studio.stream.state(), studio.store);
    assertThat(studio.end().speakers()).extracting(Summary.Speaker::name).containsExactly("Ada");
    assertThat(studio.labels())
        .containsExactly("Ada", "Ada", "Ada", "unknown", "unknown", "unknown");
  }

  @Test
  void aDiarizerSurvivesJavaSerialization() throws Exception {
    Diarizer diarizer = Studio.using(Algorithm.VB).gallery(List.of(Studio.voice("Ada", 1))).build();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(diarizer);
    }
    Object copy = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    Studio studio = new Studio(diarizer.toBuilder());
    studio.stream = ((Diarizer) copy).open(Studio.STREAM);
    assertThat(studio.speak(1, 2).speak(2, 2).out)
        .isEqualTo(new Studio(diarizer.toBuilder()).speak(1, 2).speak(2, 2).out);
  }
}
