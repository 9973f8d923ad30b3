package dev.turnwise.cli.internal.audio;

import dev.turnwise.cli.terminal.Progress;
import dev.turnwise.formats.AtomicFile;
import dev.turnwise.formats.BadInputException;
import dev.turnwise.formats.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLConnection;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The folder of fetched models. A file counts only if it has the right SHA-256. */
final class ModelCache {
  private static final int PATIENCE_MILLIS = 20_000;

  private final Path folder;
  private final @Nullable String mirror;
  private final Consumer<String> notes;

  /** A mirror is the address of a folder that holds the files under their own names. */
  ModelCache(Path folder, @Nullable String mirror, Consumer<String> notes) {
    this.folder = folder;
    this.mirror = mirror;
    this.notes = notes;
  }

  static Path folder(Map<String, String> environment) {
    String chosen = environment.getOrDefault("TURNWISE_MODELS", "");
    if (!chosen.isEmpty()) {
      return Path.of(chosen);
    }
    String cache = environment.getOrDefault("XDG_CACHE_HOME", "");
    String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
    return (cache.isEmpty() ? Path.of(home, ".cache") : Path.of(cache)).resolve("turnwise/models");
  }

  Path pathOf(Download model) {
    return folder.resolve(model.file());
  }

  /** Fetches those that are missing. The first failure names all that are still needed. */
  void provide(List<Download> models) {
    List<Download> missing = models.stream().filter(model -> !isKept(model)).toList();
    for (int i = 0; i < missing.size(); i++) {
      Download model = missing.get(i);
      try {
        keep(model, fetch(model));
      } catch (IOException e) {
        throw failure(missing.subList(i, missing.size()), e);
      }
    }
  }

  private boolean isKept(Download model) {
    Path file = pathOf(model);
    try {
      return Files.isRegularFile(file)
          && Files.size(file) == model.bytes()
          && sha256(Files.readAllBytes(file)).equals(model.sha256());
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
  }

  private byte[] fetch(Download model) throws IOException {
    String address =
        mirror == null ? model.address() : mirror.replaceFirst("/*$", "/") + model.file();
    URLConnection connection = URI.create(address).toURL().openConnection();
    connection.setConnectTimeout(PATIENCE_MILLIS);
    connection.setReadTimeout(PATIENCE_MILLIS);
    if (connection instanceof HttpURLConnection http && http.getResponseCode() != 200) {
      throw new IOException("status " + http.getResponseCode());
    }
    byte[] bytes = new byte[Math.toIntExact(model.bytes())];
    int done = 0;
    try (InputStream in = connection.getInputStream();
        Progress progress = Progress.ofBytes(model.file(), bytes.length)) {
      for (int count; (count = in.read(bytes, done, bytes.length - done)) > 0; ) {
        done += count;
        progress.advanceTo(done);
      }
    }
    if (!sha256(bytes).equals(model.sha256())) {
      throw new IOException(
          done < bytes.length
              ? "only %s of its %s bytes came".formatted(done, bytes.length)
              : "what came has the wrong SHA-256");
    }
    return bytes;
  }

  private void keep(Download model, byte[] bytes) {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new BadInputException(
          folder, "no folder for the models can be made here; name another in TURNWISE_MODELS", e);
    }
    AtomicFile.write(pathOf(model), out -> out.write(bytes));
    notes.accept("fetched " + model.file() + " into " + folder);
  }

  private BadInputException failure(List<Download> missing, IOException cause) {
    Download first = missing.get(0);
    return new BadInputException(
        first.file(),
        "%scannot be fetched%s (%s); save %s in %s, or give --model-mirror URL"
            .formatted(
                Files.exists(pathOf(first))
                    ? "the copy here has the wrong SHA-256, and another "
                    : "",
                mirror == null ? "" : " from the mirror",
                cause instanceof UnknownHostException
                    ? "no network, or no such host"
                    : cause.getMessage(),
                missing.stream().map(Download::address).collect(Collectors.joining(" and ")),
                folder.toAbsolutePath()));
  }

  private static String sha256(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
