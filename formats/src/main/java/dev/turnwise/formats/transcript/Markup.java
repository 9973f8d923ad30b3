package dev.turnwise.formats.transcript;

import dev.turnwise.model.annotation.Internal;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;

/** Takes the markup out of a subtitle's line, and keeps a text from being taken for markup. */
@Internal
public final class Markup {
  private static final Pattern VTT_TAG =
      Pattern.compile(
          "<r[tp]>[^<]*|</?(?:[vcibu]|ruby|r[tp]|lang|font)(?:[.\\s][^<>]*)?>|<\\d+:[\\d:.]+>");
  private static final Pattern BREAK = Pattern.compile("(?i)<br ?/?>|(?<=\\S</v>)(?=<v[ .])");
  private static final Pattern ENTITY =
      Pattern.compile("&(?:#(\\d{1,7})|#[xX](\\p{XDigit}{1,6})|(\\w+));");

  /** Controls, and what turns the writing direction of a terminal's line. */
  private static final Pattern UNSEEN = Pattern.compile("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069]");

  private static final Pattern SRT_TAG =
      Pattern.compile("(?i)</?(?:[ibus]|font)(?:\\s[^<>]*)?>|\\{\\\\[^{}]*}");

  /** SRT has no escapes, but this character, which shows nothing, breaks up a tag or an arrow. */
  private static final String WORD_JOINER = "\u2060";

  /** Inside what some player takes for a tag, a line break or a cue's times. */
  private static final Pattern SRT_MARKUP =
      Pattern.compile(
          "(?<=<)(?=/?[A-Za-z])|(?<=\\{)(?=\\\\|\\w:)|(?<=\\\\)(?=[Nnh])|(?<=\\d[\\w:.,]{0,15} ?[-–—]{1,3})(?=>)");

  private Markup() {}

  static String fromVtt(String line) {
    return ENTITY
        .matcher(VTT_TAG.matcher(BREAK.matcher(line).replaceAll(" ")).replaceAll(""))
        .replaceAll(entity -> Matcher.quoteReplacement(character(entity)));
  }

  private static String character(MatchResult entity) {
    if (entity.group(3) != null) {
      // WebVTT has HTML's names, of which the fourth version lacks this common one.
      return entity.group(3).equals("apos") ? "'" : StringEscapeUtils.unescapeHtml4(entity.group());
    }
    int code =
        entity.group(1) != null
            ? Integer.parseInt(entity.group(1))
            : Integer.parseInt(entity.group(2), 16);
    boolean exists =
        Character.isValidCodePoint(code) && Character.getType(code) != Character.SURROGATE;
    return exists ? Character.toString(code) : entity.group();
  }

  /** For a line of text, or a voice's name. */
  public static String toVtt(String line) {
    return UNSEEN
        .matcher(line.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"))
        .replaceAll(unseen -> "&#" + unseen.group().codePointAt(0) + ";");
  }

  static String fromSrt(String line) {
    return SRT_TAG
        .matcher(BREAK.matcher(line).replaceAll(" "))
        .replaceAll("")
        .replace(WORD_JOINER, "");
  }

  public static String toSrt(String line) {
    return SRT_MARKUP
        .matcher(line.replaceAll("[\\p{Cc}\\u202D\\u202E]", "\uFFFD"))
        .replaceAll(WORD_JOINER);
  }
}
