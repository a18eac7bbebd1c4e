package org.branchwise.acyclicity;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.branchwise.hypergraph.DisjointSets;
import org.branchwise.hypergraph.Incidence;

/**
 * Confirms a ring of claims in which each implies the next, and one denies another. Then the tree
 * that they speak of cannot exist. It uses no code of the recognizers. Each method returns the
 * fault, if any.
 */
public final class ContradictionChecker {
  private ContradictionChecker() {}

  /**
   * Rules out disjoint branches. A claim says, of two edges that meet, that the one lies above the
   * other. The rules all follow from this: an edge between two others holds all that they share.
   */
  public static Optional<String> checkBranches(Incidence graph, List<Claim> ring) {
    return checkRing(
        ring,
        edge -> edge >= 0 && edge < graph.edgeCount(),
        (given, next) -> followsInOrder(graph, downward(given), downward(next)));
  }

  /**
   * Rules out undirected paths. A <em>piece</em> is a largest set of edges that is connected
   * outside the centre, and so a subtree. A claim says that the pieces of two edges lie on the same
   * branch at the centre. Two pieces are <em>rivals</em> if each has an edge with some, but not
   * all, of what the other shares with the centre; neither can then lie beyond the other. A vertex
   * reaches only two branches, so a third piece with it is on the branch of exactly one of two
   * rivals.
   */
  public static Optional<String> checkPaths(Incidence graph, int centre, List<Claim> ring) {
    if (centre < 0 || centre >= graph.edgeCount()) {
      return Optional.of("the centre does not exist");
    }
    return checkRing(
        ring,
        edge -> edge >= 0 && edge < graph.edgeCount() && edge != centre,
        new Centre(graph, centre)::follows);
  }

  private static Optional<String> checkRing(
      List<Claim> ring, IntPredicate exists, BiPredicate<Claim, Claim> follows) {
    if (!ring.stream().allMatch(claim -> exists.test(claim.one()) && exists.test(claim.other()))) {
      return Optional.of("a claim is about no edge that it can be about");
    }
    for (int i = 0; i < ring.size(); i++) {
      if (!follows.test(ring.get(i), ring.get((i + 1) % ring.size()))) {
        return Optional.of("claim " + (i + 1) + " does not imply the next");
      }
    }
    Set<Claim> all = new HashSet<>(ring);
    return ring.stream().anyMatch(c -> all.contains(new Claim(c.one(), c.other(), !c.affirmed())))
        ? Optional.empty()
        : Optional.of("no claim denies another");
  }

  private static Claim downward(Claim claim) {
    return claim.affirmed()
        ? claim
        : new Claim(/* one= */ claim.other(), /* other= */ claim.one(), true);
  }

  private static boolean followsInOrder(Incidence graph, Claim given, Claim next) {
    int upper = given.one();
    int lower = given.other();
    if (next.one() == next.other() || shared(graph, next.one(), next.other()).findAny().isEmpty()) {
      return false;
    }
    if (next.one() == upper) {
      return !canBeBetween(graph, next.other(), upper, lower);
    }
    if (next.other() == lower) {
      return !canBeBetween(graph, upper, lower, next.one());
    }
    // Were both above the lower edge, one of them would be in the middle.
    return next.one() == lower
        && !canBeBetween(graph, upper, next.other(), lower)
        && !canBeBetween(graph, next.other(), upper, lower);
  }

  private static boolean canBeBetween(Incidence graph, int first, int middle, int last) {
    return shared(graph, first, last).allMatch(vertex -> graph.contains(middle, vertex));
  }

  private static IntStream shared(Incidence graph, int one, int other) {
    return graph.verticesOf(one).filter(vertex -> graph.contains(other, vertex));
  }

  /** The pieces around one edge. */
  private static final class Centre {
    private final DisjointSets sets;

    /** For each piece's representative, what each of its edges shares with the centre. */
    private final List<Set<Set<Integer>>> traces = new ArrayList<>();

    Centre(Incidence graph, int centre) {
      sets = new DisjointSets(graph.edgeCount() + graph.vertexCount());
      for (int edge = 0; edge < graph.edgeCount(); edge++) {
        for (int vertex :
            graph.verticesOf(edge).filter(v -> !graph.contains(centre, v)).toArray()) {
          sets.union(edge, graph.edgeCount() + vertex);
        }
      }
      IntStream.range(0, graph.edgeCount() + graph.vertexCount())
          .forEach(unused -> traces.add(new HashSet<>()));
      for (int edge = 0; edge < graph.edgeCount(); edge++) {
        traces
            .get(sets.find(edge))
            .add(shared(graph, edge, centre).boxed().collect(Collectors.toSet()));
      }
    }

    boolean follows(Claim given, Claim next) {
      return given.affirmed() != next.affirmed()
          && (keeps(given.one(), given.other(), next) || keeps(given.other(), given.one(), next));
    }

    private boolean keeps(int kept, int dropped, Claim next) {
      int added = next.one() == kept ? next.other() : next.one();
      Set<Integer> common = border(kept);
      common.retainAll(border(dropped));
      return (next.one() == kept || next.other() == kept)
          && !Collections.disjoint(common, border(added))
          && sets.find(dropped) != sets.find(added)
          && splits(dropped, border(added))
          && splits(added, border(dropped));
    }

    private boolean splits(int edge, Set<Integer> border) {
      return traces.get(sets.find(edge)).stream()
          .anyMatch(trace -> !Collections.disjoint(trace, border) && !trace.containsAll(border));
    }

    private Set<Integer> border(int edge) {
      Set<Integer> border = new HashSet<>();
      traces.get(sets.find(edge)).forEach(border::addAll);
      return border;
    }
  }
}
