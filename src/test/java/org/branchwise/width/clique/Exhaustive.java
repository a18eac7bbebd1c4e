package org.branchwise.width.clique;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.branchwise.formula.Formula;

/** The true widths of a tiny incidence graph, by search over all sets of vertices. */
final class Exhaustive {
  private final int size;

  /** 1 or -1 for an edge, by its sign. */
  private final int[][] edges;

  private final int[] neighbours;

  Exhaustive(Formula formula, boolean signed) {
    size = formula.variableCount() + formula.clauseCount();
    edges = new int[size][size];
    neighbours = new int[size];
    for (int clause = 0; clause < formula.clauseCount(); clause++) {
      int vertex = formula.variableCount() + clause;
      for (int literal : formula.clause(clause)) {
        int variable = Math.abs(literal) - 1;
        edges[vertex][variable] = signed ? Integer.signum(literal) : 1;
        edges[variable][vertex] = edges[vertex][variable];
        neighbours[vertex] |= 1 << variable;
        neighbours[variable] |= 1 << vertex;
      }
    }
  }

  int modularWidth() {
    Set<Integer> seen = new HashSet<>();
    int kept = 0;
    for (int vertex = 0; vertex < size; vertex++) {
      kept |= seen.add(neighbours[vertex]) ? 1 << vertex : 0;
    }
    int[] widths = new int[kept + 1];
    for (int set = 1; set <= kept; set++) {
      widths[set] = size;
      for (int last = 0; last < size && (set & ~kept) == 0; last++) {
        if (has(set, last)) {
          int degree = Integer.bitCount(around(last, set) & kept & ~set);
          widths[set] = Math.min(widths[set], Math.max(widths[set ^ (1 << last)], degree));
        }
      }
    }
    return widths[kept];
  }

  /** The ends of the paths from the vertex whose inner vertices are in the set. */
  private int around(int vertex, int set) {
    int reached = neighbours[vertex];
    for (int round = 0; round < size; round++) {
      for (int inner = 0; inner < size; inner++) {
        reached |= has(reached & set, inner) ? neighbours[inner] : 0;
      }
    }
    return reached;
  }

  /** Tries every labelling of every set, as the union of every two parts. */
  int cliqueWidth() {
    int[] widths = new int[1 << size];
    for (int set = 1; set < widths.length; set++) {
      widths[set] = Integer.bitCount(set);
      label(set, 0, new int[size], 0, widths);
    }
    return widths[widths.length - 1];
  }

  private void label(int set, int vertex, int[] labels, int used, int[] widths) {
    if (used >= widths[set]) {
      return;
    } else if (vertex == size) {
      split(set, labels, used, widths);
    } else if (!has(set, vertex)) {
      label(set, vertex + 1, labels, used, widths);
    } else {
      for (int label = 0; label <= used; label++) {
        if (label == used || alike(vertex, Integer.numberOfTrailingZeros(labels[label]), ~set)) {
          labels[label] |= 1 << vertex;
          label(set, vertex + 1, labels, Math.max(used, label + 1), widths);
          labels[label] ^= 1 << vertex;
        }
      }
    }
  }

  private boolean alike(int one, int other, int among) {
    for (int vertex = 0; vertex < size; vertex++) {
      if (has(among, vertex) && edges[one][vertex] != edges[other][vertex]) {
        return false;
      }
    }
    return true;
  }

  /** An edge that no join of two labels can make must lie within one of the parts. */
  private void split(int set, int[] labels, int used, int[] widths) {
    int[] tied = Arrays.copyOf(neighbours, size);
    for (int one = 0; one < used; one++) {
      for (int other = 0; other < used; other++) {
        int joined = isComplete(labels[one], labels[other]) ? labels[other] : 0;
        for (int vertex = 0; vertex < size; vertex++) {
          tied[vertex] &= has(labels[one], vertex) ? ~joined : -1;
        }
      }
    }
    for (int part = (set - 1) & set; part > 0; part = (part - 1) & set) {
      int reached = 0;
      for (int vertex = 0; vertex < size; vertex++) {
        reached |= has(part, vertex) ? tied[vertex] : 0;
      }
      if ((reached & set & ~part) == 0) {
        int width = Math.max(used, Math.max(widths[part], widths[set ^ part]));
        widths[set] = Math.min(widths[set], width);
      }
    }
  }

  private boolean isComplete(int one, int other) {
    int sign = edges[Integer.numberOfTrailingZeros(one)][Integer.numberOfTrailingZeros(other)];
    for (int from = 0; from < size; from++) {
      for (int to = 0; to < size; to++) {
        if (has(one, from) && has(other, to) && edges[from][to] != sign) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean has(int set, int vertex) {
    return (set & (1 << vertex)) != 0;
  }
}
