package org.branchwise.width.clique;

import java.util.Arrays;
import java.util.OptionalInt;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;

/**
 * Checks a witness of modular treewidth: that vertices said to be twins are, and how wide the tree
 * decomposition is that an elimination order gives the others.
 *
 * <p>A vertex's bag holds itself, its later neighbours, and the later vertices of its children's
 * bags; its parent is the first of those. The cost is linear in the formula and the bags.
 */
final class ContractionChecker {
  private static final int[] NO_BAG = {};

  private final Budget budget;
  private final int[] twins;
  private final int[] offsets;
  private final int[] adjacent;
  private final boolean valid;

  /** Takes, for each variable and then each clause, the twin that stands for it, or itself. */
  ContractionChecker(Formula formula, int[] twins, Budget budget) {
    this.budget = budget;
    this.twins = twins;
    int variables = formula.variableCount();
    int size = variables + formula.clauseCount();
    offsets = new int[size + 1];
    for (int clause = 0; clause < formula.clauseCount(); clause++) {
      offsets[variables + clause] = formula.length(clause);
      for (int position = formula.start(clause); position < formula.end(clause); position++) {
        offsets[Math.abs(formula.literalAt(position)) - 1]++;
      }
    }
    for (int vertex = 1; vertex <= size; vertex++) {
      offsets[vertex] += offsets[vertex - 1];
    }
    adjacent = new int[offsets[size]];
    for (int clause = 0; clause < formula.clauseCount(); clause++) {
      budget.spend(1L + formula.length(clause));
      for (int position = formula.start(clause); position < formula.end(clause); position++) {
        int variable = Math.abs(formula.literalAt(position)) - 1;
        adjacent[--offsets[variable]] = variables + clause;
        adjacent[--offsets[variables + clause]] = variable;
      }
    }
    valid = twins.length == size && twinsAgree();
  }

  private boolean twinsAgree() {
    int[] seenFor = new int[twins.length];
    for (int vertex = 0; vertex < twins.length; vertex++) {
      int twin = twins[vertex];
      if (twin == vertex) {
        continue;
      }
      if (twin < 0 || twin >= twins.length || twins[twin] != twin) {
        return false;
      }
      budget.spend(1L + offsets[vertex + 1] - offsets[vertex]);
      for (int index = offsets[vertex]; index < offsets[vertex + 1]; index++) {
        seenFor[adjacent[index]] = vertex + 1;
      }
      int matched = 0;
      for (int index = offsets[twin]; index < offsets[twin + 1]; index++) {
        if (seenFor[adjacent[index]] != vertex + 1) {
          return false;
        }
        seenFor[adjacent[index]] = 0;
        matched++;
      }
      if (matched != offsets[vertex + 1] - offsets[vertex]) {
        return false;
      }
    }
    return true;
  }

  /**
   * The width of an order of all vertices, in which those that a twin stands for are passed over.
   * It is empty past the limit, and if the twins or the order are not what they should be.
   */
  OptionalInt width(int[] order, int limit) {
    int size = twins.length;
    if (!valid || order.length != size) {
      return OptionalInt.empty();
    }
    int[] ranks = new int[size];
    for (int index = 0; index < size; index++) {
      int vertex = order[index];
      if (vertex < 0 || vertex >= size || ranks[vertex] != 0) {
        return OptionalInt.empty();
      }
      ranks[vertex] = twins[vertex] == vertex ? index + 1 : -1;
    }
    return widestBag(order, ranks, limit);
  }

  /** Bags and children are indexed by rank, from 1, and a bag lists the ranks of later vertices. */
  private OptionalInt widestBag(int[] order, int[] ranks, int limit) {
    int[][] bags = new int[order.length + 1][];
    int[] firstChild = new int[bags.length];
    int[] sibling = new int[bags.length];
    int[] inBagOf = new int[bags.length];
    int[] bag = new int[bags.length];
    int width = 0;
    for (int rank = 1; rank < bags.length && width <= limit; rank++) {
      int vertex = order[rank - 1];
      if (ranks[vertex] < 0) {
        continue;
      }
      int count = 0;
      budget.spend(1L + offsets[vertex + 1] - offsets[vertex]);
      for (int index = offsets[vertex]; index < offsets[vertex + 1]; index++) {
        count = include(ranks[adjacent[index]], rank, inBagOf, bag, count);
      }
      for (int child = firstChild[rank]; child != 0; child = sibling[child]) {
        budget.spend(bags[child].length);
        for (int member : bags[child]) {
          count = include(member, rank, inBagOf, bag, count);
        }
        bags[child] = NO_BAG;
      }
      width = Math.max(width, count);
      if (count > 1) {
        int parent = bag[0];
        for (int index = 1; index < count; index++) {
          parent = Math.min(parent, bag[index]);
        }
        bags[rank] = Arrays.copyOf(bag, count);
        sibling[rank] = firstChild[parent];
        firstChild[parent] = rank;
      }
    }
    return width <= limit ? OptionalInt.of(width) : OptionalInt.empty();
  }

  private static int include(int member, int rank, int[] inBagOf, int[] bag, int count) {
    if (member <= rank || inBagOf[member] == rank) {
      return count;
    }
    inBagOf[member] = rank;
    bag[count] = member;
    return count + 1;
  }
}
