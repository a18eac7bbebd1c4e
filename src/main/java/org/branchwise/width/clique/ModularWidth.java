package org.branchwise.width.clique;

import java.util.Arrays;
import org.branchwise.formula.Budget;
import org.branchwise.width.EliminationOrder;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the modular treewidth by the narrowest of a few orders of a {@link Contraction}, as its
 * checker measures them. The contracted graph is an induced subgraph of the incidence graph, so the
 * orders behind the incidence width do no worse on it.
 */
final class ModularWidth {
  /** Only a forest is narrower. */
  private static final int OF_A_CYCLE = 2;

  private final ContractionChecker checker;
  private int width = EliminationOrder.CAP + 1;
  private int @Nullable [] order;

  ModularWidth(IncidenceWidths.Part part, SignedGraph graph, Budget budget) {
    Contraction contraction = new Contraction(graph, budget);
    checker = new ContractionChecker(part.formula(), contraction.twins(), budget);
    if (contraction.isForest()) {
      offer(contraction.along(new int[0]));
      return;
    }
    int known = part.incidenceWidth().orElse(EliminationOrder.CAP);
    for (EliminationOrder given : part.orders()) {
      if (width > known && given.width().isPresent()) {
        offer(contraction.along(vertices(given, graph)));
      }
    }
    if (width > known) {
      offer(contraction.acyclicOrder());
    }
    if (width > OF_A_CYCLE && contraction.isMuchSmaller()) {
      offer(contraction.searchedOrder());
    }
  }

  /** An order of either graph as one of the incidence graph: missing clauses go first. */
  static int[] vertices(EliminationOrder given, SignedGraph graph) {
    int missing = graph.size() - given.size();
    int[] vertices = new int[graph.size()];
    Arrays.setAll(vertices, at -> at < missing ? given.size() + at : given.vertexAt(at - missing));
    return vertices;
  }

  private void offer(int[] candidate) {
    checker
        .width(candidate, width - 1)
        .ifPresent(
            narrower -> {
              width = narrower;
              order = candidate;
            });
  }

  /** The bound, or null past the cap. */
  @Nullable Integer width() {
    return order == null ? null : width;
  }

  /** The order behind the bound. */
  int @Nullable [] order() {
    return order;
  }
}
