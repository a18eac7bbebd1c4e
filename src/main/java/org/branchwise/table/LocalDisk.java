package org.branchwise.table;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * Hadoop's local file system without its checksum files, which cannot be replaced together with
 * their data, without a {@code chmod} process for each new file, and with an atomic replace.
 */
final class LocalDisk extends RawLocalFileSystem {
  /**
   * A copy of a configuration in which {@code file:} paths lead here. It is not for the connectors
   * of object stores, which buffer on Hadoop's own local file system and cannot see this class.
   */
  static Configuration installedIn(Configuration hadoop) {
    Configuration copy = new Configuration(hadoop);
    copy.setClass("fs.file.impl", LocalDisk.class, FileSystem.class);
    copy.setBoolean("fs.file.impl.disable.cache", true);
    return copy;
  }

  @Override
  public String getScheme() {
    return "file";
  }

  /** Leaves the permissions to the user's umask. */
  @Override
  public void setPermission(Path path, FsPermission permission) {}

  /** Flushes first, or a power cut could leave the new name on an empty file. */
  @Override
  @SuppressWarnings("deprecation") // This is the form that FileUtil.rename calls.
  protected void rename(Path from, Path to, Options.Rename... options) throws IOException {
    try (FileChannel file = FileChannel.open(pathToFile(from).toPath(), StandardOpenOption.READ)) {
      file.force(true);
    }
    Files.move(pathToFile(from).toPath(), pathToFile(to).toPath(), StandardCopyOption.ATOMIC_MOVE);
  }
}
