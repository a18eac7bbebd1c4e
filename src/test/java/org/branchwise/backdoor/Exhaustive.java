package org.branchwise.backdoor;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Disjoint branches and least backdoors from the definitions, on edges given as bit masks. */
final class Exhaustive {
  private Exhaustive() {}

  static int leastBackdoor(int[] edges, int variables) {
    for (int size = 0; ; size++) {
      for (int deleted = 0; deleted < 1 << variables; deleted++) {
        if (Integer.bitCount(deleted) == size && hasDisjointBranches(edges, deleted)) {
          return size;
        }
      }
    }
  }

  static boolean hasDisjointBranches(int[] edges, int deleted) {
    int[] rest =
        Arrays.stream(edges).map(edge -> edge & ~deleted).filter(e -> e != 0).distinct().toArray();
    return hang(rest, (1L << rest.length) - 1, 0, new HashMap<>());
  }

  /**
   * Whether the chosen edges can be placed below those placed so far. Each component needs a top
   * that holds all its variables from above, and those must lie in the last edge placed.
   */
  private static boolean hang(int[] edges, long chosen, int above, Map<Long, Boolean> known) {
    for (long left = chosen; left != 0; ) {
      long component = 0;
      int span = edges[Long.numberOfTrailingZeros(left)];
      for (long before = -1; before != component; ) {
        before = component;
        for (int edge = 0; edge < edges.length; edge++) {
          if ((left >> edge & 1) != 0 && (edges[edge] & span) != 0) {
            component |= 1L << edge;
            span |= edges[edge];
          }
        }
      }
      if (!hasTop(edges, component, span & above, known)) {
        return false;
      }
      left &= ~component;
    }
    return true;
  }

  /** The variables from above are those shared with other edges, so the component is the key. */
  private static boolean hasTop(int[] edges, long component, int above, Map<Long, Boolean> known) {
    Boolean answer = known.get(component);
    if (answer == null) {
      answer =
          IntStream.range(0, edges.length)
              .filter(top -> (component >> top & 1) != 0 && (above & ~edges[top]) == 0)
              .anyMatch(top -> hang(edges, component & ~(1L << top), edges[top], known));
      known.put(component, answer);
    }
    return answer;
  }
}
