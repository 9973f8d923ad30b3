package dev.turnwise.formats.table;

import dev.turnwise.formats.table.TableRow.Span;
import dev.turnwise.formats.text.Line;
import dev.turnwise.formats.text.Numbers;
import dev.turnwise.formats.text.Seconds;
import dev.turnwise.formats.text.TimeUnits;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.RejectedEventException;
import dev.turnwise.model.event.Rejection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Makes rows of records whose fields have names. Tables, JSON and {@code .npz} files all come
 * through here, so a name means the same in each.
 */
@Internal
public final class Fields {
  private static final Pattern PAIRS = Pattern.compile("(?i)(segment|time|timestamp|span)s?");
  private static final Pattern VALUE_PREFIX =
      Pattern.compile("(\\p{L}|dim|feat(ure)?|col|val(ue)?)?[\\W_]*");

  /** Rounded times differ from their duration by less, in seconds and as a share of it. */
  private static final double SLACK = 0.1;

  private final List<String> names;
  private final Map<Column, Integer> columns = new EnumMap<>(Column.class);
  private final Map<Column, Double> namedUnits = new EnumMap<>(Column.class);
  private final double unitsPerSecond;
  private final int path;

  /**
   * @param unitsPerSecond of the times that are plain numbers, under a name that has no unit
   */
  public Fields(List<String> names, double unitsPerSecond) {
    this.names = names;
    this.unitsPerSecond = unitsPerSecond;
    for (Column column : Column.values()) {
      place(column, column.findIn(names));
    }
    // NeMo writes an offset and a duration; others write an onset and an offset.
    if (has(Column.START) != (has(Column.END) || has(Column.DURATION))) {
      place(has(Column.START) ? Column.END : Column.START, Column.offsetIn(names));
    }
    path = has(Column.STREAM) ? -1 : Column.pathIn(names);
    if (!has(Column.ID) && !has(Column.START)) {
      place(Column.ID, Math.max(Column.idIn(names), path));
    }
  }

  private void place(Column column, int at) {
    if (at >= 0) {
      columns.put(column, at);
      if (Column.namesUnit(names.get(at))) {
        namedUnits.put(column, Column.unitsPerSecond(names.get(at)));
      }
    }
  }

  /** Whether a field of this name may hold a start and an end together. */
  public static boolean holdsSpans(String name) {
    return PAIRS.matcher(name).matches();
  }

  /** The fields {@code e0, e1, …} of an embedding, in order. Ids such as {@code utt1} are none. */
  public static List<String> numbered(List<String> names) {
    return Series.in(names).stream()
        .filter(
            series ->
                VALUE_PREFIX.matcher(series.prefix()).matches()
                    || Column.EMBEDDING.isNamed(series.prefix()))
        .filter(Series::looksCounted)
        .limit(1)
        .flatMap(series -> series.members().stream().map(member -> names.get(member.column())))
        .toList();
  }

  public boolean has(Column column) {
    return columns.containsKey(column);
  }

  /** The index of the field, or -1. */
  public int at(Column column) {
    return columns.getOrDefault(column, -1);
  }

  /** The name of the field; empty if there is none. */
  public String nameOf(Column column) {
    return has(column) ? names.get(at(column)) : "";
  }

  /** Whether the field with that index means anything. */
  public boolean uses(int field) {
    return field == path || columns.containsValue(field);
  }

  /** The name of the field with the stream, or with its audio file; null if there is none. */
  public @Nullable String recordingField() {
    return has(Column.STREAM) ? nameOf(Column.STREAM) : path < 0 ? null : names.get(path);
  }

  /** Whether the recording is known only by its audio file. */
  public boolean namesFile() {
    return path >= 0 || Column.namesFile(nameOf(Column.STREAM));
  }

  /** Whether no name means anything. */
  public boolean isEmpty() {
    return columns.isEmpty() && path < 0;
  }

  public boolean hasTimes() {
    return has(Column.START) && (has(Column.END) || has(Column.DURATION));
  }

  /**
   * One record as a row, which has a fault if the record is unfit.
   *
   * @param cells gives each field that is {@link #uses used} as text, which is empty for none
   */
  public TableRow row(String place, IntFunction<String> cells, Supplier<float[]> embedding) {
    String id = orNull(text(cells, Column.ID));
    String stream = has(Column.STREAM) ? text(cells, Column.STREAM) : null;
    String audio = path < 0 ? null : orNull(cells.apply(path));
    // With no id to fall back on, an empty name stays, and is refused where a speaker is needed.
    String name = text(cells, Column.SPEAKER);
    String speaker = has(Column.SPEAKER) && id == null ? name : orNull(name);
    try {
      float[] vector = embedding.get();
      Span span = hasTimes() ? span(cells) : null;
      String doubt = span == null ? null : doubt(span, cells);
      return new TableRow(
          place, vector, id, stream, speaker, span, variance(cells), null, audio, doubt);
    } catch (RejectedEventException e) {
      return new TableRow(place, new float[0], id, stream, null, null, 0, e, audio, null);
    }
  }

  private Span span(IntFunction<String> cells) {
    double start = seconds(cells, Column.START);
    return new Span(
        start,
        has(Column.END)
            ? seconds(cells, Column.END)
            : Seconds.plus(start, 1, seconds(cells, Column.DURATION)));
  }

  private double seconds(IntFunction<String> cells, Column column) {
    String text = text(cells, column);
    try {
      double unit = unitsPerSecond == 1 || Numbers.isNumber(text) ? unitsPerSecond : 1;
      return Seconds.parse(text) / namedUnits.getOrDefault(column, unit);
    } catch (NumberFormatException e) {
      throw (text.isEmpty() ? Rejection.MISSING_FIELD : Rejection.BAD_TIMES)
          .because(
              "%s is %s, which is no time; %s"
                  .formatted(nameOf(column), Line.quote(text), Seconds.CURE));
    }
  }

  /** SpeechBrain gives a duration in seconds beside times in samples, so either unit will do. */
  private @Nullable String doubt(Span span, IntFunction<String> cells) {
    String text = text(cells, Column.DURATION);
    if (!has(Column.END) || text.isEmpty() || !Numbers.isNumber(text)) {
      return null;
    }
    double length = span.end() - span.start();
    double written = Numbers.parseDouble(text);
    if (!(length > 0
        && differ(length, written)
        && differ(length, seconds(cells, Column.DURATION)))) {
      return null;
    }
    String option = TimeUnits.optionFor(length * unitsPerSecond / written);
    return "%s is %s, but %s and %s, which were used, are %s s apart; %s"
        .formatted(
            nameOf(Column.DURATION),
            text,
            nameOf(Column.START),
            nameOf(Column.END),
            TimeUnits.rounded(length),
            option != null
                ? "if they are not seconds, give " + option
                : "take out the field that is wrong, or give the times' --time-unit");
  }

  private static boolean differ(double length, double duration) {
    return Math.abs(length - duration) > SLACK * Math.max(1, duration);
  }

  private double variance(IntFunction<String> cells) {
    String text = text(cells, Column.VARIANCE);
    try {
      return text.isEmpty() ? 0 : Numbers.parseDouble(text);
    } catch (NumberFormatException e) {
      throw Rejection.BAD_FIELD.because(
          "variance is " + Line.quote(text) + "; give a number, or nothing");
    }
  }

  private String text(IntFunction<String> cells, Column column) {
    return has(column) ? cells.apply(at(column)) : "";
  }

  private static @Nullable String orNull(String text) {
    return text.isEmpty() ? null : text;
  }
}
