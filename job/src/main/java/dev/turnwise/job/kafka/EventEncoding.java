package dev.turnwise.job.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.event.OutputEvent.Caption;
import dev.turnwise.model.event.OutputEvent.Summary;
import dev.turnwise.registry.Framer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An output event in any format, keyed by its stream. A summary that outgrows a record loses
 * exported voices and, if that is not enough, speakers: those who spoke least go first. A caption
 * loses its list of words, and keeps its text.
 */
final class EventEncoding implements RecordEncoding<OutputEvent> {
  private static final long serialVersionUID = 1;
  private static final Logger LOG = LoggerFactory.getLogger(EventEncoding.class);
  private static final int HEADER_BYTES = 32;

  private final Framer framer;
  private transient @Nullable EventEncoder encoder;

  EventEncoding(Framer framer) {
    this.framer = framer;
  }

  @Override
  public ProducerRecord<byte[], byte[]> encode(OutputEvent event, String topic, int room) {
    byte[] key = event.stream().getBytes(UTF_8);
    byte[] value = value(event);
    if (key.length + value.length <= room) {
      return new ProducerRecord<>(topic, key, value);
    }
    LOG.warn("An event of {} bytes is cut to fit the topic {}", value.length, topic);
    if (event instanceof Summary summary) {
      value = fit(summary, room - key.length - HEADER_BYTES);
    } else if (event instanceof Caption caption) {
      value = value(bare(caption));
    }
    List<Header> headers = List.of(new RecordHeader("turnwise.truncated", "true".getBytes(UTF_8)));
    return new ProducerRecord<>(topic, null, key, value, headers);
  }

  /** Control characters go too: at six bytes each, they alone could fill the smallest record. */
  private static Caption bare(Caption c) {
    String text = c.text().replaceAll("\\p{Cntrl}", " ");
    return new Caption(
        c.stream(),
        c.seq(),
        c.id(),
        c.part(),
        c.start(),
        c.end(),
        c.speaker(),
        text,
        List.of(),
        c.expired(),
        c.clock());
  }

  /** Searches for the fewest cuts that fit. */
  private byte[] fit(Summary summary, int room) {
    int tooFew = 0;
    int enough = 2 * summary.speakers().size();
    while (enough - tooFew > 1) {
      int cuts = (tooFew + enough) / 2;
      if (value(cut(summary, cuts)).length <= room) {
        enough = cuts;
      } else {
        tooFew = cuts;
      }
    }
    return value(cut(summary, enough));
  }

  /** Of n speakers, the first n cuts each take a voice, and the next n each take a speaker. */
  private static Summary cut(Summary summary, int cuts) {
    List<Summary.Speaker> speakers = summary.speakers();
    IdentityHashMap<Summary.Speaker, Integer> ranks = new IdentityHashMap<>();
    speakers.stream()
        .sorted(Comparator.comparingDouble(Summary.Speaker::seconds))
        .forEachOrdered(speaker -> ranks.put(speaker, ranks.size()));
    List<Summary.Speaker> kept = new ArrayList<>();
    for (Summary.Speaker speaker : speakers) {
      int rank = ranks.getOrDefault(speaker, 0);
      if (rank >= cuts) {
        kept.add(speaker);
      } else if (rank + speakers.size() >= cuts) {
        kept.add(new Summary.Speaker(speaker.name(), speaker.seconds(), null));
      }
    }
    return new Summary(summary.stream(), summary.seq(), summary.reason(), kept);
  }

  private byte[] value(OutputEvent event) {
    if (encoder == null) {
      encoder = new EventEncoder();
    }
    return framer.frame(encoder.encode(event));
  }
}
