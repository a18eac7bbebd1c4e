package org.branchwise.corpus;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.hdfs.protocol.HdfsFileStatus;
import org.apache.hadoop.util.functional.FunctionRaisingIOE;
import org.jspecify.annotations.Nullable;

/**
 * HDFS, object stores, and whatever else Hadoop reads. A location is a qualified path. A failure
 * that is not the fault of a file or folder is thrown as an {@link Outage}.
 */
final class HadoopStorage implements Storage {
  private static final int MILLIS_IN_SECOND = 1000;

  private final Configuration hadoop;

  HadoopStorage(Configuration hadoop) {
    this.hadoop = hadoop;
  }

  @Override
  public Entry find(String location) {
    try {
      Path path = new Path(location);
      return entry(call(path, fs -> fs.getFileStatus(path)));
    } catch (IOException | IllegalArgumentException e) {
      return Entry.unreadable(location, location, Fault.cause(e));
    }
  }

  @Override
  public Listing list(Entry folder) throws IOException {
    Path path = new Path(folder.location());
    return listing(path, call(path, fs -> fs.listStatusIterator(path)));
  }

  @Override
  public @Nullable Listing listAllFiles(String folder) throws IOException {
    Path path = new Path(folder);
    return call(path, fs -> Connectors.holdsObjects(fs, path))
        ? listing(path, call(path, fs -> fs.listFiles(path, true)))
        : null;
  }

  @Override
  public InputStream open(String location, long offset) throws IOException {
    RemoteStream in = RemoteStream.open(new Path(location), hadoop);
    try {
      if (offset > 0) {
        in.seek(offset);
      }
      return in;
    } catch (IOException | Outage e) {
      in.close();
      throw e;
    }
  }

  /**
   * Asks the file system about a path, and throws an {@link IOException} for its own faults only.
   */
  <T> T call(Path path, FunctionRaisingIOE<FileSystem, T> request) throws IOException {
    FileSystem fs = Connectors.of(path, hadoop);
    try {
      return request.apply(fs);
    } catch (IllegalArgumentException badName) {
      throw new IOException(Fault.cause(badName), badName);
    } catch (IOException | RuntimeException e) {
      IOException own = Outage.unlessOwnFault(e, path.toString(), hadoop);
      if (own instanceof AccessDeniedException) {
        checkCredentials(fs, path, own);
      }
      throw own;
    }
  }

  /** S3 gives no reason when it refuses a status, but does when it refuses a listing. */
  private void checkCredentials(FileSystem fs, Path path, IOException refusal) {
    try {
      fs.listStatusIterator(path).hasNext();
    } catch (IOException | RuntimeException e) {
      refusal.addSuppressed(Outage.unlessOwnFault(e, path.toString(), hadoop));
    }
  }

  private Listing listing(Path folder, RemoteIterator<? extends FileStatus> statuses) {
    return new Listing() {
      @Override
      public @Nullable Entry next() throws IOException {
        try {
          return statuses.hasNext() ? entry(statuses.next()) : null;
        } catch (IOException | RuntimeException e) {
          throw Outage.unlessOwnFault(e, folder.toString(), hadoop);
        }
      }

      @Override
      public void close() {}
    };
  }

  private static Entry entry(FileStatus status) {
    String location = status.getPath().toString();
    Entry.Kind kind = status.isDirectory() ? Entry.Kind.FOLDER : Entry.Kind.FILE;
    String stamp = status.getLen() + ":" + version(status);
    return new Entry(location, location, kind, status.getLen(), stamp, false, "");
  }

  /**
   * The time, and what tells a replaced file from the old one even if size and time were kept. A
   * store's listing and its status of one object may differ in fractions of a second and in quotes.
   */
  private static String version(FileStatus status) {
    long time = status.getModificationTime();
    if (status instanceof EtagSource object && object.getEtag() != null) {
      return (time - time % MILLIS_IN_SECOND) + ":" + object.getEtag().replace("\"", "");
    }
    return time + ":" + (status instanceof HdfsFileStatus file ? file.getFileId() : "");
  }
}
