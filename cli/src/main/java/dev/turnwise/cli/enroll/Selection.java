package dev.turnwise.cli.enroll;

import dev.turnwise.formats.rttm.Rttm;
import dev.turnwise.formats.text.Seconds;
import dev.turnwise.model.event.InputEvent.Segment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** The options that choose whose speech is enrolled. */
final class Selection {
  private static final int NAMES_SHOWN = 8;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--stream",
      paramLabel = "NAME",
      description = "Use only this stream. May repeat.")
  List<String> streams = new ArrayList<>();

  @Option(
      names = "--from",
      paramLabel = "TIME",
      converter = Time.class,
      description = "Use the speech from this time on: seconds, MM:SS, HH:MM:SS or ISO 8601.")
  private double from = Double.NEGATIVE_INFINITY;

  @Option(
      names = "--to",
      paramLabel = "TIME",
      converter = Time.class,
      description = "Use the speech up to this time.")
  private double to = Double.POSITIVE_INFINITY;

  @Option(
      names = "--speaker",
      paramLabel = "LABEL",
      description =
          "Use this speaker of --result: their turns in INPUT, or else their exported voice.")
  @Nullable String speaker;

  @Option(
      names = "--result",
      paramLabel = "FILE",
      description = "An earlier result: RTTM, or the events of diarize --format jsonl.")
  @Nullable Path result;

  static final class Time implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      try {
        return Seconds.parse(text);
      } catch (NumberFormatException e) {
        throw new TypeConversionException(text + " is no time; " + Seconds.CURE);
      }
    }
  }

  void check() {
    if ((speaker == null) != (result == null)) {
      throw new ParameterException(
          command.commandLine(),
          "--speaker and --result go together; give both, as in --speaker spk2 --result talk.rttm");
    }
    if (!(from < to)) {
      throw new ParameterException(
          command.commandLine(), "--to is not after --from; give the end time, not the duration");
    }
  }

  boolean hasTimes() {
    return Double.isFinite(from) || Double.isFinite(to);
  }

  boolean isEmpty() {
    return streams.isEmpty() && !hasTimes() && result == null;
  }

  @Nullable EarlierResult readResult() {
    return result == null || speaker == null
        ? null
        : new EarlierResult(result, speaker, this::takesStream);
  }

  /** Reads the result, if there is one. A segment belongs to the time that its middle is in. */
  Predicate<Segment> segments() {
    EarlierResult earlier = readResult();
    return segment -> {
      double middle = (segment.start() + segment.end()) / 2;
      return middle >= from
          && middle < to
          && takesStream(segment.stream())
          && (earlier == null || earlier.covers(segment.stream(), segment.start(), segment.end()));
    };
  }

  private boolean takesStream(String stream) {
    return streams.isEmpty() || streams.stream().anyMatch(chosen -> same(chosen, stream));
  }

  /** RTTM spells a space as an underscore. */
  static boolean same(String a, String b) {
    return a.equals(b) || Rttm.recording(a).equals(Rttm.recording(b));
  }

  /** The first few names, for a message. */
  static String some(Collection<String> names) {
    String shown = String.join(", ", names.stream().limit(NAMES_SHOWN).toList());
    return names.size() > NAMES_SHOWN
        ? shown + " and " + (names.size() - NAMES_SHOWN) + " more"
        : shown;
  }
}
