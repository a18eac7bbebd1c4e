package org.branchwise.acyclicity;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.branchwise.formula.Formula;
import org.branchwise.hypergraph.DisjointSets;
import org.branchwise.hypergraph.Incidence;

/**
 * Confirms an {@link AlphaObstacle} from its definition, without any code of the recognizers. It
 * reads only the lists of the obstacle's own vertices. Each method returns the fault, if any.
 */
public final class AlphaObstacleChecker {
  private AlphaObstacleChecker() {}

  public static Optional<String> check(Incidence graph, AlphaObstacle obstacle) {
    return check(Occurrences.of(graph), obstacle.border(), obstacle.inside());
  }

  /** Checks the table's column: the border's variables negated, and those of the inside. */
  public static Optional<String> checkVariables(Formula formula, int[] signed) {
    Occurrences.InClauses input = Occurrences.of(formula);
    return check(
        input,
        Arrays.stream(signed).filter(entry -> entry < 0).map(e -> input.vertexOf(-e)).toArray(),
        Arrays.stream(signed).filter(entry -> entry >= 0).map(input::vertexOf).toArray());
  }

  private static Optional<String> check(Occurrences input, int[] border, int[] inside) {
    BitSet listed = new BitSet();
    IntStream.concat(Arrays.stream(border), Arrays.stream(inside))
        .filter(vertex -> vertex >= 0 && vertex < input.vertexCount())
        .forEach(listed::set);
    if (listed.cardinality() != border.length + inside.length) {
      return Optional.of("a member does not occur or is repeated");
    }
    // A node that meets the inside gets the index from 1 of such a vertex.
    int[] marks = new int[input.nodeCount()];
    if (componentsOf(inside, input, marks) != 1) {
      return Optional.of("the inside is empty or not connected");
    }
    for (int vertex : border) {
      if (IntStream.range(input.start(vertex), input.end(vertex))
          .noneMatch(at -> marks[input.nodeAt(at)] > 0)) {
        return Optional.of(input.name(vertex) + " does not touch the inside");
      }
    }
    return checkHolders(input, border, marks);
  }

  private static int componentsOf(int[] inside, Occurrences input, int[] marks) {
    DisjointSets sets = new DisjointSets(inside.length);
    int components = inside.length;
    for (int i = 0; i < inside.length; i++) {
      for (int at = input.start(inside[i]); at < input.end(inside[i]); at++) {
        int node = input.nodeAt(at);
        components -= marks[node] > 0 && sets.union(i, marks[node] - 1) ? 1 : 0;
        marks[node] = i + 1;
      }
    }
    return components;
  }

  private static Optional<String> checkHolders(Occurrences input, int[] border, int[] marks) {
    int[] held = new int[marks.length];
    boolean covered = false;
    for (int vertex : border) {
      for (int at = input.start(vertex); at < input.end(vertex); at++) {
        int node = input.nodeAt(at);
        if (++held[node] == border.length) {
          if (marks[node] > 0) {
            return Optional.of("the whole border occurs together with the inside");
          }
          covered = true;
        }
      }
    }
    return covered ? Optional.empty() : Optional.of("the border does not occur together");
  }
}
