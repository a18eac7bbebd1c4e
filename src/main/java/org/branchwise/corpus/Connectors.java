package org.branchwise.corpus;

import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;

/** Finds the file system of a path, and tells what kind it is. */
public final class Connectors {
  private static final String LOCAL_CLASS = "fs.file.impl";
  private static final Map<Configuration, Configuration> PLAIN =
      Collections.synchronizedMap(new WeakHashMap<>());

  private Connectors() {}

  /**
   * Whether a file system is a store of objects, as S3 is: it has keys in place of folders, and a
   * file appears whole when it is closed.
   */
  public static boolean holdsObjects(FileSystem fs, Path path) throws IOException {
    return fs.hasPathCapability(path, CommonPathCapabilities.ABORTABLE_STREAM);
  }

  /**
   * The file system of a path.
   *
   * @throws IOException if the path names none, as by a mistyped scheme
   * @throws Outage if the file system is known, but its connector is missing or cannot start
   */
  static FileSystem of(Path path, Configuration hadoop) throws IOException {
    try {
      return path.getFileSystem(plain(hadoop));
    } catch (UnsupportedFileSystemException e) {
      throw new IOException(noConnector(path, hadoop), e);
    } catch (IOException | RuntimeException | NoClassDefFoundError e) {
      if (e instanceof NoClassDefFoundError
          || ExceptionUtils.indexOfType(e, ClassNotFoundException.class) >= 0) {
        throw new Outage(path.toString(), noConnector(path, hadoop) + " (" + Fault.cause(e) + ")");
      }
      Exception failure = (Exception) e;
      if (failure instanceof IllegalArgumentException && !Outage.isUnknownHost(failure)) {
        throw new IOException(Secrets.hide(Fault.cause(e), hadoop), e);
      }
      throw Outage.unlessOwnFault(failure, path.toString(), hadoop);
    }
  }

  private static String noConnector(Path path, Configuration hadoop) {
    String scheme = path.toUri().getScheme();
    if ("s3".equals(scheme) || "s3n".equals(scheme)) {
      return "there is no connector for " + scheme + "://; write s3a://";
    }
    return "there is no connector for "
        + (scheme == null ? FileSystem.getDefaultUri(hadoop).getScheme() : scheme)
        + "://; add it to BRANCHWISE_CONNECTORS, or to spark-submit's --packages";
  }

  /**
   * The configuration with Hadoop's own local file system in place of the one for a local output
   * folder. Connectors need Hadoop's for buffers and key stores.
   */
  private static Configuration plain(Configuration hadoop) {
    String local = hadoop.getRaw(LOCAL_CLASS);
    if (local == null || !local.startsWith("org.branchwise.")) {
      return hadoop;
    }
    return PLAIN.computeIfAbsent(
        hadoop,
        original -> {
          Configuration copy = new Configuration(original);
          copy.unset(LOCAL_CLASS);
          copy.unset(LOCAL_CLASS + ".disable.cache");
          return copy;
        });
  }
}
