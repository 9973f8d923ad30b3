package dev.turnwise.cli.diarize;

import dev.turnwise.cli.internal.InputOptions;
import dev.turnwise.cli.internal.InputProblems;
import dev.turnwise.cli.internal.OfflineOptions;
import dev.turnwise.cli.internal.transcript.Pairing;
import dev.turnwise.cli.internal.transcript.TranscriptJoin;
import dev.turnwise.cli.internal.transcript.TranscriptOptions;
import dev.turnwise.cli.report.ReportOptions;
import dev.turnwise.cli.report.TimelineReport;
import dev.turnwise.formats.AtomicFile;
import dev.turnwise.formats.input.EventReader;
import dev.turnwise.formats.rttm.Tidying;
import dev.turnwise.job.ClusteringOptions;
import dev.turnwise.model.annotation.Internal;
import dev.turnwise.model.event.OutputEvent;
import dev.turnwise.model.stream.Diarizer;
import dev.turnwise.model.stream.OfflineDiarizer;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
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
      "  turnwise diarize interview.mp3 --transcript whisper.json -o interview.vtt",
      "  turnwise diarize talk.npy --window 1.5 --hop 0.75 -o talk.rttm --report talk.html",
      "  turnwise diarize xvector.scp --segments segments --offline",
      "  turnwise diarize episodes/ --link -o episodes.rttm",
      "  my-extractor | turnwise diarize - --format jsonl"
    })
@Internal
public final class DiarizeCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private InputOptions.WithStream input;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "rttm (the default), or jsonl for the output events. With --transcript also text, vtt, srt, stm or seglst; the default then goes by -o, and is else text.")
  private @Nullable Format format;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the results here, not to standard output. Words can go to a folder.")
  private @Nullable Path output;

  @Option(
      names = "--apply-merges",
      description =
          "In RTTM and words, also rename the turns before a merge: a file's best answer, not the live one.")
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

  @Mixin private TranscriptOptions transcript;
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
    if (format().isOnlyWords() && !transcript.isGiven() && input.isAllAudio()) {
      throw lacksWords();
    }
    PrintWriter err = command.commandLine().getErr();
    InputProblems problems = new InputProblems(err);
    if (format == null
        && format() == Format.RTTM
        && Set.of(Format.VTT, Format.SRT).contains(Format.forWords(output))) {
      problems.say(
          output + " gets RTTM, which no player shows; for subtitles add --transcript FILE");
    }
    Pairing pairing = transcript.open(input, problems);
    Destination destination =
        new Destination(format(), output, applyMerges, tidying(), pairing.count());
    List<Path> inputs = new ArrayList<>(input.paths());
    inputs.addAll(pairing.files());
    report.check(inputs);
    inputs.addAll(report.referenceFiles());
    destination.check(inputs);
    TimelineReport page =
        report.wantsPage() ? report.open(diarizer.description(), applyMerges, tidying()) : null;
    DiarizingPass pass = new DiarizingPass(diarizer, reader, problems);
    destination.write(
        (written, flush) ->
            withWords(
                pairing,
                events -> diarize(pass, second, events, flush),
                page == null ? written : written.andThen(page)),
        inputs,
        command.commandLine().getOut());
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
    if ((applyMerges || minGap + minTurn > 0)
        && format == Format.JSONL
        && !report.wantsPage()
        && !transcript.isGiven()) {
      throw wrongCall(
          (applyMerges ? "--apply-merges" : minGap > 0 ? "--min-gap" : "--min-turn")
              + " changes RTTM and the report, but events stay as they were emitted; leave it out, or use --format rttm");
    }
    if (transcript.isGiven() && format() == Format.RTTM && !report.wantsPage()) {
      throw wrongCall("RTTM has no words; leave out --transcript, or use --format vtt or text");
    }
    // A Path has lost the slash by which the user asked for a folder.
    if (format().isOnlyWords()
        && output != null
        && command.findOption("-o").originalStringValues().stream().anyMatch(o -> o.endsWith("/"))
        && !Files.isDirectory(output)) {
      throw wrongCall("-o " + output + "/ is no folder; make it first");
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

  private Format format() {
    return format != null ? format : transcript.isGiven() ? Format.forWords(output) : Format.RTTM;
  }

  private void withWords(
      Pairing pairing, Consumer<Consumer<OutputEvent>> source, Consumer<OutputEvent> results) {
    if (transcript.isGiven()) {
      // Among events the captions come last, where no event may name a speaker who has been merged.
      boolean merged = applyMerges || format() == Format.JSONL;
      TranscriptJoin join = new TranscriptJoin(pairing, merged, tidying(), results);
      source.accept(join);
      join.finish();
    } else if (format().isOnlyWords()) {
      AtomicBoolean any = new AtomicBoolean();
      source.accept(
          results.andThen(e -> any.compareAndSet(false, e instanceof OutputEvent.Caption)));
      if (!any.get()) {
        throw lacksWords();
      }
    } else {
      source.accept(results);
    }
  }

  private void diarize(
      DiarizingPass pass,
      @Nullable OfflineDiarizer second,
      Consumer<OutputEvent> results,
      Runnable flush) {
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

  private ParameterException lacksWords() {
    return wrongCall("this --format is for words, and the input has none; add --transcript FILE");
  }

  private ParameterException wrongCall(String message) {
    return new ParameterException(command.commandLine(), message);
  }
}
