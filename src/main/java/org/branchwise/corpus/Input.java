package org.branchwise.corpus;

import java.io.IOException;
import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * One argument of the job, found on its file system.
 *
 * @param name as the user wrote it
 * @param root the file or folder; for a glob, the folder before its first wildcard
 * @param glob the pattern for paths relative to the root, if the input is one
 * @param isList whether the root is a text file of paths
 */
public record Input(String name, Entry root, @Nullable Glob glob, boolean isList)
    implements Serializable {

  /** Finds a file, folder, archive or glob. A name that exists is never taken for a glob. */
  public static Input find(String name, Configuration hadoop) throws IOException {
    Entry literal = Storage.named(name, hadoop);
    int wildcard = Glob.firstWildcard(name);
    if (literal.kind() != Entry.Kind.UNREADABLE
        || wildcard < 0
        || !Secrets.hide(name).equals(name)) {
      return new Input(name, readable(name, literal, hadoop), null, false);
    }
    int start = name.lastIndexOf('/', wildcard) + 1;
    Entry root = Storage.named(start == 0 ? "." : name.substring(0, start), hadoop);
    Glob glob = new Glob(name.substring(start).replaceFirst("/+$", ""));
    return new Input(name, readable(name, root, hadoop), glob, false);
  }

  /** Finds a text file that names one file, folder or archive on each line. */
  public static Input findList(String name, Configuration hadoop) throws IOException {
    Entry list = readable(name, Storage.named(name, hadoop), hadoop);
    if (list.kind() != Entry.Kind.FILE) {
      throw unusable(name, "it is a folder, not a list of paths");
    }
    return new Input(name, list, null, true);
  }

  /** The same for an input however it is spelled from one run to the next. */
  public String identity() {
    return glob == null ? root.path() : Names.join(root.path(), glob.toString());
  }

  private static Entry readable(String input, Entry entry, Configuration hadoop)
      throws IOException {
    if (entry.kind() == Entry.Kind.UNREADABLE) {
      boolean garbled = input.indexOf('\uFFFD') >= 0;
      throw unusable(input, entry.problem() + (garbled ? " (is the locale UTF-8?)" : ""));
    }
    if (entry.kind() == Entry.Kind.FOLDER) {
      try {
        Storage.of(entry.location(), hadoop).list(entry).close();
      } catch (IOException e) {
        throw unusable(input, Fault.cause(e));
      }
    }
    return entry;
  }

  private static IOException unusable(String input, String cause) {
    return new IOException("cannot read the input " + Secrets.hide(input) + ": " + cause);
  }
}
