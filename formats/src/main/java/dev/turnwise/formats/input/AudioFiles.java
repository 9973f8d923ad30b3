package dev.turnwise.formats.input;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.Location;
import dev.turnwise.formats.internal.FileNames;
import dev.turnwise.model.annotation.Internal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * An INPUT list, parted into its audio and the rest.
 *
 * @param others the INPUTs that are left for {@link Inputs}
 * @param notes say what was passed over
 */
@Internal
public record AudioFiles(List<AudioFile> files, List<String> others, List<Item.Note> notes) {
  /** A folder that holds embeddings stands for those, since they may be its audio's. */
  public static AudioFiles among(List<String> inputs) {
    return list(inputs, false);
  }

  /** Takes every file that is named for audio, and from folders nothing else. */
  public static AudioFiles only(List<String> inputs) {
    return list(inputs, true);
  }

  private static AudioFiles list(List<String> inputs, boolean onlyAudio) {
    List<AudioFile> files = new ArrayList<>();
    List<String> others = new ArrayList<>();
    List<Item.Note> notes = new ArrayList<>();
    for (String input : inputs) {
      if (input.matches("(?si)(https?|rt[ms]ps?)://.*")) {
        // The address is not repeated, as it may hold a password.
        throw new BadInputException(
            "INPUT",
            "a URL is not read here; download the file, or follow it with turnwise listen");
      }
      Location location = Location.of(Path.of("")).locate(input);
      Location.Kind kind = input.isEmpty() ? Location.Kind.MISSING : location.kind();
      List<AudioFile> found = List.of();
      if (kind == Location.Kind.FOLDER) {
        found = in(location);
        if (!found.isEmpty() && !onlyAudio && Folder.holdsEmbeddings(location)) {
          notes.add(
              new Item.Note(
                  input,
                  "holds embeddings, so its audio, such as %s, is passed over; to use that, name the files"
                      .formatted(found.get(0).location().name())));
          found = List.of();
        }
      } else if (kind != Location.Kind.MISSING && (onlyAudio || AudioFile.isAt(location))) {
        found = List.of(new AudioFile(location, AudioFile.stem(location.name())));
      }
      files.addAll(found);
      if (found.isEmpty()) {
        others.add(input);
      }
    }
    Set<String> seen = new HashSet<>();
    files.removeIf(file -> !seen.add(file.location().identity()));
    return new AudioFiles(withDistinctNames(files, others), others, notes);
  }

  /** The same, with every recording under that name. */
  public AudioFiles named(String name) {
    return new AudioFiles(
        files.stream().map(file -> new AudioFile(file.location(), name)).toList(), others, notes);
  }

  private static List<AudioFile> in(Location folder) {
    List<AudioFile> found = new ArrayList<>();
    FolderWalk.walk(
        folder,
        (file, path) -> {
          if (AudioFile.hasExtension(path)) {
            found.add(new AudioFile(file.location(), FileNames.stem(path)));
          }
        });
    return found;
  }

  /** Namesakes get their folder in front, and failing that their whole path. */
  private static List<AudioFile> withDistinctNames(List<AudioFile> files, List<String> others) {
    List<String> taken =
        others.stream().map(input -> AudioFile.stem(FileNames.last(input))).toList();
    List<AudioFile> longer =
        rename(
            files,
            taken,
            file -> file.location().folder().name() + "/" + FileNames.last(file.name()));
    return rename(longer, taken, file -> file.location().toString());
  }

  private static List<AudioFile> rename(
      List<AudioFile> files, List<String> taken, Function<AudioFile, String> longerName) {
    Map<String, Integer> uses = new HashMap<>();
    Stream.concat(taken.stream(), files.stream().map(AudioFile::name))
        .forEach(name -> uses.merge(name, 1, Integer::sum));
    return files.stream()
        .map(
            file ->
                uses.getOrDefault(file.name(), 0) > 1
                    ? new AudioFile(file.location(), longerName.apply(file))
                    : file)
        .toList();
  }
}
