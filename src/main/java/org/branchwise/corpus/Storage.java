package org.branchwise.corpus;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.time.Instant;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * One kind of file system, as far as finding and reading files goes. Any method, and any stream
 * that it opens, may throw an {@link Outage}.
 */
public interface Storage {
  /** The entries of a folder, one at a time. */
  interface Listing extends Closeable {
    /** The next entry, or null at the end. */
    @Nullable Entry next() throws IOException;
  }

  /** The entry at a location; an unreadable one if there is none. */
  Entry find(String location);

  Listing list(Entry folder) throws IOException;

  /** The files at any depth below a location; null unless that is cheaper than a walk. */
  default @Nullable Listing listAllFiles(String folder) throws IOException {
    return null;
  }

  /** Opens a file at a byte offset. Later changes to the file will change its stamp. */
  InputStream open(String location, long offset) throws IOException;

  /** The storage that holds a location. */
  static Storage of(String location, Configuration hadoop) {
    return location.startsWith(LocalStorage.PREFIX)
        ? new LocalStorage()
        : new HadoopStorage(hadoop);
  }

  /** The entry of a name as users write it: a URI, or a path on the default file system. */
  static Entry named(String name, Configuration hadoop) {
    try {
      Path path = qualified(name, hadoop);
      return "file".equals(path.toUri().getScheme())
          ? new LocalStorage().find(LocalStorage.locate(path.toUri().getPath()))
          : new HadoopStorage(hadoop).find(path.toString());
    } catch (IOException | IllegalArgumentException e) {
      String shown = Secrets.hide(name);
      return Entry.unreadable(shown, shown, Fault.cause(e));
    }
  }

  static boolean isAbsolute(String name) {
    return name.matches("(?s)([A-Za-z][\\w+.-]*:)?/.*");
  }

  /** A name as users write it, with its file system and working folder filled in. */
  static Path qualified(String name, Configuration hadoop) throws IOException {
    Secrets.refuseIn(name);
    try {
      // Hadoop would take the "a" of "a:b.cnf" for a scheme.
      Path path = new Path(isAbsolute(name) || name.isEmpty() ? name : "./" + name);
      return Connectors.of(path, hadoop).makeQualified(path);
    } catch (IllegalArgumentException e) {
      throw new IOException(Fault.cause(e), e);
    }
  }

  /** Waits until an edit would get a later time than {@code changed}, given the clock's tick. */
  static void outwait(Instant changed, Duration tick) throws InterruptedIOException {
    if (Duration.between(changed, Instant.now()).abs().compareTo(tick) < 0) {
      try {
        Thread.sleep(tick.toMillis());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("the task was cancelled");
      }
    }
  }
}
