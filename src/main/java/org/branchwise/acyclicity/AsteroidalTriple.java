package org.branchwise.acyclicity;

import static org.branchwise.acyclicity.Decomposition.ROOT;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;
import org.branchwise.hypergraph.Incidence;

/**
 * Finds three edges of which any two are connected by vertices outside the third. None can lie
 * between the others on a join path, and by Tucker's theorem there are such edges whenever there is
 * no join path.
 *
 * <p>List a join tree with parents first, and take its shortest prefix without a join path. The
 * last edge is a leaf, so no connection needs it, and it must belong to every triple there. Three
 * such searches, each of which lists the edges found so far first, name a triple in O(N log² N).
 */
final class AsteroidalTriple {
  private AsteroidalTriple() {}

  /** An unchecked triple, for a hypergraph that is alpha-acyclic and has no join path. */
  static int[] find(Incidence graph, Budget budget) {
    int[] all = IntStream.range(0, graph.edgeCount()).toArray();
    int[] prefix = shortestFault(graph, searchOrder(graph, all, ROOT, budget), budget);
    int first = prefix[prefix.length - 1];
    // Searched from its last edge, the prefix becomes the component that is at fault.
    prefix = shortestFault(graph, searchOrder(graph, reversed(prefix), ROOT, budget), budget);
    int second = prefix[prefix.length - 1];
    prefix = shortestFault(graph, searchOrder(graph, prefix, prefix.length - 1, budget), budget);
    return new int[] {first, second, prefix[prefix.length - 1]};
  }

  /** The edges in the order of a join tree from the first; the path to one index goes ahead. */
  private static int[] searchOrder(Incidence graph, int[] edges, int ahead, Budget budget) {
    Incidence.Part part = graph.select(edges, budget);
    SearchTree tree = SearchTree.ofAll(part.incidence(), budget);
    BitSet onPath = new BitSet();
    for (int edge = ahead; edge != ROOT; edge = tree.parent(edge)) {
      onPath.set(edge);
    }
    IntList order = new IntList();
    IntStream.range(0, tree.size()).map(tree::edgeAt).filter(onPath::get).forEach(order::add);
    IntStream.range(0, tree.size())
        .map(tree::edgeAt)
        .filter(e -> !onPath.get(e))
        .forEach(order::add);
    return part.edgesInWhole(order.toArray());
  }

  private static int[] shortestFault(Incidence graph, int[] order, Budget budget) {
    int sound = 0;
    int faulty = order.length;
    while (sound + 1 < faulty) {
      int length = Math.min(2 * sound + 3, (sound + faulty) >>> 1);
      Incidence prefix = graph.select(Arrays.copyOf(order, length), budget).incidence();
      if (JoinPath.find(prefix, budget) == null) {
        faulty = length;
      } else {
        sound = length;
      }
    }
    return Arrays.copyOf(order, faulty);
  }

  private static int[] reversed(int[] items) {
    return IntStream.range(0, items.length).map(i -> items[items.length - 1 - i]).toArray();
  }
}
