package dev.turnwise.formats.input;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Cursor;
import dev.turnwise.formats.InputFile;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.internal.Cursors;
import dev.turnwise.formats.internal.FileBytes;
import dev.turnwise.formats.internal.FileNames;
import dev.turnwise.formats.internal.rows.RowIds;
import dev.turnwise.formats.internal.text.BinaryKinds;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The files that an INPUT list stands for, in the order given; a folder's in order of name. */
public final class Inputs {
  /** Kaldi's way to name an input, with its options: {@code ark,t:x.txt}. */
  private static final Pattern SPECIFIER =
      Pattern.compile("(?:[a-z]{1,3},)*(ark|scp)(?:,[a-z]{1,3})*:(.+)");

  private static final Pattern BESIDE = Pattern.compile("(?i).*\\.(rttm|uem|seg)|segments|utt2spk");

  private final List<EmbeddingFile> files;
  private final List<Location> archives;
  private final List<EmbeddingFile> repeats;

  private Inputs(List<EmbeddingFile> files, List<Location> archives, List<EmbeddingFile> repeats) {
    this.files = List.copyOf(files);
    this.archives = archives;
    this.repeats = repeats;
  }

  /** Lists local files and folders. */
  public static Inputs list(List<String> inputs) {
    return list(inputs, Location.of(Path.of(""))::locate);
  }

  /** Lists on any file system, given how a path becomes a location. */
  public static Inputs list(List<String> inputs, Function<String, Location> locate) {
    List<EmbeddingFile> files = new ArrayList<>();
    for (String input : inputs) {
      Matcher specifier = SPECIFIER.matcher(input);
      boolean prefixed = specifier.matches();
      if (input.strip().endsWith("|")) {
        throw new BadInputException(
            input,
            "this is a command pipe, which is never run; pipe its output into turnwise, and give - as the INPUT");
      }
      Location location = locate.apply(prefixed ? specifier.group(2) : input);
      Location.Kind kind = location.kind();
      if (kind == Location.Kind.MISSING || input.isEmpty()) {
        throw InputFile.failure(
            input.isEmpty() ? "\"\"" : location, new NoSuchFileException(input));
      } else if (kind == Location.Kind.FOLDER) {
        files.addAll(Folder.list(location));
      } else {
        FileBytes bytes = new FileBytes(location, kind);
        Format format = prefixed ? Format.ofName("x." + specifier.group(1)) : null;
        files.add(
            new EmbeddingFile(
                bytes,
                format != null ? format : formatOf(bytes),
                FileNames.composed(FileNames.stem(location.name())),
                false));
      }
    }
    Set<String> identities = new HashSet<>();
    List<EmbeddingFile> distinct = new ArrayList<>();
    List<EmbeddingFile> repeats = new ArrayList<>();
    for (EmbeddingFile file : files) {
      (identities.add(file.location().identity()) ? distinct : repeats).add(file);
    }
    KaldiIndexes indexes = new KaldiIndexes(distinct);
    return new Inputs(withDistinctNames(indexes.withoutRepeats()), indexes.archives(), repeats);
  }

  private static Format formatOf(FileBytes bytes) {
    String name = bytes.location().name();
    if (BESIDE.matcher(name).matches()) {
      throw new BadInputException(
          bytes,
          "this holds times, speakers or trials, not embeddings; give it with its option, such as --segments, --reference or --speakers");
    }
    Format named = Format.ofName(name);
    if (named != null && named != Format.NPY && named != Format.NPZ) {
      return named;
    }
    byte[] head = Format.headOf(bytes);
    BinaryKinds.explainPython(head)
        .ifPresent(
            why -> {
              throw new BadInputException(bytes, why);
            });
    Format found = Format.ofHead(head);
    if (named != null) {
      // Given an open file, numpy.save and numpy.savez ignore its extension: trust the content.
      return found == Format.NPY || found == Format.NPZ ? found : named;
    }
    // These are zip archives but no .npz; the table reader refuses them and says what they are.
    if (found != null && !FileNames.extension(name).matches("xlsx|ods|pth?|ckpt|zip")) {
      return found;
    }
    return bytes.isPipe() ? Format.JSON : Format.TABLE;
  }

