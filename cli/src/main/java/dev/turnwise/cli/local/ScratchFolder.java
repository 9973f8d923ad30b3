package dev.turnwise.cli.local;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.model.annotation.Internal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.flink.util.FileUtils;
import org.apache.flink.util.ShutdownHookUtil;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A temporary folder that is deleted on closing, and also after Ctrl-C. */
@Internal
public final class ScratchFolder implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ScratchFolder.class);

  private final Path path;
  private final Thread hook;

  public ScratchFolder() {
    try {
      path = Files.createTempDirectory("turnwise-");
    } catch (IOException e) {
      throw new BadInputException(
          System.getProperty("java.io.tmpdir"),
          "no temporary folder can be made here; name another place, as in JAVA_OPTS=-Djava.io.tmpdir=DIR",
          e);
    }
    hook = ShutdownHookUtil.addShutdownHook(this::delete, path.toString(), LOG);
  }

  public Path path() {
    return path;
  }

  @Override
  public void close() {
    delete();
    ShutdownHookUtil.removeShutdownHook(hook, path.toString(), LOG);
  }

  private void delete() {
    FileUtils.deleteDirectoryQuietly(path.toFile());
  }
}
