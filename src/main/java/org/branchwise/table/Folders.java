package org.branchwise.table;

import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.branchwise.corpus.Connectors;

/** File system steps that throw when they fail, where Hadoop's return false. */
final class Folders {
  private Folders() {}

  /** The entries with a suffix, by name; none if the folder is missing. */
  static List<Path> list(FileSystem fs, Path folder, String suffix) throws IOException {
    try {
      return Arrays.stream(fs.listStatus(folder))
          .map(FileStatus::getPath)
          .filter(path -> path.getName().endsWith(suffix))
          .sorted()
          .toList();
    } catch (FileNotFoundException e) {
      return List.of();
    }
  }

  /** False also for a file that has gone since it was listed, as a report's scratch file may. */
  static boolean isFolder(FileSystem fs, Path path) throws IOException {
    try {
      return fs.getFileStatus(path).isDirectory();
    } catch (FileNotFoundException e) {
      return false;
    }
  }

  static void create(FileSystem fs, Path folder) throws IOException {
    if (!fs.mkdirs(folder)) {
      throw new IOException("cannot create " + folder);
    }
  }

  static void delete(FileSystem fs, Path path) throws IOException {
    if (!fs.delete(path, true) && fs.exists(path)) {
      throw new IOException("cannot delete " + path);
    }
  }

  /** Moves a file over any other of that name: in one step on local disk and HDFS. */
  static void move(FileSystem fs, Path from, Path to) throws IOException {
    create(fs, to.getParent());
    FileUtil.rename(fs, from, to, Options.Rename.OVERWRITE);
  }

  /** Writes a file such that readers see the old or the new: if need be, under a scratch name. */
  static void replace(FileSystem fs, Path file, byte[] content, Path scratch) throws IOException {
    if (Connectors.holdsObjects(fs, file)) {
      StoredObjects.put(fs, file, () -> new ByteArrayInputStream(content));
      return;
    }
    try (OutputStream out = fs.create(scratch, true)) {
      out.write(content);
    }
    move(fs, scratch, file);
  }

  static byte[] read(FileSystem fs, Path file) throws IOException {
    try (InputStream in = fs.open(file)) {
      return in.readAllBytes();
    }
  }
}
