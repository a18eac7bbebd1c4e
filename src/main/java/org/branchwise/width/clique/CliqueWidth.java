package org.branchwise.width.clique;

import org.branchwise.formula.Budget;
import org.branchwise.width.EliminationOrder;
import org.jspecify.annotations.Nullable;

/**
 * Finds an {@link Expression} of few labels: prunes the graph, and builds its core both along an
 * elimination order and along a {@link LinearLayout}.
 *
 * <p>Along an order of width w, each vertex is united with the subtrees below it one at a time. The
 * labels are then the vertex, the subsets of the w later vertices in its bag, and the subsets of a
 * child's bag that hold the vertex: at most 3 * 2^(w-1) + 1, and 5 * 3^(w-1) + 1 with signs.
 */
final class CliqueWidth {
  /** A long cycle needs this many labels, so a search for fewer would seldom find them. */
  private static final int NARROW = 4;

  private static final long STEPS_PER_EDGE = 256;

  /** A vertex costs a few steps for each label, which a small but wide core needs besides. */
  private static final long STEPS_PER_CORE = 4_000_000;

  /** On a large core the layout gets fewer steps for each edge, and these besides. */
  private static final long SPARE_STEPS = 50_000_000;

  private static final long STEPS_PER_EDGE_OF_MANY = 64;

  /** The most edges for each vertex of a sparse core. */
  private static final double SPARSE = 2.5;

  private final SignedGraph graph;
  private final Pruning pruning;
  private final Budget budget;

  CliqueWidth(SignedGraph graph, Budget budget) {
    this(graph, new Pruning(graph, budget), budget);
  }

  private CliqueWidth(SignedGraph graph, Pruning pruning, Budget budget) {
    this.graph = graph;
    this.pruning = pruning;
    this.budget = budget;
  }

  /** The search for the same graph with its signs. */
  CliqueWidth withSigns(SignedGraph signed) {
    return new CliqueWidth(
        signed, pruning.foundTwins() ? new Pruning(signed, budget) : pruning, budget);
  }

  /**
   * Whether a search without signs would hardly better this one: the core is sparse, and signs keep
   * no twins apart.
   */
  boolean standsFor(CliqueWidth unsigned) {
    long edges = pruning.coreEdges();
    return edges > 0
        && edges == unsigned.pruning.coreEdges()
        && edges <= SPARSE * pruning.coreVertices();
  }

  /**
   * The best expression found within the cap, if any.
   *
   * @param order an elimination order of all vertices, if a narrow one is known
   * @param enough a width that need not be bettered
   */
  @Nullable Expression find(int @Nullable [] order, int enough) {
    long edges = pruning.coreEdges();
    if (edges == 0) {
      return pruned().build();
    }
    Expression best = order == null ? null : alongTree(order);
    if (best != null && best.width() <= Math.max(NARROW, enough)) {
      return best;
    }
    int limit = best == null ? EliminationOrder.CAP : best.width() - 1;
    long steps = Math.min(STEPS_PER_EDGE * edges, STEPS_PER_EDGE_OF_MANY * edges + SPARE_STEPS);
    int[] layout = LinearLayout.find(graph, pruning, limit, STEPS_PER_CORE + steps, budget);
    return layout == null ? best : alongLine(layout);
  }

  /** The most labels without signs along an order of this width; 0 where there is none. */
  static double promised(@Nullable Integer treewidth) {
    return treewidth == null ? 0 : Math.scalb(3.0, treewidth - 1) + 1;
  }

  private ExpressionBuilder pruned() {
    ExpressionBuilder builder = new ExpressionBuilder(graph, EliminationOrder.CAP, budget);
    pruning.replay(builder);
    return builder;
  }

  private @Nullable Expression alongLine(int[] layout) {
    ExpressionBuilder builder = pruned();
    for (int vertex : layout) {
      builder.unite(layout[0], vertex);
    }
    return builder.build();
  }

  /** The subtree with the most labels goes first, while the vertex brings only its own. */
  private @Nullable Expression alongTree(int[] order) {
    ExpressionBuilder builder = pruned();
    boolean[] done = new boolean[graph.size()];
    for (int position = 0; position < order.length && !builder.hasFailed(); position++) {
      int vertex = order[position];
      if (pruning.coreDegree(vertex) == 0) {
        continue;
      }
      budget.spend(2L * graph.degree(vertex));
      int widest = vertex;
      int most = 0;
      for (int edge = graph.start(vertex); edge < graph.end(vertex); edge++) {
        int other = graph.neighbour(edge);
        if (done[other] && builder.labels(other) > most) {
          widest = other;
          most = builder.labels(other);
        }
      }
      builder.unite(vertex, widest);
      for (int edge = graph.start(vertex); edge < graph.end(vertex); edge++) {
        if (done[graph.neighbour(edge)]) {
          builder.unite(vertex, graph.neighbour(edge));
        }
      }
      done[vertex] = true;
    }
    return builder.build();
  }
}
