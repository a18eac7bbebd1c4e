package org.branchwise.count.simplify;

/**
 * What a count needs of a variable, from the least to the most. The less it needs, the more ways
 * there are to remove the variable.
 */
public enum Role {
  /** Not shown: it only has to have some value. */
  HIDDEN,
  /** Not shown, but the shown variables determine it; so it may be counted, with weights of 1. */
  DERIVED,
  /** Counted, and its two literals weigh the same. */
  EVEN,
  /** Counted, with two different weights. */
  WEIGHTED;

  /** The role of a variable that stands for two equivalent ones. */
  Role with(Role other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
