package dev.turnwise.cli.local;

import static dev.turnwise.cli.local.Manifest.Key.DELIVERY;
import static dev.turnwise.cli.local.Manifest.Key.FOLDER;
import static dev.turnwise.cli.local.Manifest.Key.HOST;
import static dev.turnwise.cli.local.Manifest.Key.INPUT_TOPIC;
import static dev.turnwise.cli.local.Manifest.Key.INPUT_TOPIC_ID;
import static dev.turnwise.cli.local.Manifest.Key.TRANSACTIONAL_PREFIX;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.turnwise.formats.BadInputException;
import dev.turnwise.job.kafka.Delivery;
import dev.turnwise.job.kafka.Transactions;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/**
 * The folder that {@code run} resumes from, locked for as long as it runs.
 *
 * <pre>
 * checkpoints/  savepoints/  replaced/   see {@link Snapshots}
 * deployment.properties                  see {@link Manifest}
 * kafka/                                 the embedded broker's topics
 * flink-scratch/  turnwise.lock  turnwise.log
 * </pre>
 */
final class StateFolder implements AutoCloseable {
  private final Path root;
  private final FileChannel lock;
  private final Manifest manifest;

  private StateFolder(Path root, FileChannel lock) throws IOException {
    this.root = root;
    this.lock = lock;
    this.manifest = new Manifest(root.resolve("deployment.properties"));
    Folders.delete(scratch());
  }

  /** Creates the folder if need be. The system frees the lock however the process ends. */
  static StateFolder lock(Path folder) throws IOException {
    FileChannel lock = openLock(folder);
    try {
      if (!tryLock(lock)) {
        throw new BadInputException(
            folder,
            "the state folder is in use by another turnwise run; stop that one, or choose another --state-dir");
      }
      return new StateFolder(folder.toRealPath(), lock);
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  Path broker() {
    return root.resolve("kafka");
  }

  Path scratch() {
    return root.resolve("flink-scratch");
  }

  Path log() {
    return root.resolve("turnwise.log");
  }

  Snapshots snapshots() {
    return new Snapshots(root, manifest);
  }

  /**
   * Made of the host and the folder's path, so that a copy of the folder gets its own, while a
   * folder that is wiped after a crash still aborts the transactions left open. Then stored, since
   * a container's host name changes.
   */
  String transactionalPrefix() {
    if (!manifest.has(FOLDER, root.toString())) {
      manifest.set(TRANSACTIONAL_PREFIX, Transactions.prefixOf(hostName(), root.toString()));
      manifest.set(FOLDER, root.toString());
    }
    return manifest.get(TRANSACTIONAL_PREFIX).orElseThrow();
  }

  /** Saved offsets mean nothing in another topic: records would be skipped without a word. */
  void checkInput(String topicId) {
    if (manifest.get(INPUT_TOPIC_ID).filter(saved -> !saved.equals(topicId)).isPresent()) {
      throw new BadInputException(
          root,
          "holds a position in the topic "
              + manifest.get(INPUT_TOPIC).orElse("")
              + ", but the input is now another topic, or on another cluster, or has been made again;"
              + " give the same --bootstrap-servers and --input-topic as before, or another --state-dir");
    }
  }

  /** Only an exactly-once sink commits the labels that a checkpoint has left pending. */
  void checkDeliveryAfterCrash(Delivery delivery) {
    if (delivery == Delivery.AT_LEAST_ONCE
        && manifest.has(DELIVERY, Delivery.EXACTLY_ONCE.toString())) {
      throw new BadInputException(
          root,
          "was not stopped cleanly, and may have labels to commit; start once with --delivery exactly-once, stop, and change it then");
    }
  }

  /** If not, its lock says nothing about a copy that may be running elsewhere, at the same path. */
  boolean wasLastUsedHere() {
    return manifest.has(HOST, hostName());
  }

  /** What brings back all that the folder now remembers. */
  Runnable undo() {
    return manifest.undo();
  }

  void recordStart(String inputTopic, String topicId, Delivery delivery) {
    manifest.set(HOST, hostName());
    manifest.set(INPUT_TOPIC, inputTopic);
    manifest.set(INPUT_TOPIC_ID, topicId);
    manifest.set(DELIVERY, delivery.toString());
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      Folders.delete(scratch());
    }
  }

  private static FileChannel openLock(Path folder) {
    try {
      Path real = Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
      return FileChannel.open(real.resolve("turnwise.lock"), CREATE, WRITE);
    } catch (IOException e) {
      throw new BadInputException(
          folder, "is not a folder that can be written to; choose another with --state-dir", e);
    }
  }

  private static boolean tryLock(FileChannel lock) throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  private static String hostName() {
    try {
      return InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      return UUID.randomUUID().toString();
    }
  }
}