  /** Names become streams and ids, so {@code a/x.npy} and {@code b/x.npy} must not both be x. */
  private static List<EmbeddingFile> withDistinctNames(List<EmbeddingFile> files) {
    List<EmbeddingFile> longer =
        rename(files, file -> file.location().folder().name() + "/" + FileNames.last(file.name()));
    return rename(longer, EmbeddingFile::toString);
  }

  private static List<EmbeddingFile> rename(
      List<EmbeddingFile> files, Function<EmbeddingFile, String> longerName) {
    Map<String, List<EmbeddingFile>> byName =
        files.stream().collect(Collectors.groupingBy(EmbeddingFile::name));
    // Notes in talk.csv are passed over, and are no reason to rename talk.npy.
    Set<EmbeddingFile> clashing = new HashSet<>();
    for (List<EmbeddingFile> namesakes : byName.values()) {
      List<EmbeddingFile> used =
          namesakes.size() == 1
              ? namesakes
              : namesakes.stream().filter(file -> file.stored().isUsed()).toList();
      if (used.size() > 1) {
        clashing.addAll(used);
      }
    }
    return files.stream()
        .map(file -> clashing.contains(file) ? file.named(longerName.apply(file)) : file)
        .toList();
  }

  /** These inputs, with the ids in a file naming the rows of their NumPy arrays, in order. */
  public Inputs withIds(@Nullable Location ids) {
    if (ids == null) {
      return this;
    }
    List<EmbeddingFile> arrays =
        files.stream()
            .filter(file -> file.format() == Format.NPY || file.format() == Format.NPZ)
            .filter(file -> file.stored().isUsed())
            .toList();
    if (arrays.isEmpty()) {
      throw new BadInputException(
          ids, "ids name the rows of NumPy arrays, but no INPUT is one; leave out --ids");
    }
    Map<EmbeddingFile, RowIds> shares =
        arrays.size() == 1 ? Map.of(arrays.get(0), Ids.of(new FileBytes(ids))) : share(ids, arrays);
    return new Inputs(
        files.stream()
            .map(file -> shares.containsKey(file) ? file.with(shares.get(file)) : file)
            .toList(),
        archives,
        repeats);
  }

  private static Map<EmbeddingFile, RowIds> share(Location ids, List<EmbeddingFile> arrays) {
    List<String> all = Ids.read(ids);
    Map<EmbeddingFile, RowIds> shares = new HashMap<>();
    AtomicInteger rows = new AtomicInteger();
    for (EmbeddingFile array : arrays) {
      int from = rows.get();
      array.stored().bytes().rereadable();
      array.rowsWithFaults().drain(row -> rows.incrementAndGet());
      int to = rows.get();
      shares.put(
          array, new RowIds(ids, (long) to - from, () -> Cursors.over(all.subList(from, to))));
    }
    if (rows.get() != all.size()) {
      throw new BadInputException(
          ids,
          "has %s ids, but the %s arrays have %s rows; give one id for each row"
              .formatted(all.size(), arrays.size(), rows));
    }
    return shares;
  }

  public List<EmbeddingFile> files() {
    return files;
  }

  /** The files that were left out because an earlier path leads to them too. */
  List<EmbeddingFile> repeats() {
    return repeats;
  }

  /** Every file that is read for embeddings, the archives behind an index included. */
  public List<Location> locations() {
    List<Location> all = new ArrayList<>(archives);
    files.forEach(file -> all.add(file.location()));
    return all;
  }

  /** The rows of all files, in order. One that cannot be read ends the reading. */
  public Cursor<Row> rows() {
    return Cursors.concat(files, EmbeddingFile::rows);
  }

  /** As {@link #rows}, but a row that cannot be read comes with its {@link Row#fault}. */
  public Cursor<Row> rowsWithFaults() {
    return Cursors.concat(files, EmbeddingFile::rowsWithFaults);
  }
}
