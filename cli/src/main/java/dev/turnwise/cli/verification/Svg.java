package dev.turnwise.cli.verification;

import dev.turnwise.cli.evaluation.Results;
import dev.turnwise.cli.report.HtmlPage;

/** A drawing in the making. Shapes take their looks from classes in the style sheet. */
final class Svg {
  private final StringBuilder markup = new StringBuilder();

  Svg(int width, int height, String description) {
    markup.append(
        "<svg viewBox=\"0 0 %s %s\" role=\"img\" aria-label=\"%s\">\n"
            .formatted(width, height, HtmlPage.escape(description)));
  }

  static String point(double x, double y) {
    return coordinate(x) + "," + coordinate(y);
  }

  void line(String style, double x1, double y1, double x2, double y2) {
    path(style, "M" + point(x1, y1) + "L" + point(x2, y2));
  }

  void path(String style, CharSequence steps) {
    markup.append("<path class=\"%s\" d=\"%s\"/>\n".formatted(style, steps));
  }

  void dot(String style, double x, double y, String tooltip) {
    markup.append(
        "<circle class=\"%s\" cx=\"%s\" cy=\"%s\" r=\"3.5\"><title>%s</title></circle>\n"
            .formatted(style, coordinate(x), coordinate(y), HtmlPage.escape(tooltip)));
  }

  void text(String style, double x, double y, String text) {
    place(style, "translate(" + point(x, y) + ")", text);
  }

  void uprightText(String style, double x, double y, String text) {
    place(style, "translate(" + point(x, y) + ") rotate(-90)", text);
  }

  private void place(String style, String transform, String text) {
    markup.append(
        "<text class=\"%s\" transform=\"%s\">%s</text>\n"
            .formatted(style, transform, HtmlPage.escape(text)));
  }

  private static String coordinate(double value) {
    return Results.plain(Math.rint(value * 10) / 10);
  }

  @Override
  public String toString() {
    return markup + "</svg>";
  }
}
