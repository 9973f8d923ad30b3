package dev.turnwise.formats.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.model.event.InputEvent;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Label;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Rejection;
import dev.turnwise.model.stream.Algorithm;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.model.stream.StreamDiarizer;
import dev.turnwise.testing.SimulatedVoices;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Whatever the bytes, they are rejected with a printable reason or give events that can be sent.
 */
class EventFuzzTest {
  private static final List<String> SEEDS =
      List.of(
          "{\"start\":%1$s.0,\"end\":%1$s.9,\"embedding\":[0.12,-0.03,1e-3],\"variance\":0.01,\"id\":\"é\"}",
          "{\"stream\":\"a\",\"start\":\"%1$s\",\"end\":%1$s.5,\"embedding\":\"AACAPwAAAEAAAEBA\"}",
          "{\"type\":\"enroll\",\"speaker\":\"Anchor\",\"voice\":[[1,2,3]],\"x\":{\"y\":[null]}}",
          "{\"type\":\"forget\",\"speaker\":\"spk1\"}",
          "{\"type\":\"configure\",\"max_speakers\":2}");
  private static final List<String> PIECES =
      List.of(
          "\"",
          "\\",
          "{",
          "}",
          "[",
          "]",
          ",",
          ":",
          "=",
          "-",
          "0",
          "e999",
          "e-999",
          "e37",
          "e-44",
          "e14",
          "NaN",
          "null",
          "-Infinity",
          "\\u0000",
          "\\ud800",
          "\u001b[2J",
          "\0\0\0",
          "9".repeat(40),
          "9".repeat(1100),
          "[".repeat(20),
          "////",
          "\uFEFF");

  @ParameterizedTest
  @EnumSource
  void noRecordBreaksTheDecoderOrAStream(Algorithm algorithm) {
    Random random = new Random(algorithm.ordinal());
    EventDecoder decoder = new EventDecoder();
    EventEncoder encoder = new EventEncoder();
    Diarizer diarizer =
        Diarizer.builder().model(new SimulatedVoices(3, 0).model()).algorithm(algorithm).build();
    Map<String, StreamDiarizer> streams = new HashMap<>();
    Set<Rejection> reasons = EnumSet.noneOf(Rejection.class);
    List<OutputEvent> out = new ArrayList<>();
    for (int i = 0; i < 100_000; i++) {
      byte[] record = SEEDS.get(random.nextInt(SEEDS.size())).formatted(i).getBytes(UTF_8);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        record = mutated(record, random);
      }
      try {
        InputEvent event = decoder.decode(new byte[] {'s'}, record);
        StreamDiarizer stream = streams.computeIfAbsent(event.stream(), diarizer::open);
        stream.accept(event, out::add);
        if (stream.hasEnded()) {
          streams.remove(event.stream());
        }
      } catch (RejectedEventException e) {
        reasons.add(e.reason());
        assertThat(e.getMessage().chars().noneMatch(Character::isISOControl)).isTrue();
      }
    }
    assertThat(reasons).hasSizeGreaterThanOrEqualTo(10);
    assertThat(out.size()).isGreaterThan(300);
    for (OutputEvent event : out) {
      if (OutputEventDecoder.decode(encoder.encode(event)) instanceof Label label) {
        assertThat(algorithm == Algorithm.GREEDY ? label.score() : label.confidence()).isFinite();
      }
    }
  }

  private static byte[] mutated(byte[] record, Random random) {
    int from = random.nextInt(record.length + 1);
    int to = Math.min(record.length, from + (random.nextInt(20) == 0 ? 99 : random.nextInt(3)));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(record, 0, from);
    switch (random.nextInt(4)) {
      case 0 -> bytes.write(random.nextInt(256));
      case 1 -> bytes.write(record, from / 2, from - from / 2);
      default -> bytes.writeBytes(PIECES.get(random.nextInt(PIECES.size())).getBytes(UTF_8));
    }
    bytes.write(record, to, record.length - to);
    return bytes.toByteArray();
  }
}
