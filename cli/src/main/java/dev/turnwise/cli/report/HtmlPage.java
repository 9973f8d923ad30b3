package dev.turnwise.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** One HTML file that holds all it needs. It may request nothing but sound from its own place. */
public final class HtmlPage {
  private static final String TEMPLATE =
      """
      <!doctype html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; \
      style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:; media-src 'self' file:">
      <link rel="icon" href="data:,">
      <title>%1$s · turnwise</title>
      <style>
      %2$s</style>
      </head>
      <body>
      <header><span class="brand">turnwise</span><h1>%1$s</h1></header>
      <main>
      %3$s</main>
      %4$s</body>
      </html>
      """;

  private final String title;
  private final StringBuilder styles = new StringBuilder(resource("page.css"));
  private final StringBuilder body = new StringBuilder();
  private final StringBuilder scripts = new StringBuilder();

  public HtmlPage(String title) {
    this.title = title;
  }

  /** Text as it must be written in an element or a quoted attribute. */
  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** Appends markup, in which the caller has {@linkplain #escape escaped} all users' text. */
  public HtmlPage html(String markup) {
    body.append(markup).append('\n');
    return this;
  }

  /** Adds a style sheet from this package's resources. */
  public HtmlPage style(String name) {
    styles.append(resource(name));
    return this;
  }

  /** Adds JSON, which later scripts find in the element with that id. */
  HtmlPage data(String id, String json) {
    // Only "<" can end a script element, and in JSON it occurs in strings alone.
    scripts.append(
        "<script type=\"application/json\" id=\"%s\">%s</script>\n"
            .formatted(id, json.replace("<", "\\u003c")));
    return this;
  }

  /** Adds a script from this package's resources. */
  HtmlPage script(String name) {
    scripts.append("<script>\n").append(resource(name)).append("</script>\n");
    return this;
  }

  /** The file's contents. */
  public byte[] toBytes() {
    return TEMPLATE.formatted(escape(title), styles, body, scripts).getBytes(UTF_8);
  }

  static String resource(String name) {
    try (InputStream in = HtmlPage.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
