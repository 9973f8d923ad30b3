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

  /** What an array of three axes is, and what to save in its place. */
  public static final String CHUNKS =
      "which is how pyannote's pipeline keeps (chunks, speakers, d): a vector for each speaker of a chunk, with no times. Do not reshape it; save one for each window, as in numpy.save('e.npy', Inference(model, window='sliding', duration=1.5, step=0.75)(audio).data), and give --window 1.5 --hop 0.75";

  private static final String PICKLE =
      "a Python pickle, which is never loaded" + toArray("pickle.load(open(FILE, 'rb'))");
  private static final String TORCH =
      "a PyTorch file, which is never loaded" + toArray("torch.load(FILE, map_location='cpu')");

  /** What Python programs keep embeddings in. */
  private static final List<Kind> PYTHON =
      List.of(
          new Kind(
              "....\\x00{4}\\{\"",
              "this is a safetensors file; convert it in Python: numpy.savez('e.npz', **safetensors.numpy.load_file(FILE))"),
          new Kind("PK\\x03\\x04.{26}[^\\x00]*data\\.pkl|\\x80\\x02\\x8A", "this is " + TORCH),
          new Kind("\\x80[\\x02-\\x05]|\\([dl]p0\\n|cnumpy\\.", "this is " + PICKLE),
          new Kind("PAR1\\x15", "this is a Parquet file" + toLines("read_parquet")),
          new Kind("ARROW1\\x00", "this is an Arrow or Feather file" + toLines("read_feather")),
          new Kind(
              "\\x89HDF",
              "this is an HDF5 file; convert it in Python: numpy.savez('e.npz', **h5py.File(FILE))"));

  private static final List<Kind> KINDS =
      List.of(
          new Kind(
              "\\x93NUMPY",
              "this is a NumPy array, but text is needed here; check the order of the files"),
          new Kind(
              "RIFF....WAVE|fLaC[\\x00\\x80]|OggS\\x00|ID3[\\x02-\\x04]|NIST_1A$|\\x00...ftyp",
              "this is audio, which cannot be read here; give it as a file with its own extension, or use turnwise embed first"),
          new Kind(
              "PK\\x03\\x04",
              "this is a zip archive or a workbook; save the data as CSV, or with numpy.save"),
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

  private static String toArray(String load) {
    return "; convert it in Python: x = %s; numpy.save('e.npy', x), or for a dict json.dump(x, open('e.json', 'w'), default=lambda a: a.tolist())"
        .formatted(load);
  }

  private static String toLines(String reader) {
    return "; convert it in Python: pandas.%s(FILE).to_json('e.jsonl', orient='records', lines=True)"
        .formatted(reader);
  }

  /** The cause and the cure, if a file's first line shows that it is not text. */
  public static Optional<String> explain(byte[] line, int length) {
    return find(PYTHON, line, length).or(() -> find(KINDS, line, length));
  }

  /** The cause and the cure, if a file's first bytes show that only Python reads it. */
  public static Optional<String> explainPython(byte[] head) {
    return find(PYTHON, head, head.length);
  }

  private static Optional<String> find(List<Kind> kinds, byte[] start, int length) {
    String head = new String(start, 0, Math.min(length, HEAD), ISO_8859_1);
    return kinds.stream()
        .filter(kind -> kind.start().matcher(head).lookingAt())
        .findFirst()
        .map(Kind::causeAndCure);
  }
}
