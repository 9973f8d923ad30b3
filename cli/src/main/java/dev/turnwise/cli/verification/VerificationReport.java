package dev.turnwise.cli.verification;

import dev.turnwise.cli.evaluation.Results;
import dev.turnwise.cli.report.HtmlPage;
import dev.turnwise.cli.terminal.Text;
import dev.turnwise.model.backend.BackendKind;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The page of {@code verify --report}: the table, DET curves and score histograms. No script. */
final class VerificationReport {
  /** The rows of the figure by Sholokhov et al. */
  private static final Set<Protocol> PAPER =
      Set.of(new Protocol(1, 1), new Protocol(3, 1), new Protocol(10, 1));

  private static final int MAX_DET_CHARTS = 6;

  private final List<BackendKind> backends;
  private final List<TrialGroup> groups;
  private final double prior;

  /** The last group is the pool, which is left out where it repeats the only protocol. */
  VerificationReport(List<BackendKind> backends, List<TrialGroup> groups, double prior) {
    this.backends = backends;
    this.groups = groups.size() == 2 ? groups.subList(0, 1) : groups;
    this.prior = prior;
  }

  HtmlPage page(String source) {
    HtmlPage page = new HtmlPage("Speaker verification").style("verification.css");
    page.html("<p class=\"muted\">" + HtmlPage.escape(source) + "</p>");
    page.html(
        section(
            "Error rates",
            "Lower is better, and the best of each row is bold. minDCF is for a target prior of "
                + Results.plain(prior)
                + ". Pooled trials share one threshold, so that row also shows calibration.",
            table()));
    List<TrialGroup> curves = choose(MAX_DET_CHARTS, true);
    if (!curves.isEmpty()) {
      page.html(detSection(curves));
    }
    List<TrialGroup> rows = choose(PAPER.size(), false);
    return page.html(rows.isEmpty() ? "" : histogramSection(rows));
  }

  /** As many groups as fit, in their order: the pool and the paper's first, then the largest. */
  private List<TrialGroup> choose(int count, boolean withPool) {
    Set<TrialGroup> chosen =
        groups.stream()
            .filter(group -> group.hasRates() && (withPool || group.protocol() != null))
            .sorted(
                Comparator.comparing(VerificationReport::isOptional)
                    .thenComparingInt(group -> -group.size()))
            .limit(count)
            .collect(Collectors.toSet());
    return groups.stream().filter(chosen::contains).toList();
  }

  private static boolean isOptional(TrialGroup group) {
    Protocol protocol = group.protocol();
    return protocol != null && !PAPER.contains(protocol);
  }

  private String table() {
    StringBuilder html = new StringBuilder("<div class=\"wide\"><table class=\"rates\"><thead>\n");
    html.append("<tr><th></th><th></th>");
    backends.forEach(backend -> html.append("<th colspan=\"2\">" + key(backend) + "</th>"));
    html.append("</tr>\n<tr><th>protocol</th><th>trials</th>");
    html.append("<th>EER %</th><th>minDCF</th>".repeat(backends.size()));
    html.append("</tr></thead><tbody>\n");
    for (TrialGroup group : groups) {
      html.append("<tr><td>%s</td><td>%s</td>".formatted(group.title(), group.size()));
      for (BackendKind backend : backends) {
        html.append(cell(group::eer, backend, 3));
        html.append(cell(kind -> group.minDcf(kind, prior), backend, 4));
      }
      html.append("</tr>\n");
    }
    return html.append("</tbody></table></div>").toString();
  }

  private String cell(ToDoubleFunction<BackendKind> rate, BackendKind backend, int decimals) {
    String text = Results.fixed(rate.applyAsDouble(backend), decimals);
    double best = backends.stream().mapToDouble(rate).min().orElseThrow();
    boolean isBest = !Double.isNaN(best) && text.equals(Results.fixed(best, decimals));
    return "<td>" + (isBest ? "<b>" + text + "</b>" : text) + "</td>";
  }

  private String detSection(List<TrialGroup> shown) {
    DetChart chart = new DetChart(backends, shown);
    StringBuilder html = new StringBuilder("<p class=\"legend\">");
    backends.forEach(backend -> html.append(key(backend)));
    html.append("</p>\n<div class=\"charts\">\n");
    for (TrialGroup group : shown) {
      html.append(figure(group.title(), Text.count(group.size(), "trial"), chart.draw(group)));
    }
    return section(
        "DET curves",
        "Nearer the lower left corner is better. Dots mark the EER. Back-ends that rank trials"
            + " alike share a curve, and rates below 0.01% lie on the edge.",
        html + "</div>");
  }

  private String histogramSection(List<TrialGroup> rows) {
    StringBuilder html = new StringBuilder("<p class=\"legend\">");
    html.append(key("impostor")).append(key("target"));
    html.append("<span class=\"key threshold\">EER threshold</span></p>\n");
    html.append("<div class=\"charts histograms\">\n");
    for (BackendKind backend : backends) {
      html.append(figure(backend.toString(), "", new HistogramChart(backend, rows).draw()));
    }
    return section(
        "Score histograms",
        "Where the dashed lines stand above one another, one threshold serves any number of"
            + " enrolments. The two histograms of a row have the same area.",
        html + "</div>");
  }

  private static String key(Object name) {
    return "<span class=\"key %1$s\">%1$s</span>".formatted(name);
  }

  private static String figure(String title, String note, Svg svg) {
    return "<figure><figcaption>%s <span class=\"muted\">%s</span></figcaption>\n%s</figure>\n"
        .formatted(title, note, svg);
  }

  private static String section(String title, String explanation, String content) {
    return "<section class=\"card\">\n<h2>%s</h2>\n<p class=\"muted\">%s</p>\n%s\n</section>"
        .formatted(title, explanation, content);
  }
}
