package dev.turnwise.cli.verification;

import static dev.turnwise.cli.evaluation.Results.fixed;
import static dev.turnwise.cli.evaluation.Results.rounded;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.turnwise.cli.evaluation.Results;
import dev.turnwise.cli.evaluation.Warnings;
import dev.turnwise.cli.terminal.Table;
import dev.turnwise.cli.terminal.Text;
import dev.turnwise.model.backend.BackendKind;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** EER and minDCF for each back-end, by protocol and pooled. */
public final class ErrorRates implements Results {
  private final List<BackendKind> backends;
  private final List<TrialGroup> groups = new ArrayList<>();
  private final double prior;
  private final int leftOut;

  /**
   * @param prior that of a target, for minDCF
   * @param leftOut how many more trials there were, which needed a rejected embedding
   */
  public ErrorRates(TrialScores scores, double prior, int leftOut) {
    this.leftOut = leftOut;
    this.backends = List.copyOf(scores.byBackend().keySet());
    this.prior = prior;
    int[] all = IntStream.range(0, scores.trials().size()).toArray();
    Map<Protocol, IntStream.Builder> members = new TreeMap<>();
    for (int i : all) {
      members.computeIfAbsent(Protocol.of(scores.trials().get(i)), p -> IntStream.builder()).add(i);
    }
    members.forEach(
        (protocol, own) -> groups.add(new TrialGroup(protocol, scores, own.build().toArray())));
    groups.add(new TrialGroup(null, scores, all));
  }

  /** Tells of the trials left out, and names the protocols that have no rates. */
  public void warn(Warnings warnings) {
    if (leftOut > 0) {
      warnings.say("the rates " + omission());
    }
    for (TrialGroup group : groups) {
      if (!group.hasRates() && group.protocol() != null) {
        warnings.say(
            "protocol %s has no %s trial, and so no error rates; add some"
                .formatted(group.name(), group.targets() == 0 ? "target" : "nontarget"));
      }
    }
  }

  private String omission() {
    return "leave out " + Text.count(leftOut, "trial") + " with a rejected embedding";
  }

  @Override
  public void printTable(PrintWriter out) {
    Table table = new Table(2, "backend", "protocol", "trials", "EER %", "minDCF", "EER threshold");
    for (BackendKind backend : backends) {
      for (TrialGroup group : groups) {
        table.row(
            backend.toString(),
            group.name(),
            String.valueOf(group.size()),
            fixed(group.eer(backend), 3),
            fixed(group.minDcf(backend, prior), 4),
            fixed(group.eerThreshold(backend), 3));
      }
    }
    table.print(out);
  }

  @Override
  public void fill(ObjectNode json) {
    json.put("trials_left_out", leftOut);
    ArrayNode results = json.putArray("results");
    for (BackendKind backend : backends) {
      for (TrialGroup group : groups) {
        results
            .addObject()
            .put("backend", backend.toString())
            .put("protocol", group.name())
            .put("trials", group.size())
            .put("targets", group.targets())
            .put("eer", rounded(group.eer(backend)))
            .put("min_dcf", rounded(group.minDcf(backend, prior)))
            .put("eer_threshold", rounded(group.eerThreshold(backend)));
      }
    }
  }

  /** The HTML page. The source says in plain text what was scored. */
  public byte[] report(String source) {
    String caption = leftOut == 0 ? source : source + " The rates " + omission() + ".";
    return new VerificationReport(backends, groups, prior).page(caption).toBytes();
  }
}
