package org.branchwise.acyclicity;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.branchwise.formula.IntList;
import org.branchwise.hypergraph.Hypergraph;
import org.branchwise.hypergraph.Incidence;

/**
 * Vertices that rule out a join tree. The inside is connected, and each vertex of the border shares
 * an edge with it. Some edge holds the whole border, but none that meets the inside does.
 *
 * <p>In a join tree the edges that meet the inside would form a subtree, and the one nearest to the
 * border's edge would hold the border. The arrays are not to be changed.
 */
public record AlphaObstacle(int[] border, int[] inside) {
  /** The border's variables negated, and then those of the inside. */
  public int[] signedVariables(Hypergraph hypergraph) {
    return IntStream.concat(
            Arrays.stream(border).map(vertex -> -hypergraph.variables().variableAt(vertex)),
            Arrays.stream(inside).map(hypergraph.variables()::variableAt))
        .toArray();
  }

  /**
   * From the edge at which a search failed, in O(N log N). No edge taken so far holds its
   * attachment. While that is so of the border, its youngest vertex goes inside, and the new border
   * is the attachment of the edge that brought it in, with one vertex that this edge lacks. The
   * search preferred that edge, so none that was still waiting holds as much.
   */
  static AlphaObstacle behind(SearchTree tree, int failed) {
    IntList border = new IntList();
    IntList inside = new IntList();
    tree.attachment(failed, border);
    while (true) {
      int youngest = border.get(0);
      for (int i = 1; i < border.size(); i++) {
        youngest = tree.seenAt(border.get(i)) > tree.seenAt(youngest) ? border.get(i) : youngest;
      }
      int edge = tree.edgeAt(tree.seenAt(youngest));
      int held = 0;
      while (held < border.size() && tree.graph().contains(edge, border.get(held))) {
        held++;
      }
      if (held == border.size()) {
        return new AlphaObstacle(border.toArray(), inside.toArray());
      }
      int lacking = border.get(held);
      inside.add(youngest);
      tree.attachment(edge, border);
      border.add(lacking);
    }
  }

  /** From a cycle of which no edge holds three vertices. */
  static AlphaObstacle along(BetaCycle cycle) {
    int[] ring = cycle.vertices();
    return new AlphaObstacle(Arrays.copyOf(ring, 2), Arrays.copyOfRange(ring, 2, ring.length));
  }

  /** This obstacle of a part, in the numbers of the whole. */
  AlphaObstacle inWhole(Incidence.Part part) {
    return new AlphaObstacle(part.verticesInWhole(border), part.verticesInWhole(inside));
  }
}
