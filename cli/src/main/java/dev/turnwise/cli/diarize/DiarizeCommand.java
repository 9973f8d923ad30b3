package dev.turnwise.cli.diarize;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.turnwise.cli.internal.InputOptions;
import dev.turnwise.cli.internal.InputProblems;
import dev.turnwise.cli.internal.OfflineOptions;
import dev.turnwise.cli.report.ReportOptions;
import dev.turnwise.cli.report.TimelineReport;
import dev.turnwise.formats.AtomicFile;
import dev.turnwise.formats.event.EventEncoder;
import dev.turnwise.formats.input.EventReader;
import dev.turnwise.formats.rttm.RttmWriter;
import dev.turnwise.formats.rttm.Tidying;
import dev.turnwise.job.ClusteringOptions;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.model.stream.OfflineDiarizer;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code turnwise diarize}: files in, results out, through the job's code but without the job. */
@Command(
    name = "diarize",
    description = "Find who spoke when in recordings or embeddings, without Kafka or Flink.",
    footer = {
      "%nExamples:",
      "  turnwise diarize interview.mp3 --report interview.html",
      "  turnwise diarize talk.npy --window 1.5 --hop 0.75 -o talk.rttm --report talk.html",
      "  turnwise diarize xvector.scp --segments segments --offline",
      "  turnwise diarize episodes/ --link -o episodes.rttm",
      "  my-extractor | turnwise diarize - --format jsonl"
    })
@Internal
public final class DiarizeCommand implements Callable<Integer> {
  private enum Format {
    RTTM,
    JSONL
  }

  @Spec private CommandSpec command;
  @Mixin private InputOptions.WithStream input;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "rttm (the default), or jsonl for the output events.")
  private Format format = Format.RTTM;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the results here, not to standard output.")
  private @Nullable Path output;

  @Option(
      names = "--apply-merges",
      description =
          "In RTTM, also rename the turns before a merge: a file's best answer, not the live one.")
  private boolean applyMerges;

  @Option(
      names = "--min-gap",
      paramLabel = "S",
      description = "In RTTM, bridge a speaker's pauses that are shorter than this. Default: 0.")
  private double minGap;

  @Option(
      names = "--min-turn",
      paramLabel = "S",
      description = "In RTTM, drop the turns that are shorter than this. Default: 0.")
  private double minTurn;

  @Mixin private OfflineOptions offline;
  @Mixin private LinkOptions link;
  @Mixin private ReportOptions report;
  @Mixin private ClusteringOptions clustering;

  @Override
  public Integer call() {
    checkCall();
    link.check();
    Diarizer diarizer = link.prepare(clustering.diarizer());
    OfflineDiarizer second = offline.after(diarizer);
    EventReader reader = input.open(diarizer);
    checkOutputs();
    TimelineReport page =
        report.wantsPage() ? report.open(diarizer.description(), applyMerges, tidying()) : null;
    PrintWriter err = command.commandLine().getErr();
    InputProblems problems = new InputProblems(err);
    DiarizingPass pass = new DiarizingPass(diarizer, reader, problems);
    if (output == null || output.toString().equals("-")) {
      diarize(pass, second, command.commandLine().getOut(), page);
    } else {
      AtomicFile.writeText(output, out -> diarize(pass, second, out, page));
    }
    if (page != null) {
      report.finish(page, input::recordingOf, err);
    }
    return problems.finish();
  }

  private void checkCall() {
    if (report.hasReference() && !report.wantsPage()) {
      throw wrongCall(
          "--reference is shown in the report; add --report FILE.html, or use turnwise score");
    }
    if (!(minGap >= 0 && minTurn >= 0)) {
      throw wrongCall("--min-gap and --min-turn must be 0 or more seconds, as in --min-gap 0.5");
    }
    if ((applyMerges || minGap + minTurn > 0) && format == Format.JSONL && !report.wantsPage()) {
      throw wrongCall(
          (applyMerges ? "--apply-merges" : minGap > 0 ? "--min-gap" : "--min-turn")
              + " changes RTTM and the report, but events stay as they were emitted; leave it out, or use --format rttm");
    }
    Path page = report.file();
    if (AtomicFile.isStandardOutput(page)
        && (output == null || AtomicFile.isStandardOutput(output))) {
      throw wrongCall("the results and the report would both go to standard output; add -o FILE");
    }
    if (output != null
        && page != null
        && output.toAbsolutePath().normalize().equals(page.toAbsolutePath().normalize())) {
      throw wrongCall("-o and --report name the same file; give each its own");
    }
  }

  private Tidying tidying() {
    return new Tidying(minGap, minTurn);
  }

  private void checkOutputs() {
    List<Path> inputs = new ArrayList<>(input.paths());
    report.check(inputs);
    if (output != null) {
      inputs.addAll(report.referenceFiles());
      AtomicFile.checkWritable(output, inputs);
    }
  }

  private void diarize(
      DiarizingPass pass,
      @Nullable OfflineDiarizer second,
      Writer out,
      @Nullable TimelineReport page) {
    // Every stream ends with a summary, so the RTTM writer is left holding nothing.
    Consumer<OutputEvent> written =
        format == Format.RTTM ? new RttmWriter(out, applyMerges, tidying()) : jsonLines(out);
    Consumer<OutputEvent> results = page == null ? written : written.andThen(page);
    Runnable flush = () -> unchecked(Writer::flush, out);
    link.run(
        events -> {
          if (second == null) {
            pass.run("diarize", (event, answers) -> answers.forEach(events), flush);
          } else {
            new OfflinePass(second, offline.minSpeakers(), events).run(pass, flush);
          }
        },
        pass.problems(),
        results);
  }

  private static Consumer<OutputEvent> jsonLines(Writer out) {
    EventEncoder encoder = new EventEncoder();
    return event ->
        unchecked(text -> text.append(new String(encoder.encode(event), UTF_8)).append('\n'), out);
  }

  private static void unchecked(AtomicFile.Content<Writer> content, Writer out) {
    try {
      content.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private ParameterException wrongCall(String message) {
    return new ParameterException(command.commandLine(), message);
  }
}
