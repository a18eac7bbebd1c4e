package org.branchwise.count.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.branchwise.count.arithmetic.Arithmetic;
import org.branchwise.count.arithmetic.IntegerArithmetic;
import org.branchwise.count.arithmetic.ScaledInteger;
import org.branchwise.formula.Budget;

/**
 * The sweep of Sæther, Telle and Vatshelle over a {@link BranchTree}, where a clause may cross any
 * number of branches. For each context and effect that {@link JoinSearch} found, a node has the
 * value of the assignments to its variables that have this effect and, with the context, satisfy
 * its clauses. At ps-width k that takes O(k^3 (n + m)) sums and products.
 */
final class JoinSweep implements Sweep {
  private static final int STEPS_PER_OPERATION = 8;
  private static final int BYTES_PER_VALUE = 100;

  /** The product of two lengths in bits that takes one step to multiply. */
  private static final double BIT_PAIRS_PER_STEP = 32_768;

  private final BranchTree tree;
  private final Cut[] cuts;
  private final Budget budget;
  private double operations;
  private double steps;
  private double bytes;
  private long width;

  /** The traces at a node, by their numbers. */
  static final class Cut {
    int effects;
    int contexts;

    /** The node's effect, for each effect of its left child and within that of its right. */
    int[] effectOfPair = {};

    /** The node's context, for each context of its parent and within that effect of its sibling. */
    int[] contextOfPair = {};

    /** At a leaf, the context that satisfies all its clauses, or -1. */
    int satisfying;
  }

  JoinSweep(BranchTree tree, Cut[] cuts, Budget budget) {
    this.tree = tree;
    this.cuts = cuts;
    this.budget = budget;
    double[] variables = new double[tree.size()];
    double[] tableBytes = new double[tree.size()];
    double held = 0;
    for (int node = 0; node < tree.size(); node++) {
      Cut cut = cuts[node];
      double freed = 0;
      variables[node] = tree.variable(node) == BranchTree.NONE ? 0 : 1;
      if (!tree.isLeaf(node)) {
        double left = variables[tree.left(node)];
        double right = variables[tree.right(node)];
        double triples = (double) cut.contexts * cut.effectOfPair.length;
        variables[node] = left + right;
        operations += triples;
        steps += triples * (STEPS_PER_OPERATION + (left + 64) * (right + 64) / BIT_PAIRS_PER_STEP);
        freed = tableBytes[tree.left(node)] + tableBytes[tree.right(node)];
      }
      tableBytes[node] =
          (BYTES_PER_VALUE + variables[node] / Byte.SIZE) * cut.contexts * cut.effects;
      bytes = Math.max(bytes, held + tableBytes[node]);
      held += tableBytes[node] - freed;
      width = Math.max(width, Math.max(cut.contexts, cut.effects));
    }
  }

  @Override
  public long operations() {
    return (long) operations;
  }

  @Override
  public long width() {
    return width;
  }

  @Override
  public long steps() {
    return (long) steps;
  }

  @Override
  public long bytes() {
    return (long) bytes;
  }

  @Override
  public Optional<ScaledInteger> directly(IntegerArithmetic integers) {
    return Optional.of(in(integers));
  }

  @Override
  public <T> T in(Arithmetic<T> arithmetic) {
    List<List<T>> tables = new ArrayList<>();
    long[] sizes = new long[tree.size()];
    long held = 0;
    for (int node = 0; node < tree.size(); node++) {
      Cut cut = cuts[node];
      List<T> table =
          new ArrayList<>(Collections.nCopies(cut.contexts * cut.effects, arithmetic.zero()));
      int variable = tree.variable(node) + 1;
      if (!tree.isLeaf(node)) {
        List<T> left = tables.set(tree.left(node), List.of());
        join(node, left, tables.set(tree.right(node), List.of()), table, arithmetic);
      } else if (variable > 0) {
        table.set(0, arithmetic.literal(-variable));
        addTo(table, cut.effects - 1, arithmetic.literal(variable), arithmetic);
      } else if (cut.satisfying >= 0) {
        table.set(cut.satisfying, arithmetic.one());
      }
      tables.add(table);
      sizes[node] = table.stream().mapToLong(arithmetic::bytes).sum();
      budget.requireMemory(held + sizes[node], "a sweep");
      held +=
          sizes[node] - (tree.isLeaf(node) ? 0 : sizes[tree.left(node)] + sizes[tree.right(node)]);
    }
    return tables.get(tree.size() - 1).get(0);
  }

  /** A table is listed by context, and within that by effect. */
  private <T> void join(int node, List<T> lefts, List<T> rights, List<T> table, Arithmetic<T> in) {
    Cut cut = cuts[node];
    Cut left = cuts[tree.left(node)];
    Cut right = cuts[tree.right(node)];
    for (int context = 0; context < cut.contexts; context++) {
      for (int i = 0; i < left.effects; i++) {
        int rightRow = right.contextOfPair[context * left.effects + i] * right.effects;
        for (int j = 0; j < right.effects; j++) {
          T first = lefts.get(left.contextOfPair[context * right.effects + j] * left.effects + i);
          T second = rights.get(rightRow + j);
          if (!in.isZero(first) && !in.isZero(second)) {
            int entry = context * cut.effects + cut.effectOfPair[i * right.effects + j];
            addTo(table, entry, in.multiply(first, second), in);
          }
        }
        budget.spend((long) STEPS_PER_OPERATION * right.effects);
      }
    }
  }

  private static <T> void addTo(List<T> table, int entry, T term, Arithmetic<T> arithmetic) {
    T sum = table.get(entry);
    table.set(entry, arithmetic.isZero(sum) ? term : arithmetic.add(sum, term));
  }
}
