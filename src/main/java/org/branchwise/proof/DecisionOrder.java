package org.branchwise.proof;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.branchwise.count.sat.Literals;
import org.branchwise.count.tape.Tape;
import org.branchwise.formula.Budget;

/**
 * The variables from a tape's root down, by the last node that uses each. Counters finish one part
 * before the next, so the variables of a part are also close together.
 */
final class DecisionOrder {
  private final int[] variables;
  private final int[] places;

  DecisionOrder(Tape tape, Budget budget) {
    int[] nodeUses = new int[tape.size()];
    long[] uses = new long[tape.variableCount()];
    nodeUses[tape.root()] = tape.root();
    for (int node = tape.root(); node >= 0; node--) {
      if (tape.kind(node) == Tape.Kind.LITERAL) {
        int variable = Math.abs(tape.literal(node)) - 1;
        uses[variable] = Math.max(uses[variable], nodeUses[node]);
      }
      int use = hasOnlyLeaves(tape, node) ? nodeUses[node] : node;
      for (int index = 0; index < tape.arity(node); index++) {
        int operand = tape.operand(node, index);
        nodeUses[operand] = Math.max(nodeUses[operand], use);
      }
      budget.spend(2L + tape.arity(node));
    }
    Arrays.setAll(uses, variable -> (-uses[variable] << 32) | variable);
    variables = Arrays.stream(uses).sorted().mapToInt(key -> (int) key).toArray();
    places = new int[variables.length];
    IntStream.range(0, variables.length).forEach(place -> places[variables[place]] = place);
  }

  /**
   * The product of some equivalent literals is made early, and stands for them where it is used.
   */
  private static boolean hasOnlyLeaves(Tape tape, int node) {
    int index = 0;
    while (index < tape.arity(node) && tape.kind(tape.operand(node, index)).isLeaf()) {
      index++;
    }
    return index == tape.arity(node) && tape.kind(node) == Tape.Kind.PRODUCT;
  }

  /** A literal's place among all literals; it is next to its negation. */
  int key(int literal) {
    return Literals.signedLike(Literals.positive(places[Literals.variable(literal)]), literal);
  }

  /** Some literals in this order, each once. */
  int[] sorted(int[] literals) {
    int[] keys = new int[literals.length];
    Arrays.setAll(keys, index -> key(literals[index]));
    Arrays.sort(keys);
    int size = 0;
    for (int key : keys) {
      int literal = Literals.signedLike(Literals.positive(variables[Literals.variable(key)]), key);
      if (size == 0 || keys[size - 1] != literal) {
        keys[size++] = literal;
      }
    }
    return size == keys.length ? keys : Arrays.copyOf(keys, size);
  }
}
