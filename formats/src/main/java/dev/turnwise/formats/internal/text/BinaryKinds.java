package dev.turnwise.formats.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Recognises the binary files that people give where text is wanted, to say what they are. */
public final class BinaryKinds {
  private static final int HEAD = 512;

  private record Kind(Pattern start, String causeAndCure) {
    Kind(String start, String causeAndCure) {
      this(Pattern.compile(start, Pattern.DOTALL), causeAndCure);
    }
  }

  private static final List<Kind> KINDS =
      List.of(
          new Kind(
              "\\x93NUMPY",
              "this is a NumPy array, but text is needed here; check the order of the files"),
          new Kind(
              "RIFF....WAVE|fLaC[\\x00\\x80]|OggS\\x00|ID3[\\x02-\\x04]|NIST_1A$|\\x00...ftyp",
              "this is audio; turnwise takes speaker embeddings, so run an extractor on it first"),
          new Kind(
              "PK\\x03\\x04",
              "this is a zip archive, a workbook or a PyTorch file; save the data as CSV, or with numpy.save"),
          new Kind(
              "\\x80[\\x02-\\x05]",
              "this is a Python pickle, which is never loaded; save the data with numpy.save"),
          new Kind(
              "\\x89HDF|PAR1\\x15",
              "this is an HDF5 or Parquet file; save the data as CSV, or with numpy.save"),
          new Kind(
              "BZh[1-9]1AY|\\xFD7zXZ|\\x28\\xB5\\x2F\\xFD",
              "this is compressed with bzip2, xz or zstd; unpack it, or use gzip"),
          new Kind(
              "version https://git-lfs\\.",
              "this is a Git LFS pointer, not the data; fetch them with git lfs pull"),
          new Kind(
              "\\S+ \\x00B",
              "this is a binary Kaldi archive, but text is needed here; check the order of the files"),
          new Kind(
              "\\x00B[<FD]",
              "this is one binary Kaldi object, such as a PLDA or a mean; turnwise import takes a PLDA"),
          new Kind(
              "(.*?[\\x01-\\x08\\x0E-\\x19]){4}",
              "this is not a text file; check that it is the right one"));

  private BinaryKinds() {}

  /** The cause and the cure, if a file's first line shows that it is not text. */
  public static Optional<String> explain(byte[] line, int length) {
    String head = new String(line, 0, Math.min(length, HEAD), ISO_8859_1);
    return KINDS.stream()
        .filter(kind -> kind.start().matcher(head).lookingAt())
        .findFirst()
        .map(Kind::causeAndCure);
  }
}
