package org.branchwise.report;

import org.branchwise.acyclicity.StructureClass;
import org.jspecify.annotations.Nullable;

/**
 * A class of the hierarchy with all its members, whatever narrower class they are in too. The
 * classes are no chain: neither of the first two holds the other, nor of the fourth and the fifth.
 */
enum Level {
  GAMMA("γ-acyclic", "disjoint branches", StructureClass.GAMMA),
  JOIN_PATH("join path", "disjoint branches", null),
  DISJOINT_BRANCHES(
      "disjoint branches", "undirected path, β-acyclic", StructureClass.DISJOINT_BRANCHES),
  UNDIRECTED_PATH("undirected path", "α-acyclic", null),
  BETA("β-acyclic", "α-acyclic", StructureClass.BETA),
  ALPHA("α-acyclic", null, StructureClass.ALPHA),
  CYCLIC("cyclic", null, StructureClass.CYCLIC);

  private final String words;
  private final @Nullable String within;
  private final @Nullable StructureClass link;

  Level(String words, @Nullable String within, @Nullable StructureClass link) {
    this.words = words;
    this.within = within;
    this.link = link;
  }

  String words() {
    return words;
  }

  /** The next wider classes. */
  @Nullable String within() {
    return within;
  }

  /** Its place in the chain that {@code structure_class} names; null if it has none. */
  @Nullable StructureClass link() {
    return link;
  }

  /** Whether the file as written is a member; null if that is not known. */
  @Nullable Boolean holds(Entry entry) {
    return switch (this) {
      case JOIN_PATH -> entry.joinPath();
      case UNDIRECTED_PATH -> entry.undirectedPath();
      default -> holds(entry.written());
    };
  }

  /** Whether a file of this narrowest class is a member; null if that does not tell. */
  @Nullable Boolean holds(@Nullable StructureClass narrowest) {
    if (narrowest == null || link == null) {
      return null;
    }
    return this == CYCLIC ? narrowest == link : narrowest.compareTo(link) <= 0;
  }
}
