package dev.turnwise.job.training;

import java.io.IOException;
import java.net.URI;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.FileSystemFactory;
import org.apache.flink.core.fs.Path;
import org.apache.flink.core.fs.local.LocalFileSystem;

/** The disk under the scheme {@code bucket}, which only Flink knows. Renames as HDFS does. */
public final class BucketFileSystem extends LocalFileSystem {
  @Override
  public URI getUri() {
    return URI.create("bucket:///");
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    return !exists(to) && super.rename(from, to);
  }

  /** Found through {@code META-INF/services}. */
  public static final class Factory implements FileSystemFactory {
    @Override
    public String getScheme() {
      return "bucket";
    }

    @Override
    public FileSystem create(URI uri) {
      return new BucketFileSystem();
    }
  }
}
