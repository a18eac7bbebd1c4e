package org.branchwise.corpus;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.functional.FutureIO;

/**
 * The bytes of a file on HDFS or a store. A failure that is not the file's is an {@link Outage}.
 */
public final class RemoteStream extends InputStream {
  /** Longer than a healthy store takes to answer. */
  private static final Duration STALL = Duration.ofMillis(200);

  private static final ThreadLocal<Duration> STALLED = ThreadLocal.withInitial(() -> Duration.ZERO);

  private final FSDataInputStream in;
  private final Path file;
  private final long leastLength;
  private final Configuration hadoop;
  private long position;

  private RemoteStream(FSDataInputStream in, Path file, long leastLength, Configuration hadoop) {
    this.in = in;
    this.file = file;
    this.leastLength = leastLength;
    this.hadoop = hadoop;
  }

  public static RemoteStream open(Path file, Configuration hadoop) throws IOException {
    return new HadoopStorage(hadoop).call(file, fs -> open(fs, file, hadoop));
  }

  /** S3A can report a dropped connection as the end of the file, so the length is kept. */
  private static RemoteStream open(FileSystem fs, Path file, Configuration hadoop)
      throws IOException {
    if (!Connectors.holdsObjects(fs, file)) {
      return new RemoteStream(fs.open(file), file, 0, hadoop);
    }
    FileStatus status = fs.getFileStatus(file);
    FSDataInputStream in = FutureIO.awaitFuture(fs.openFile(file).withFileStatus(status).build());
    return new RemoteStream(in, file, status.getLen(), hadoop);
  }

  /** How long this thread has so far spent in reads that stalled. */
  public static Duration stalled() {
    return STALLED.get();
  }

  public long position() {
    return position;
  }

  /** Moves to a byte, which must lie within the file. */
  public void seek(long target) throws IOException {
    try {
      in.seek(target);
      position = target;
    } catch (IOException | RuntimeException e) {
      throw Outage.unlessOwnFault(e, file.toString(), hadoop);
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    long start = System.nanoTime();
    int count;
    try {
      count = in.read(buffer, offset, length);
    } catch (IOException | RuntimeException e) {
      throw Outage.unlessOwnFault(e, file.toString(), hadoop);
    }
    long waited = System.nanoTime() - start;
    if (waited > STALL.toNanos()) {
      STALLED.set(STALLED.get().plusNanos(waited));
    }
    if (count < 0 && position < leastLength) {
      throw new Outage(file.toString(), "it sent " + position + " of " + leastLength + " bytes");
    }
    position += Math.max(count, 0);
    return count;
  }

  @Override
  public void close() throws IOException {
    try {
      in.close();
    } catch (IOException | RuntimeException e) {
      throw Outage.unlessOwnFault(e, file.toString(), hadoop);
    }
  }
}
