package dev.turnwise.formats.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * What a column of a table, a field of JSON or an array of an {@code .npz} may stand for, and the
 * names it goes by.
 */
public enum Column {
  STREAM(
      "stream streamid recording recordingid recordingname recid reco rec uri session fileid file filename audio"
          + " sessionid audioid meetingid meeting callid conversationid conversation"),
  START("start starttime begin begintime onset tstart segmentstart segstart from"),
  END("end endtime stop stoptime tend segmentend segend to"),
  DURATION("duration dur"),
  ID("id key utteranceid utterance uttid utt segmentid segid segment name path wav"),
  SPEAKER("speaker speakerid speakername spkid spk label"),
  VARIANCE("variance"),
  EMBEDDING(
      "embedding speakerembedding emb embed xvector xvec dvector ivector vector vec spkembedding spkemb");

  private static final Pattern UNIT =
      Pattern.compile(
          "([\\s_.-]+(in[\\s_])?|\\s*[(\\[])(s|secs?|seconds|ms|msec|millis|milliseconds|utc)[)\\]]?$");
  private static final Pattern MILLISECONDS =
      Pattern.compile("[^a-z](ms|msec|millis|milliseconds)[)\\]]?$");
  private static final Pattern AUDIO_FILE = Pattern.compile("(?i)file.?(name)?|audio");
  private static final String PATHS =
      " audiofilepath audiopath audiofile audiofilename wavpath wavfile filepath wav path ";
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final Pattern CAMEL_HUMP = Pattern.compile("(?<=[a-z])(?=[A-Z])");

  /** Best first, between spaces. */
  private final String names;

  Column(String names) {
    this.names = " " + names + " ";
  }

  /** Whether the heading, in any case and perhaps in the plural, names this. */
  public boolean isNamed(String heading) {
    return rank(names, heading) >= 0;
  }

  /** The index of the heading that names this best, or -1. */
  public int findIn(List<String> headings) {
    return find(names, headings);
  }

  /** The index of the audio files' paths, or -1. */
  static int pathIn(List<String> headings) {
    return find(PATHS, headings);
  }

  /** The index of the offsets, which are starts to some toolkits and ends to others; or -1. */
  static int offsetIn(List<String> headings) {
    return find(" offset ", headings);
  }

  private static int find(String names, List<String> headings) {
    int best = -1;
    int bestRank = Integer.MAX_VALUE;
    for (int i = 0; i < headings.size(); i++) {
      int rank = rank(names, headings.get(i));
      if (rank >= 0 && rank < bestRank) {
        best = i;
        bestRank = rank;
      }
    }
    return best;
  }

  /** The index of the ids, or -1. A table of whole utterances knows them by their files. */
  public static int idIn(List<String> headings) {
    int id = ID.findIn(headings);
    int file = STREAM.findIn(headings);
    boolean byFile =
        id < 0 && file >= 0 && START.findIn(headings) < 0 && namesFile(headings.get(file));
    return byFile ? file : id;
  }

  /** Whether a heading of the stream is one such as {@code file}. */
  static boolean namesFile(String heading) {
    return AUDIO_FILE.matcher(heading).matches();
  }

  /** Lower for a better name; -1 for none. */
  private static int rank(String names, String heading) {
    if (heading.length() > 40
        || heading.isEmpty()
        || Character.isDigit(heading.charAt(heading.length() - 1))) {
      return -1;
    }
    String name = PUNCTUATION.matcher(UNIT.matcher(lower(heading)).replaceFirst("")).replaceAll("");
    int rank = names.indexOf(" " + name + " ");
    return rank < 0 && name.endsWith("s")
        ? names.indexOf(" " + name.substring(0, name.length() - 1) + " ")
        : rank;
  }

  /** Units in a second: 1000 for a heading such as {@code start_ms}, else 1. */
  public static double unitsPerSecond(String heading) {
    return MILLISECONDS.matcher(lower(heading)).find() ? 1000 : 1;
  }

  static boolean namesUnit(String heading) {
    return UNIT.matcher(lower(heading)).find();
  }

  private static String lower(String heading) {
    return CAMEL_HUMP
        .matcher(Normalizer.normalize(heading, Normalizer.Form.NFKC))
        .replaceAll("_")
        .toLowerCase(Locale.ROOT);
  }
}
