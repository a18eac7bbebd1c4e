package org.branchwise.acyclicity;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.branchwise.formula.Budget;
import org.branchwise.hypergraph.Incidence;

/** Refutes disjoint branches by the rules of {@link ContradictionChecker#checkBranches}. */
final class OrderClaims {
  private final Incidence graph;
  private final Budget budget;

  private OrderClaims(Incidence graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
  }

  static Optional<Refutation> refute(Incidence graph, Budget budget) {
    OrderClaims rules = new OrderClaims(graph, budget);
    Implications search = new Implications(rules::follow, budget);
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      for (int other : rules.neighbours(edge)) {
        List<Claim> ring = search.contradictionAt(edge, other);
        if (!ring.isEmpty()) {
          Certificates.require("contradiction", ContradictionChecker.checkBranches(graph, ring));
          return Optional.of(new Refutation.NoRoot(ring));
        }
      }
    }
    return Optional.empty();
  }

  private void follow(Claim claim, Consumer<Claim> implied) {
    int upper = claim.affirmed() ? claim.one() : claim.other();
    int lower = claim.affirmed() ? claim.other() : claim.one();
    for (int third : neighbours(upper)) {
      if (third != lower && !mayPart(upper, third, lower)) {
        implied.accept(above(upper, third));
      }
    }
    for (int third : neighbours(lower)) {
      if (third != upper && !mayPart(lower, upper, third)) {
        implied.accept(above(third, lower));
      }
      if (third != upper && !mayPart(third, upper, lower) && !mayPart(upper, third, lower)) {
        implied.accept(above(lower, third));
      }
    }
  }

  private static Claim above(int upper, int lower) {
    return Implications.claim(upper, lower, upper < lower);
  }

  /** Whether the middle edge holds all that the other two share. */
  private boolean mayPart(int middle, int one, int other) {
    budget.spend(graph.edgeSize(one));
    return graph
        .verticesOf(one)
        .allMatch(v -> !graph.contains(other, v) || graph.contains(middle, v));
  }

  private int[] neighbours(int edge) {
    budget.spend(graph.verticesOf(edge).mapToLong(graph::degree).sum());
    IntStream all = graph.verticesOf(edge).flatMap(graph::edgesOf);
    return all.filter(other -> other != edge).distinct().toArray();
  }
}
