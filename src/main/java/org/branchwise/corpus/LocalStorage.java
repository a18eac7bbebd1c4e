package org.branchwise.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.channels.Channels;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Local and mounted disks, through NIO rather than Hadoop, which hides links, trips over colons and
 * stale checksum files, and drops names that the locale cannot spell. A location is a URI whose
 * escapes are the name's own bytes, so every name can be opened under every locale.
 */
final class LocalStorage implements Storage {
  static final String PREFIX = "file:///";

  private static final String FACTS =
      "unix:size,lastModifiedTime,ctime,isDirectory,isRegularFile,isSymbolicLink";
  private static final Duration FINE_TICK = Duration.ofMillis(20);
  private static final Duration COARSE_TICK = Duration.ofSeconds(2);

  /** The location of an absolute path. */
  static String locate(String absolutePath) {
    return "file://" + Names.escape(absolutePath.getBytes(UTF_8));
  }

  @Override
  public Entry find(String location) {
    Path file = file(location);
    String path = Names.unescape(location.substring("file://".length()));
    try {
      Map<String, Object> facts = Files.readAttributes(file, FACTS);
      return entry(path, location(file.toRealPath()), facts, Files.isSymbolicLink(file));
    } catch (IOException e) {
      String cause = Fault.cause(e);
      return Entry.unreadable(
          path, location, Files.isSymbolicLink(file) ? "the link leads nowhere: " + cause : cause);
    }
  }

  @Override
  @SuppressWarnings("StreamResourceLeak") // Closing the listing closes the stream.
  public Listing list(Entry folder) throws IOException {
    DirectoryStream<Path> stream = Files.newDirectoryStream(file(folder.location()));
    Iterator<Path> children = stream.iterator();
    return new Listing() {
      @Override
      public @Nullable Entry next() throws IOException {
        try {
          return children.hasNext() ? child(folder, children.next()) : null;
        } catch (DirectoryIteratorException e) {
          throw e.getCause();
        }
      }

      @Override
      public void close() throws IOException {
        stream.close();
      }
    };
  }

  @Override
  public InputStream open(String location, long offset) throws IOException {
    Path file = file(location);
    Instant changed = ((FileTime) Files.getAttribute(file, "unix:ctime")).toInstant();
    boolean wholeSecond = changed.equals(Instant.ofEpochSecond(changed.getEpochSecond()));
    Storage.outwait(changed, wholeSecond ? COARSE_TICK : FINE_TICK);
    return Channels.newInputStream(Files.newByteChannel(file).position(offset));
  }

  /** Costs one call of {@code stat} for a plain name that is no link, as nearly all are. */
  private Entry child(Entry folder, Path file) {
    String own = file.getFileName().toString();
    String location = isPlain(own) ? Names.join(folder.location(), own) : location(file);
    String name = Names.unescape(location.substring(location.lastIndexOf('/') + 1));
    String path = Names.join(folder.path(), name);
    try {
      Map<String, Object> facts = Files.readAttributes(file, FACTS, LinkOption.NOFOLLOW_LINKS);
      if (!Objects.equals(facts.get("isSymbolicLink"), true)) {
        return entry(path, location, facts, false);
      }
    } catch (IOException e) {
      return Entry.unreadable(path, location, Fault.cause(e));
    }
    Entry target = find(location);
    return new Entry(
        path,
        target.location(),
        target.kind(),
        target.size(),
        target.stamp(),
        true,
        target.problem());
  }

  /** Whether a URI spells a name as it is. */
  private static boolean isPlain(String name) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c > 'z' || !(Character.isLetterOrDigit(c) || c == '.' || c == '_' || c == '-')) {
        return false;
      }
    }
    return true;
  }

  /** The stamp holds the inode's change time, which tools that keep the other time cannot set. */
  private static Entry entry(
      String path, String location, Map<String, Object> facts, boolean linked) {
    if (Objects.equals(facts.get("isDirectory"), true)) {
      return new Entry(path, location, Entry.Kind.FOLDER, 0, "", linked, "");
    }
    if (!Objects.equals(facts.get("isRegularFile"), true)) {
      return Entry.unreadable(path, location, "it is a pipe, socket or device, not a file");
    }
    long size = (Long) requireNonNull(facts.get("size"));
    String stamp = size + ":" + nanos(facts, "lastModifiedTime") + ":" + nanos(facts, "ctime");
    return new Entry(path, location, Entry.Kind.FILE, size, stamp, linked, "");
  }

  private static long nanos(Map<String, Object> facts, String time) {
    return ((FileTime) requireNonNull(facts.get(time))).to(TimeUnit.NANOSECONDS);
  }

  private static Path file(String location) {
    return Path.of(URI.create(location));
  }

  private static String location(Path file) {
    String uri = file.toUri().toString();
    return uri.endsWith("/") && !uri.equals(PREFIX) ? uri.substring(0, uri.length() - 1) : uri;
  }
}
