package dev.turnwise.cli.report;

import dev.turnwise.cli.terminal.Text;
import dev.turnwise.formats.AtomicFile;
import dev.turnwise.formats.rttm.Rttm;
import dev.turnwise.formats.rttm.Tidying;
import dev.turnwise.model.annotation.Internal;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that draw a timeline. */
@Internal
public final class ReportOptions {
  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write a page with a zoomable timeline for each stream.")
  private @Nullable Path file;

  @Option(
      names = "--reference",
      paramLabel = "RTTM",
      arity = "1..*",
      description = "Files or folders with the true turns, to show beside those found.")
  private List<Path> reference = new ArrayList<>();

  public boolean wantsPage() {
    return file != null;
  }

  public @Nullable Path file() {
    return file;
  }

  public List<Path> referenceFiles() {
    return Rttm.files(reference);
  }

  public boolean hasReference() {
    return !reference.isEmpty();
  }

  /** Refuses, before any work is done, a page that cannot be written or is one of the inputs. */
  public void check(Collection<? extends @Nullable Path> inputs) {
    if (file != null) {
      AtomicFile.checkWritable(file, inputs);
      AtomicFile.checkWritable(file, referenceFiles());
    }
  }

  /** Reads the reference, and begins a report. */
  public TimelineReport open(String description, boolean applyMerges, Tidying tidying) {
    Rttm truth = Rttm.read(reference);
    return new TimelineReport(
        description, applyMerges, tidying, truth::turns, stream -> truth.unscored(stream).all());
  }

  /** Writes the page if one is wanted, and says which streams the reference lacks. */
  public void finish(
      TimelineReport report, Function<String, @Nullable Path> recordings, PrintWriter err) {
    List<String> lacking = hasReference() ? report.streamsWithoutReference() : List.of();
    if (!lacking.isEmpty()) {
      err.printf(
          "turnwise: the reference has no turns for %s%s; its second column must name the stream%n",
          Text.safe(lacking.get(0)),
          lacking.size() > 1 ? " and " + Text.count(lacking.size() - 1, "other stream") : "");
    }
    if (file != null) {
      report.write(file, recordings);
    }
  }
}
