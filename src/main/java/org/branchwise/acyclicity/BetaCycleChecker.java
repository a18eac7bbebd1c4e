package org.branchwise.acyclicity;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.branchwise.formula.Formula;
import org.branchwise.formula.IntList;
import org.branchwise.hypergraph.Incidence;

/**
 * Confirms a beta-cycle from its definition, in linear time and without any code of the
 * recognizers. Each method returns the fault, if any.
 */
public final class BetaCycleChecker {
  /** How many vertices have their edges looked up together. */
  private static final int BLOCK = 1 << 10;

  private BetaCycleChecker() {}

  public static Optional<String> check(Incidence graph, BetaCycle cycle) {
    // In the order of their numbers, the vertices' lists are read one after another.
    BitSet vertices = new BitSet();
    Arrays.stream(cycle.vertices())
        .filter(vertex -> vertex >= 0 && vertex < graph.vertexCount())
        .forEach(vertices::set);
    return check(Occurrences.of(graph), cycle.edges(), vertices);
  }

  /** Checks the table's column: clause numbers from 1, linked by any of the variables. */
  public static Optional<String> checkClauses(Formula formula, int[] clauseNumbers) {
    Occurrences input = Occurrences.of(formula);
    int[] ring = Arrays.stream(clauseNumbers).map(number -> number - 1).toArray();
    BitSet vertices = new BitSet();
    vertices.set(0, input.vertexCount());
    return check(input, ring, vertices);
  }

  private static Optional<String> check(Occurrences input, int[] ring, BitSet vertices) {
    if (ring.length < 3) {
      return Optional.of("it has fewer than three members");
    }
    int[] placeFromOne = new int[input.nodeCount()];
    for (int i = 0; i < ring.length; i++) {
      if (ring[i] < 0 || ring[i] >= placeFromOne.length || placeFromOne[ring[i]] != 0) {
        return Optional.of("member " + (i + 1) + " does not exist or is repeated");
      }
      placeFromOne[ring[i]] = i + 1;
    }
    BitSet linked = new BitSet(ring.length);
    IntList block = new IntList();
    for (int next = vertices.nextSetBit(0); next >= 0; block.clear()) {
      for (; next >= 0 && block.size() < BLOCK; next = vertices.nextSetBit(next + 1)) {
        block.add(next);
      }
      int[] placesFromOne = input.valuesAround(block.toArray(), placeFromOne);
      for (int i = 0, from = 0; i < block.size(); i++) {
        int to = from + input.end(block.get(i)) - input.start(block.get(i));
        int link = linkOf(placesFromOne, from, to, ring.length);
        if (link >= 0) {
          linked.set(link);
        }
        from = to;
      }
    }
    int gap = linked.nextClearBit(0);
    return gap < ring.length
        ? Optional.of("member " + (gap + 1) + " shares nothing with the next one alone")
        : Optional.empty();
  }

  /**
   * The index i if a vertex with these places lies in members i and i + 1 and in no other, or else
   * -1.
   */
  private static int linkOf(int[] placesFromOne, int from, int to, int length) {
    int members = 0;
    int low = length;
    int high = 0;
    for (int at = from; at < to; at++) {
      int place = placesFromOne[at] - 1;
      if (place >= 0) {
        members++;
        low = Math.min(low, place);
        high = Math.max(high, place);
      }
    }
    if (members != 2) {
      return -1;
    }
    return high == low + 1 ? low : high - low == length - 1 ? high : -1;
  }
}
