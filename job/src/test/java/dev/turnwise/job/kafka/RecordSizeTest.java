package dev.turnwise.job.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.turnwise.formats.event.OutputEventDecoder;
import dev.turnwise.model.event.Limits;
import dev.turnwise.model.event.OutputEvent.Caption;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.model.event.Rejection;
import dev.turnwise.model.event.Word;
import dev.turnwise.operators.RawRecord;
import dev.turnwise.operators.RejectedRecord;
import dev.turnwise.registry.Framer;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.record.AbstractRecords;
import org.apache.kafka.common.record.CompressionType;
import org.apache.kafka.common.record.RecordBatch;

/** No record outgrows its topic's limit, by the measure of Kafka's own producer. */
class RecordSizeTest {
  private static final int LIMIT = KafkaEndpoints.SMALLEST_REJECTED_LIMIT;
  private static final int ROOM = LIMIT - KafkaEndpoints.RECORD_OVERHEAD;

  @Property(seed = "1")
  void rejections(
      @ForAll @IntRange(max = 2 * LIMIT) int key,
      @ForAll @IntRange(max = 2 * LIMIT) int value,
      @ForAll @IntRange(max = LIMIT) int message) {
    RawRecord original =
        new RawRecord(
            "t".repeat(249), Integer.MAX_VALUE, Long.MAX_VALUE, new byte[key], new byte[value]);
    var record =
        new RejectionEncoding()
            .encode(
                new RejectedRecord(original, Rejection.WRONG_DIMENSION, "€".repeat(message)),
                "rejected",
                ROOM);
    assertThat(size(record)).isLessThanOrEqualTo(LIMIT);
    assertThat(isTruncated(record))
        .isEqualTo(record.key().length < key || record.value().length < value);
    if (isTruncated(record)) {
      assertThat(size(record)).as("cut no more than it must be").isGreaterThan(ROOM);
    }
  }

  @Property(seed = "1")
  void aRejectionsOwnHeadersComeFirstAndWhole(
      @ForAll @IntRange(max = LIMIT) int first, @ForAll @IntRange(max = 2 * LIMIT) int value) {
    List<RawRecord.Header> own =
        List.of(new RawRecord.Header("€", new byte[first]), new RawRecord.Header("€", null));
    RawRecord original = new RawRecord("in", 0, 0, null, new byte[value], own);
    var record =
        new RejectionEncoding()
            .encode(new RejectedRecord(original, Rejection.CUT_OFF, "why"), "rejected", ROOM);
    assertThat(size(record)).isLessThanOrEqualTo(LIMIT);
    boolean isWhole = first < ROOM / 3 || !isTruncated(record);
    assertThat(record.headers())
        .map(header -> header.value() == null ? -1 : header.value().length)
        .satisfiesAnyOf(
            lengths -> assertThat(lengths.subList(0, 2)).isEqualTo(List.of(first, -1)),
            lengths -> assertThat(!isWhole && lengths.get(0) == -1).isTrue());
  }

  @Property(tries = 50, seed = "1")
  void summaries(@ForAll @IntRange(min = 1, max = 600) int count) {
    List<Summary.Speaker> speakers =
        IntStream.range(0, count)
            .mapToObj(i -> new Summary.Speaker("spk" + i, i, new float[] {1, 2, 3, i}))
            .toList();
    Summary summary = new Summary("news", 9, Summary.Reason.END, speakers);
    var record = new EventEncoding(Framer.PLAIN).encode(summary, "labels", ROOM);
    Summary sent = (Summary) OutputEventDecoder.decode(record.value());
    assertThat(size(record)).isLessThanOrEqualTo(LIMIT);
    assertThat(isTruncated(record)).isEqualTo(!sent.equals(summary));
    assertThat(sent.speakers()).last().returns("spk" + (count - 1), Summary.Speaker::name);
    if (sent.speakers().size() < count) {
      assertThat(sent.speakers())
          .as("voices go before speakers do")
          .allMatch(speaker -> speaker.voice() == null);
    }
  }

  @Property(tries = 20, seed = "1")
  void theLargestCaptionFitsTheSmallestTopic(@ForAll @IntRange(max = 0x2ff) int character) {
    String name = "\u0001".repeat(Limits.MAX_ID_LENGTH);
    String text = Character.toString(character % 2 == 0 ? character / 8 : 0x1f600).repeat(2000);
    List<Word> words = Collections.nCopies(2000, new Word(1e14 / 3, 1e14 / 3, "x"));
    Caption caption = new Caption(name, 9, name, 0, 1, 2, name, text, words, true, 1);
    int limit = KafkaEndpoints.SMALLEST_OUTPUT_LIMIT;
    var record =
        new EventEncoding(Framer.PLAIN)
            .encode(caption, "labels", limit - KafkaEndpoints.RECORD_OVERHEAD);

    assertThat(size(record)).isLessThanOrEqualTo(limit);
    assertThat(isTruncated(record)).isTrue();
    assertThat(((Caption) OutputEventDecoder.decode(record.value())).text()).hasSameSizeAs(text);
  }

  private static boolean isTruncated(ProducerRecord<byte[], byte[]> record) {
    return record.headers().lastHeader("turnwise.truncated") != null;
  }

  private static int size(ProducerRecord<byte[], byte[]> record) {
    return AbstractRecords.estimateSizeInBytesUpperBound(
        RecordBatch.CURRENT_MAGIC_VALUE,
        CompressionType.NONE,
        record.key(),
        record.value(),
        record.headers().toArray());
  }
}
