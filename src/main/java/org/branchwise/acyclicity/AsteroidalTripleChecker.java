package org.branchwise.acyclicity;

import java.util.Arrays;
import java.util.Optional;
import org.branchwise.hypergraph.DisjointSets;
import org.branchwise.hypergraph.Incidence;

/**
 * Confirms three edges of which any two are connected by vertices outside the third, so that there
 * is no join path. It takes almost linear time and no code of the recognizers.
 */
public final class AsteroidalTripleChecker {
  private AsteroidalTripleChecker() {}

  /** The fault, if any. */
  public static Optional<String> check(Incidence graph, int[] triple) {
    long edges =
        Arrays.stream(triple).filter(e -> e >= 0 && e < graph.edgeCount()).distinct().count();
    if (triple.length != 3 || edges != 3) {
      return Optional.of("it is not three edges");
    }
    for (int i = 0; i < 3; i++) {
      DisjointSets sets = new DisjointSets(graph.edgeCount());
      for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
        if (!graph.contains(triple[i], vertex)) {
          for (int at = graph.vertexStart(vertex) + 1; at < graph.vertexEnd(vertex); at++) {
            sets.union(graph.edgeAt(at - 1), graph.edgeAt(at));
          }
        }
      }
      if (sets.find(triple[(i + 1) % 3]) != sets.find(triple[(i + 2) % 3])) {
        return Optional.of("member " + (i + 1) + " separates the other two");
      }
    }
    return Optional.empty();
  }
}
