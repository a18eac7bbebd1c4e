package org.branchwise.dimacs;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A file's warnings. Each kind is given once, so a million odd lines make one warning. */
final class Remarks {
  private static final int MOST_NAMED = 8;

  private final List<String> warnings = new ArrayList<>();
  private final Set<String> kinds = new HashSet<>();
  private boolean answerable = true;

  /** Notes something odd that has one sensible reading. */
  void warn(String kind, String message) {
    if (kinds.add(kind)) {
      warnings.add(message);
    }
  }

  /** The same once for each name of a kind, while the warnings are few. */
  void warnOfEach(String kind, String name, String message) {
    warn(warnings.size() < MOST_NAMED ? kind + " " + name : kind, message);
  }

  /** Notes something that leaves the file's question open to more than one reading. */
  void doubt(String kind, String message) {
    answerable = false;
    warn(kind, message + "; the answer is left null");
  }

  boolean answerable() {
    return answerable;
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }
}
