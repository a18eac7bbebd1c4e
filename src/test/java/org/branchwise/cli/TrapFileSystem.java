package org.branchwise.cli;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * Local disk under the scheme {@code trap:}. Opening {@code lethal.cnf} ends the JVM. The first JVM
 * to open {@code stall.cnf} leaves its process number in {@code stall.pid} and waits to be killed.
 *
 * <p>A JVM that is given a folder of {@link #FUSES} also ends, as if killed by signal 9, when it
 * does what the name of a file there says: {@code open-a.cnf#1}, {@code list-data#1} or {@code
 * create-part#1}, with the start of a name. That uses up the file. While there is one named {@link
 * #FULL_DISK}, it can create nothing.
 */
public final class TrapFileSystem extends RawLocalFileSystem {
  static final String FUSES = "branchwise.test.fuses";
  static final String FULL_DISK = "full";
  static final AtomicInteger OPENED = new AtomicInteger();

  @Override
  public String getScheme() {
    return "trap";
  }

  @Override
  public URI getUri() {
    return URI.create("trap:///");
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    OPENED.incrementAndGet();
    blow("open", path);
    if (path.getName().equals("lethal.cnf")) {
      Runtime.getRuntime().halt(1);
    }
    java.nio.file.Path pid = pathToFile(path).toPath().resolveSibling("stall.pid");
    if (path.getName().equals("stall.cnf") && !Files.exists(pid)) {
      Files.move(
          Files.writeString(
              pid.resolveSibling("stall.part"), Long.toString(ProcessHandle.current().pid())),
          pid);
      new Semaphore(0).acquireUninterruptibly();
    }
    return super.open(path, bufferSize);
  }

  @Override
  public FileStatus[] listStatus(Path path) throws IOException {
    blow("list", path);
    return super.listStatus(path);
  }

  @Override
  protected OutputStream createOutputStreamWithMode(
      Path path, boolean append, FsPermission permission) throws IOException {
    blow("create", path);
    if (System.getProperty(FUSES) != null
        && new File(System.getProperty(FUSES), FULL_DISK).exists()) {
      throw new IOException("No space left on device");
    }
    return super.createOutputStreamWithMode(path, append, permission);
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {}

  private static void blow(String action, Path path) {
    String folder = System.getProperty(FUSES);
    for (File fuse : folder == null ? new File[0] : new File(folder).listFiles()) {
      if ((action + "-" + path.getName()).startsWith(fuse.getName().split("#")[0])
          && fuse.delete()) {
        Runtime.getRuntime().halt(137);
      }
    }
  }
}
