package org.branchwise.corpus;

import java.io.Serializable;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Which of the files in a folder or archive are read.
 *
 * @param includes patterns for a file's name or, with a slash, its path relative to the input; if
 *     there are none, the usual extensions
 */
public record Selection(List<Glob> includes) implements Serializable {
  private static final String COMPRESSION = "\\.(?:gz|gzip|bz2|bzip2|xz|lzma|zst|zstd)";
  private static final Pattern COMPRESSED = suffix(COMPRESSION);
  private static final Pattern FORMULA = suffix("\\.[^./]*(?:cnf|dimacs)(?:" + COMPRESSION + ")?");
  private static final Pattern ARCHIVE =
      suffix("\\.(?:zip|tgz|taz|tbz2?|tz2|txz|tlz|tzst|tar(?:" + COMPRESSION + ")?)");

  boolean isFormula(String relativePath) {
    if (includes.isEmpty()) {
      return FORMULA.matcher(relativePath).find();
    }
    return isIncluded(relativePath)
        || isIncluded(COMPRESSED.matcher(relativePath).replaceFirst(""));
  }

  /** The same for a member, which {@code zip} calls "-" if it came from standard input. */
  boolean isMember(String name) {
    return isFormula(name) || (includes.isEmpty() && name.equals("-"));
  }

  static boolean isArchive(String path) {
    return ARCHIVE.matcher(path).find();
  }

  private boolean isIncluded(String path) {
    String name = path.substring(path.lastIndexOf('/') + 1);
    return includes.stream().anyMatch(glob -> glob.matches(name) || glob.matches(path));
  }

  private static Pattern suffix(String regex) {
    return Pattern.compile(regex + "\\z", Pattern.CASE_INSENSITIVE);
  }
}
