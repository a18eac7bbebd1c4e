package org.branchwise.table;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.function.Predicate;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/** Local disk under the scheme {@code faulty:}, on which a test can make any change fail. */
public final class FaultyFileSystem extends RawLocalFileSystem {
  private static volatile Predicate<Path> failing = path -> false;
  private static volatile boolean replacesAtomically = true;
  private static volatile boolean objects;

  /** From now on, a change fails if this says so of its path. */
  public static void failWhen(Predicate<Path> condition) {
    failing = condition;
  }

  /** Makes a rename delete its target first, as on an object store. */
  static void replaceInTwoSteps() {
    replacesAtomically = false;
  }

  /** Makes it a store of objects for those who ask, so that files are replaced by uploads. */
  static void holdObjects() {
    objects = true;
  }

  public static void heal() {
    failing = path -> false;
    replacesAtomically = true;
  }

  /** Ends {@link #holdObjects}. */
  static void holdFiles() {
    objects = false;
  }

  @Override
  public boolean hasPathCapability(Path path, String capability) throws IOException {
    return capability.equals(CommonPathCapabilities.ABORTABLE_STREAM)
        ? objects
        : super.hasPathCapability(path, capability);
  }

  @Override
  public String getScheme() {
    return "faulty";
  }

  @Override
  public URI getUri() {
    return URI.create("faulty:///");
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {}

  /** A failure leaves the file empty, as a full disk does, but an object as it was. */
  @Override
  protected OutputStream createOutputStreamWithMode(
      Path path, boolean append, FsPermission permission) throws IOException {
    if (!objects) {
      super.createOutputStreamWithMode(path, append, permission).close();
    }
    change(path);
    return super.createOutputStreamWithMode(path, append, permission);
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    change(path);
    return super.delete(path, recursive);
  }

  @Override
  public boolean mkdirs(Path path) throws IOException {
    change(path);
    return super.mkdirs(path);
  }

  @Override
  @SuppressWarnings("deprecation")
  protected void rename(Path from, Path to, Options.Rename... options) throws IOException {
    if (!replacesAtomically) {
      delete(to, false);
    }
    change(to);
    Files.move(pathToFile(from).toPath(), pathToFile(to).toPath(), StandardCopyOption.ATOMIC_MOVE);
  }

  private static void change(Path path) throws IOException {
    if (failing.test(path)) {
      throw new IOException("No space left on device");
    }
  }
}
