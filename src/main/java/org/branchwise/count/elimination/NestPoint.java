package org.branchwise.count.elimination;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.branchwise.count.arithmetic.Arithmetic;
import org.branchwise.formula.Budget;

/**
 * The products that are summed at one nest point: for each of its tuples, that of all the factors
 * whose scopes lie within the tuple's.
 *
 * <p>Between a tuple's parent and itself, no factor with the nest point has an exception that fits.
 * So the product is the parent's, times the constants and other children of those factors.
 */
final class NestPoint<T> {
  private final Remainders remainders;
  private final Arithmetic<T> arithmetic;
  private final FactorAlgebra<T> algebra;
  private final Budget budget;
  private final int rank;
  private final int firstScope;
  private final int scopeEnd;
  private final int firstTuple;
  private final List<T> products;

  /** Starts with the whole clauses that begin at the variable. */
  NestPoint(
      int rank,
      Remainders remainders,
      Arithmetic<T> arithmetic,
      FactorAlgebra<T> algebra,
      Budget budget) {
    this.rank = rank;
    this.remainders = remainders;
    this.arithmetic = arithmetic;
    this.algebra = algebra;
    this.budget = budget;
    firstScope = remainders.firstScope(rank);
    scopeEnd = remainders.scopeEnd(rank);
    firstTuple = 2 * remainders.firstRest(firstScope);
    int end = 2 * remainders.firstRest(scopeEnd);
    products = new ArrayList<>(end - firstTuple);
    for (int tuple = firstTuple; tuple < end; tuple++) {
      products.add(remainders.isWholeClause(tuple) ? arithmetic.zero() : atParent(products, tuple));
    }
    budget.spend(end - firstTuple);
  }

  T productAt(int tuple) {
    return products.get(tuple - firstTuple);
  }

  private T atParent(List<T> values, int tuple) {
    int parent = remainders.parent(tuple >> 1);
    return parent == Remainders.NONE
        ? arithmetic.one()
        : values.get(2 * parent + (tuple & 1) - firstTuple);
  }

  /**
   * Multiplies by some factors that hold the variable, in the order of their scopes.
   *
   * @param nested true for one factor with its descendants that hold the variable, and false for
   *     factors of distinct scopes that have none
   */
  void multiplyBy(List<Factor<T>> factors, boolean nested) {
    Pass pass = new Pass(nested);
    int next = 0;
    for (int scope = factors.get(0).scope; scope < scopeEnd; scope++) {
      int from = next;
      while (next < factors.size() && factors.get(next).scope == scope) {
        next++;
      }
      pass.visit(scope, factors.subList(from, next));
    }
  }

  /** One climb through the scopes. */
  private final class Pass {
    private final boolean nested;
    private final List<T> values =
        new ArrayList<>(Collections.nCopies(products.size(), arithmetic.one()));
    private final boolean[] excepted = new boolean[products.size()];

    /** The factors so far that no other stands for. */
    private final List<Factor<T>> outermost = new ArrayList<>(1);

    // The defaults so far without the variable, and how far each scope has taken them.
    private final RunningProduct<T> constants = new RunningProduct<>(arithmetic);
    private final List<Factor<T>> others = new ArrayList<>();
    private final int[] constantEnds = new int[scopeEnd - firstScope];
    private final int[] otherEnds = new int[scopeEnd - firstScope];

    Pass(boolean nested) {
      this.nested = nested;
    }

    void visit(int scope, List<Factor<T>> factors) {
      if (nested && !factors.isEmpty()) {
        cover(factors);
      }
      for (Factor<T> factor : factors) {
        evaluateExceptions(factor.exceptions);
      }
      for (Factor<T> factor : factors) {
        constants.append(factor.constant);
        for (Factor<T> child : factor.children) {
          if (remainders.rank(child.scope) != rank) {
            others.add(child);
          }
        }
      }
      constantEnds[scope - firstScope] = constants.end();
      otherEnds[scope - firstScope] = others.size();
      for (int rest = remainders.firstRest(scope); rest < remainders.firstRest(scope + 1); rest++) {
        evaluate(rest);
      }
    }

    private void cover(List<Factor<T>> factors) {
      for (Factor<T> factor : factors) {
        for (Factor<T> child : factor.children) {
          child.covered = remainders.rank(child.scope) == rank;
        }
      }
      budget.spend(outermost.size());
      outermost.removeIf(other -> other.covered);
      outermost.addAll(factors);
    }

    private void evaluateExceptions(Exceptions<T> exceptions) {
      for (int i = 0; i < exceptions.size(); i++) {
        int tuple = exceptions.tuple(i);
        if (!excepted[tuple - firstTuple]) {
          T value = exceptions.value(i);
          if (!nested) {
            T before = arithmetic.multiply(atParent(values, tuple), defaultsSinceParent(tuple));
            value = arithmetic.multiply(before, value);
          } else if (outermost.size() > 1) {
            value = algebra.productAt(outermost, 0, tuple);
          }
          excepted[tuple - firstTuple] = true;
          values.set(tuple - firstTuple, value);
        }
        budget.spend(4);
      }
    }

    private void evaluate(int rest) {
      T defaults = null;
      for (int tuple = 2 * rest; tuple < 2 * rest + 2; tuple++) {
        int at = tuple - firstTuple;
        if (!excepted[at]) {
          defaults = defaults == null ? defaultsSinceParent(tuple) : defaults;
          values.set(at, arithmetic.multiply(atParent(values, tuple), defaults));
        }
        products.set(at, arithmetic.multiply(products.get(at), values.get(at)));
      }
      budget.spend(10);
    }

    private T defaultsSinceParent(int tuple) {
      int parent = remainders.parent(tuple >> 1);
      int level = parent == Remainders.NONE ? -1 : remainders.scopeOfRest(parent) - firstScope;
      T constant = constants.since(level < 0 ? 0 : constantEnds[level]);
      int from = level < 0 ? 0 : otherEnds[level];
      return from == others.size()
          ? constant
          : arithmetic.multiply(constant, algebra.productAt(others, from, tuple));
    }
  }
}
