package dev.turnwise.cli.evaluation;

import static dev.turnwise.cli.evaluation.ErrorColumns.percent;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.turnwise.cli.terminal.Table;
import dev.turnwise.formats.rttm.Rttm;
import dev.turnwise.model.metrics.DiarizationErrors;
import java.io.PrintWriter;
import java.util.List;
import java.util.NavigableSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A system's errors on each recording that either side has, and on all together. */
public final class ScoreSheet implements Results {
  private static final String REFERENCE = "reference";
  private static final String SYSTEM = "system";

  /**
   * @param absentFrom the side that lacks the recording, if one does
   * @param counts whether it is part of the total
   */
  private record Row(
      String recording, DiarizationErrors errors, @Nullable String absentFrom, boolean counts) {}

  private final References references;
  private final Rttm system;
  private final List<Row> rows;

  public ScoreSheet(References references, Rttm system) {
    this.references = references;
    this.system = system;
    NavigableSet<String> recordings = references.rttm().recordings();
    recordings.addAll(system.recordings());
    rows =
        recordings.parallelStream()
            .map(
                name ->
                    new Row(
                        name,
                        references.score(name, system.channels(name)),
                        !system.has(name) ? SYSTEM : references.rttm().has(name) ? null : REFERENCE,
                        references.cover(name)))
            .toList();
  }

  /** Names every recording that could not be scored as usual. */
  public void warn(Warnings warnings) {
    warnings.ofRecordings(
        names(row -> SYSTEM.equals(row.absentFrom)),
        "the system lacks %s: all speech counts as missed; check that the names agree");
    warnings.ofRecordings(
        names(row -> !row.counts),
        "the reference lacks %s: listed, but not counted in 'all'; check that the names agree");
    warnings.ofRecordings(
        names(row -> REFERENCE.equals(row.absentFrom) && row.counts),
        "the reference lacks %s that the UEM has: all speech counts as false alarm");
    warnings.ofRecordings(
        names(row -> !REFERENCE.equals(row.absentFrom) && row.errors.speech() == 0),
        "no reference speech is left to score in %s; check the UEM, the collar and NOSCORE lines");
    warnings.ofRecordings(
        names(row -> references.differInChannels(row.recording, system.channels(row.recording))),
        "the two sides have different channels in %s: one that the system lacks counts as missed, and one that the reference lacks is left out; give all lines one channel to score them together");
    warnings.ofScattered(system, SYSTEM);
    references.warn(names(row -> true), warnings);
  }

  @Override
  public void printTable(PrintWriter out) {
    Table table =
        new Table(
            1,
            "recording",
            "DER %",
            "missed",
            "false alarm",
            "confusion",
            "JER %",
            "speech s",
            "speakers",
            "found",
            "");
    for (Row row : rows) {
      String note = row.absentFrom == null ? "" : "not in the " + row.absentFrom;
      add(table, row.recording, row.errors, note);
    }
    add(table, "all", total(), "");
    table.print(out);
  }

  private static void add(Table table, String name, DiarizationErrors errors, String note) {
    table.row(
        name,
        percent(errors.der()),
        percent(errors.rate(errors.missed())),
        percent(errors.rate(errors.falseAlarm())),
        percent(errors.rate(errors.confusion())),
        percent(errors.jer()),
        Results.fixed(errors.speech(), 1),
        String.valueOf(errors.referenceSpeakers()),
        String.valueOf(errors.systemSpeakers()),
        note);
  }

  @Override
  public void fill(ObjectNode json) {
    ObjectNode recordings = json.putObject("recordings");
    for (Row row : rows) {
      ObjectNode entry = ErrorColumns.fill(recordings.putObject(row.recording), row.errors);
      if (row.absentFrom != null) {
        entry.put("absent_from", row.absentFrom);
      }
    }
    double miscount =
        counted().stream()
            .mapToInt(errors -> Math.abs(errors.systemSpeakers() - errors.referenceSpeakers()))
            .average()
            .orElse(0);
    ErrorColumns.fill(json.putObject("all"), total())
        .put("speaker_count_error", Results.rounded(miscount));
  }

  private DiarizationErrors total() {
    return counted().stream().reduce(DiarizationErrors.NONE, DiarizationErrors::plus);
  }

  private List<DiarizationErrors> counted() {
    return rows.stream().filter(Row::counts).map(Row::errors).toList();
  }

  private List<String> names(Predicate<Row> condition) {
    return rows.stream().filter(condition).map(Row::recording).toList();
  }
}
