package org.branchwise.table;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Replaces files in a store of objects, where an upload takes effect whole or not at all. */
final class StoredObjects {
  private static final String ABSENT = "";

  // Hadoop has constants for these only since 3.4.2.
  private static final String IF_ABSENT = "fs.option.create.conditional.overwrite";
  private static final String IF_ETAG = "fs.option.create.conditional.overwrite.etag";

  private StoredObjects() {}

  /** Bytes that can be read more than once. */
  interface Content {
    InputStream open() throws IOException;
  }

  /** A text that changes when a file's content does, or when it appears or goes. */
  static String version(FileSystem fs, Path file) throws IOException {
    try {
      FileStatus status = fs.getFileStatus(file);
      return status instanceof EtagSource object && object.getEtag() != null
          ? object.getEtag()
          : status.getLen() + ":" + status.getModificationTime();
    } catch (FileNotFoundException e) {
      return ABSENT;
    }
  }

  /**
   * Replaces a file unless it has left a version. The store itself checks that, if it can. The step
   * can be repeated, after a crash or an answer that was lost.
   *
   * @return whether the file holds the content now
   */
  static boolean replace(FileSystem fs, Path file, String version, Content content)
      throws IOException {
    if (version(fs, file).equals(version)) {
      try {
        upload(conditional(fs, file, version), content);
        return true;
      } catch (IOException refused) {
        if (version(fs, file).equals(version)) {
          throw refused;
        }
      }
    }
    try (InputStream stored = fs.open(file);
        InputStream wanted = content.open()) {
      return IOUtils.contentEquals(stored, wanted);
    } catch (FileNotFoundException e) {
      return false;
    }
  }

  /** Replaces a file whatever it holds. */
  static void put(FileSystem fs, Path file, Content content) throws IOException {
    upload(fs.createFile(file).recursive().overwrite(true), content);
  }

  private static FSDataOutputStreamBuilder<?, ?> conditional(
      FileSystem fs, Path file, String version) throws IOException {
    FSDataOutputStreamBuilder<?, ?> builder = fs.createFile(file).recursive().overwrite(true);
    if (!fs.hasPathCapability(file, IF_ETAG)) {
      return builder;
    }
    return version.equals(ABSENT) ? builder.must(IF_ABSENT, true) : builder.must(IF_ETAG, version);
  }

  /** Closing the stream after a failure would publish the part that was written. */
  private static void upload(FSDataOutputStreamBuilder<?, ?> builder, Content content)
      throws IOException {
    try (InputStream in = content.open()) {
      FSDataOutputStream out = builder.build();
      try {
        in.transferTo(out);
      } catch (IOException | RuntimeException | Error e) {
        out.abort();
        throw e;
      }
      out.close();
    }
  }
}
