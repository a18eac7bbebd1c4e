package org.branchwise.count.elimination;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.branchwise.count.arithmetic.Arithmetic;
import org.branchwise.formula.Budget;
import org.jspecify.annotations.Nullable;

/**
 * The products that are summed at one nest point: for each of its tuples, that of all the factors
 * whose scopes lie within the tuple's.
 *
 * <p>Between a tuple's parent and itself, no factor with the nest point has an exception that fits.
 * So the product is the parent's, times the constants and other children of those factors.
 *
 * <p>An exception of a long scope would meet all the results that wait under it, at each of its
 * variables. So it can also be found as the default less a <em>deficit</em>, the value of the
 * assignments that its own clauses exclude. A deficit follows from the last one by one product, and
 * a circuit then never evaluates the exceptions in between.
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

  /** From this tuple on: the product without the exceptions of its scope, and the difference. */
  private final int firstLongTuple;

  private final List<T> defaults = new ArrayList<>();
  private final List<T> deficits = new ArrayList<>();

  /** Starts with the whole clauses that begin at the variable. */
  NestPoint(
      int rank,
      int longScope,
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
    int firstLongScope = scopeEnd;
    while (firstLongScope > firstScope && remainders.size(firstLongScope - 1) >= longScope) {
      firstLongScope--;
    }
    firstLongTuple = 2 * remainders.firstRest(firstLongScope);
    products = new ArrayList<>(end - firstTuple);
    for (int tuple = firstTuple; tuple < end; tuple++) {
      T inherited = atParent(products, tuple);
      boolean whole = remainders.isWholeClause(tuple);
      products.add(whole ? arithmetic.zero() : inherited);
      if (tuple >= firstLongTuple) {
        defaults.add(inherited);
        deficits.add(whole ? inherited : arithmetic.zero());
      }
      budget.spend(1);
    }
  }

  /** The exceptions of the sum over the variable up to one scope, in a factor with no default. */
  Factor<T> sum(int scope, int variable) {
    int first = remainders.firstRest(scope);
    int end = remainders.firstRest(scope + 1);
    Exceptions<T> sums = new Exceptions<>(arithmetic, end - first);
    List<T> missing = 2 * first < firstLongTuple ? null : new ArrayList<>(end - first);
    for (int rest = first; rest < end; rest++) {
      if (missing == null) {
        sums.add(remainders.next(rest), sumAt(products, 2 * rest - firstTuple, variable));
      } else {
        int at = 2 * rest - firstLongTuple;
        T deficit = sumAt(deficits, at, variable);
        missing.add(deficit);
        sums.add(
            remainders.next(rest), arithmetic.subtract(sumAt(defaults, at, variable), deficit));
      }
      budget.spend(10);
    }
    Factor<T> sum = new Factor<>(remainders.nextScope(scope), arithmetic.one(), sums);
    sum.deficits = missing;
    return sum;
  }

  private T sumAt(List<T> values, int at, int variable) {
    return arithmetic.add(
        arithmetic.multiply(arithmetic.literal(-variable), values.get(at)),
        arithmetic.multiply(arithmetic.literal(variable), values.get(at + 1)));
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
    private final List<@Nullable T> ownDeficits =
        new ArrayList<>(Collections.nCopies(deficits.size(), null));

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
        evaluateExceptions(factor, factors.size() == 1);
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

    private void evaluateExceptions(Factor<T> factor, boolean alone) {
      Exceptions<T> exceptions = factor.exceptions;
      for (int i = 0; i < exceptions.size(); i++) {
        int tuple = exceptions.tuple(i);
        int at = tuple - firstTuple;
        if (alone) {
          T beside =
              nested
                  ? algebra.productAt(outermost.subList(0, outermost.size() - 1), 0, tuple)
                  : arithmetic.multiply(atParent(values, tuple), defaultsSinceParent(tuple));
          values.set(at, arithmetic.multiply(beside, exceptions.value(i)));
          if (tuple >= firstLongTuple && factor.deficits != null) {
            ownDeficits.set(
                tuple - firstLongTuple, arithmetic.multiply(beside, factor.deficits.get(i)));
          }
        } else if (!excepted[at]) {
          values.set(at, algebra.productAt(outermost, 0, tuple));
        }
        excepted[at] = true;
        budget.spend(4);
      }
    }

    private void evaluate(int rest) {
      T step = null;
      for (int tuple = 2 * rest; tuple < 2 * rest + 2; tuple++) {
        int at = tuple - firstTuple;
        if (!excepted[at] || tuple >= firstLongTuple) {
          step = step == null ? defaultsSinceParent(tuple) : step;
          T byDefault = arithmetic.multiply(atParent(values, tuple), step);
          if (!excepted[at]) {
            values.set(at, byDefault);
          }
          if (tuple >= firstLongTuple) {
            extendDeficit(tuple, byDefault);
          }
        }
        products.set(at, arithmetic.multiply(products.get(at), values.get(at)));
      }
      budget.spend(10);
    }

    /** D d - P p = (D - P) d + P (d - p). */
    private void extendDeficit(int tuple, T byDefault) {
      int at = tuple - firstLongTuple;
      T deficit = arithmetic.multiply(deficits.get(at), byDefault);
      if (excepted[tuple - firstTuple]) {
        T own = ownDeficits.get(at);
        own = own == null ? arithmetic.subtract(byDefault, values.get(tuple - firstTuple)) : own;
        deficit =
            arithmetic.add(deficit, arithmetic.multiply(products.get(tuple - firstTuple), own));
      }
      deficits.set(at, deficit);
      defaults.set(at, arithmetic.multiply(defaults.get(at), byDefault));
      budget.spend(5);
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
