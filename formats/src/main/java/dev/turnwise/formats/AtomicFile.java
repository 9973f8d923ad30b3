package dev.turnwise.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Collection;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes a file whole or not at all: after a failure or an interrupt, what was there is untouched.
 * Devices, pipes and {@code -} (standard output) cannot be replaced, and are written directly.
 *
 * <p>Internal: not meant for use outside turnwise.
 */
public final class AtomicFile {
  private static final int BUFFER = 1 << 16;
  private static final Pattern DESCRIPTOR = Pattern.compile("/dev/(stdout|stderr|fd/.*)|/proc/.*");

  private AtomicFile() {}

  /** Writes a file's content to {@code out}, and need neither flush nor close it. */
  @FunctionalInterface
  public interface Content<T> {
    void writeTo(T out) throws IOException;
  }

  /** Writes UTF-8 text. */
  public static void writeText(Path path, Content<Writer> content) {
    write(
        path,
        out -> {
          Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
          content.writeTo(text);
          text.flush();
        });
  }

  /** Writes bytes. */
  public static void write(Path path, Content<OutputStream> content) {
    checkWritable(path);
    try {
      if (isDash(path)) {
        fill(System.out, content);
        if (System.out.checkError()) {
          throw new IOException("standard output is closed or full");
        }
      } else if (isDevice(path)) {
        try (OutputStream out = Files.newOutputStream(path, WRITE, APPEND)) {
          fill(out, content);
        }
      } else {
        replace(target(path), content);
      }
    } catch (IOException e) {
      throw failure(path, e);
    } catch (UncheckedIOException e) {
      throw failure(path, Objects.requireNonNull(e.getCause()));
    }
  }

  /** Refuses, before any work is done, a path that cannot be written. */
  public static void checkWritable(Path path) {
    if (Files.isDirectory(path)) {
      throw new BadInputException(path, "this is a folder; name a file to write");
    }
    if (isDash(path) || isDevice(path)) {
      return;
    }
    Path folder = Objects.requireNonNull(target(path).getParent());
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(path, "there is no folder " + folder + "; create it first");
    }
    if (!Files.isWritable(folder) || (Files.exists(path) && !Files.isWritable(path))) {
      throw failure(path, new AccessDeniedException(path.toString()));
    }
  }

  /** Also refuses a path that is one of the inputs under any name. Null inputs are passed over. */
  public static void checkWritable(Path path, Collection<? extends @Nullable Path> inputs) {
    checkWritable(path);
    if (isDash(path) || !Files.isRegularFile(path)) {
      return;
    }
    for (Path input : inputs) {
      try {
        if (input != null && Files.exists(input) && Files.isSameFile(path, input)) {
          throw new BadInputException(
              path, "writing here would overwrite the input " + input + "; choose another name");
        }
      } catch (IOException e) {
        throw InputFile.failure(path, e);
      }
    }
  }

  /** Whether what is written to the path would mix with standard output. False for null. */
  public static boolean isStandardOutput(@Nullable Path path) {
    return path != null && (isDash(path) || path.toString().equals("/dev/stdout"));
  }

  private static void replace(Path target, Content<OutputStream> content) throws IOException {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path draft = target.resolveSibling(".turnwise-" + unique + ".tmp");
    draft.toFile().deleteOnExit();
    try {
      try (FileChannel channel = FileChannel.open(draft, CREATE_NEW, WRITE)) {
        PosixFileAttributeView old =
            Files.getFileAttributeView(target, PosixFileAttributeView.class);
        if (old != null && Files.exists(target)) {
          Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
        }
        fill(Channels.newOutputStream(channel), content);
        channel.force(false);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void fill(OutputStream sink, Content<OutputStream> content) throws IOException {
    OutputStream out =
        new BufferedOutputStream(sink, BUFFER) {
          @Override
          public void close() throws IOException {
            flush();
          }
        };
    content.writeTo(out);
    out.flush();
  }

  /** A symbolic link stays one: the file behind it is replaced. */
  private static Path target(Path path) {
    try {
      return Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  private static boolean isDash(Path path) {
    return path.toString().equals("-");
  }

  private static boolean isDevice(Path path) {
    return DESCRIPTOR.matcher(path.toString()).matches()
        || (Files.exists(path) && !Files.isRegularFile(path));
  }

  private static BadInputException failure(Path path, IOException cause) {
    String why = cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
    return new BadInputException(
        path, "cannot be written (" + why + "); choose another place", cause);
  }
}
