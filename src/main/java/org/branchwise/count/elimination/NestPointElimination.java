package org.branchwise.count.elimination;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.branchwise.count.arithmetic.Arithmetic;
import org.branchwise.formula.Budget;
import org.jspecify.annotations.Nullable;

/** One run of the {@link BetaAcyclicCounter}, in one arithmetic. */
final class NestPointElimination<T> {
  private final Remainders remainders;
  private final int[] variables;
  private final Arithmetic<T> arithmetic;
  private final FactorAlgebra<T> algebra;
  private final Comparator<Factor<T>> byScope = Comparator.comparingInt(factor -> factor.scope);
  private final int longScope;
  private final Budget budget;

  /** The factors that are no other's child, under the rank of their first variable. */
  private final List<@Nullable List<Factor<T>>> buckets;

  /** The values of the components that are finished. */
  private final List<T> finished = new ArrayList<>();

  /** Exceptions on {@code longScope} or more variables are found by subtraction. */
  NestPointElimination(
      Remainders remainders,
      int[] variables,
      int longScope,
      Arithmetic<T> arithmetic,
      Budget budget) {
    this.longScope = longScope;
    this.remainders = remainders;
    this.variables = variables;
    this.arithmetic = arithmetic;
    this.budget = budget;
    algebra = new FactorAlgebra<>(remainders, arithmetic, budget);
    buckets = new ArrayList<>(Collections.nCopies(variables.length, null));
  }

  T count() {
    for (int rank : Postorder.of(remainders.eliminationTree())) {
      NestPoint<T> point =
          new NestPoint<>(rank, longScope, remainders, arithmetic, algebra, budget);
      List<Factor<T>> bucket = buckets.set(rank, null);
      sumOut(rank, point, bucket == null ? List.of() : gather(bucket, rank, point));
      budget.spend(40);
    }
    return arithmetic.product(finished);
  }

  private void file(Factor<T> factor) {
    int rank = remainders.rank(factor.scope);
    List<Factor<T>> bucket = buckets.get(rank);
    if (bucket == null) {
      bucket = new ArrayList<>(2);
      buckets.set(rank, bucket);
    }
    bucket.add(factor);
  }

  /** Multiplies by the bucket, and lists all factors with the variable, at any depth, by scope. */
  private List<Factor<T>> gather(List<Factor<T>> bucket, int rank, NestPoint<T> point) {
    bucket.sort(byScope);
    joinEqualScopes(bucket);
    List<Factor<T>> chain = new ArrayList<>();
    List<Factor<T>> single = new ArrayList<>();
    for (Factor<T> top : bucket) {
      List<Factor<T>> tree = withDescendants(top, rank);
      if (tree.size() > 1) {
        point.multiplyBy(tree, true);
      } else {
        single.add(top);
      }
      chain.addAll(tree);
    }
    if (!single.isEmpty()) {
      point.multiplyBy(single, false);
    }
    chain.sort(byScope);
    return chain;
  }

  private List<Factor<T>> withDescendants(Factor<T> top, int rank) {
    List<Factor<T>> tree = new ArrayList<>(List.of(top));
    for (int i = 0; i < tree.size(); i++) {
      for (Factor<T> child : tree.get(i).children) {
        if (remainders.rank(child.scope) == rank) {
          tree.add(child);
        }
      }
      budget.spend(8 + tree.get(i).children.size());
    }
    tree.sort(byScope);
    return tree;
  }

  /** Joins neighbours in rounds, so that no exception is visited more than log n times. */
  private void joinEqualScopes(List<Factor<T>> sorted) {
    for (int before = Integer.MAX_VALUE; sorted.size() < before; ) {
      before = sorted.size();
      int kept = 0;
      for (int i = 0; i < before; i++) {
        Factor<T> factor = sorted.get(i);
        if (i + 1 < before && sorted.get(i + 1).scope == factor.scope) {
          algebra.absorb(factor, sorted.get(++i));
        }
        sorted.set(kept++, factor);
      }
      sorted.subList(kept, before).clear();
    }
  }

  /** Makes a factor for each scope, with the one before in its default, and files the last. */
  private void sumOut(int rank, NestPoint<T> point, List<Factor<T>> chain) {
    T constant = arithmetic.either(variables[rank]);
    Factor<T> inner = null;
    int next = 0;
    for (int scope = remainders.firstScope(rank); scope < remainders.scopeEnd(rank); scope++) {
      int from = next;
      while (next < chain.size() && chain.get(next).scope == scope) {
        next++;
      }
      Factor<T> sum = point.sum(scope, variables[rank]);
      if (sum.scope == Remainders.NONE) {
        constant = sum.exceptions.value(0);
      } else {
        sum.constant = inner == null ? constant : arithmetic.one();
        adoptDefaults(sum, chain.subList(from, next), rank, inner);
        inner = sum;
      }
    }
    if (inner == null) {
      finished.add(constant);
    } else {
      file(inner);
    }
  }

  /**
   * The new default is the previous sum times the old defaults without the variable. Children of
   * the sum's own scope come last, because they bring exceptions, which must see the whole default.
   */
  private void adoptDefaults(
      Factor<T> sum, List<Factor<T>> olds, int rank, @Nullable Factor<T> inner) {
    List<Factor<T>> sameScope = new ArrayList<>(0);
    for (Factor<T> old : olds) {
      sum.constant = arithmetic.multiply(old.constant, sum.constant);
      boolean distinct = sum.children.isEmpty();
      for (Factor<T> child : old.children) {
        if (child.scope == sum.scope) {
          sameScope.add(child);
        } else if (remainders.rank(child.scope) != rank) {
          if (distinct) {
            sum.children.add(child);
          } else {
            algebra.absorb(sum, child);
          }
        }
      }
    }
    if (inner != null) {
      algebra.absorb(sum, inner);
    }
    if (!sameScope.isEmpty()) {
      Exceptions<T> sums = sum.exceptions;
      sum.exceptions = new Exceptions<>(arithmetic, 0);
      sameScope.forEach(child -> algebra.absorb(sum, child));
      for (int i = 0; i < sums.size(); i++) {
        sum.exceptions.put(sums.tuple(i), sums.value(i));
      }
    }
  }
}
