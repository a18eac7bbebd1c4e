package org.branchwise.acyclicity;

import java.util.Arrays;
import java.util.BitSet;
import org.branchwise.formula.Budget;
import org.branchwise.hypergraph.Hypergraph;
import org.branchwise.hypergraph.Incidence;

/**
 * Three or more edges in a ring. Each vertex lies in the edge of its index and the next one, and in
 * no other edge of the ring. The arrays are not to be changed.
 */
public record BetaCycle(int[] edges, int[] vertices) {
  /** For each edge, the number from 1 of its first clause. */
  public int[] clauseNumbers(Hypergraph hypergraph) {
    return Arrays.stream(edges).map(edge -> hypergraph.firstClause(edge) + 1).toArray();
  }

  /**
   * Whether no edge holds three of the cycle's vertices. Without the other vertices the hypergraph
   * is then a graph with a cycle, and a join tree would have survived their deletion.
   */
  boolean rulesOutJoinTree(Incidence graph, Budget budget) {
    BitSet onCycle = new BitSet(graph.vertexCount());
    Arrays.stream(vertices).forEach(onCycle::set);
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      int held = 0;
      for (int at = graph.edgeStart(edge); at < graph.edgeEnd(edge); at++) {
        held += onCycle.get(graph.vertexAt(at)) ? 1 : 0;
      }
      if (held > 2) {
        return false;
      }
      budget.spend(graph.edgeSize(edge));
    }
    return true;
  }

  /** This cycle of a part, in the numbers of the whole. */
  BetaCycle inWhole(Incidence.Part part) {
    return new BetaCycle(part.edgesInWhole(edges), part.verticesInWhole(vertices));
  }
}
