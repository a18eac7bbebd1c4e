package org.branchwise.count.elimination;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.branchwise.count.arithmetic.Arithmetic;
import org.branchwise.formula.Budget;

/** Evaluates and multiplies {@link Factor}s. */
final class FactorAlgebra<T> {
  private final Remainders remainders;
  private final Arithmetic<T> arithmetic;
  private final Budget budget;
  private final Deque<Factor<T>> pending = new ArrayDeque<>();
  private final Deque<Factor<T>> pairs = new ArrayDeque<>();
  private final List<T> terms = new ArrayList<>();

  FactorAlgebra(Remainders remainders, Arithmetic<T> arithmetic, Budget budget) {
    this.remainders = remainders;
    this.arithmetic = arithmetic;
    this.budget = budget;
  }

  /** The product of the factors from an index on, at a tuple that has all their variables. */
  T productAt(List<Factor<T>> factors, int from, int tuple) {
    terms.clear();
    pushAll(factors, from);
    while (!pending.isEmpty()) {
      Factor<T> factor = pending.pop();
      int part = remainders.restrict(tuple, factor.scope);
      int exception = part == Remainders.NONE ? -1 : factor.exceptions.indexOf(part);
      T term = exception >= 0 ? factor.exceptions.value(exception) : factor.constant;
      budget.spend(8);
      if (arithmetic.isZero(term)) {
        pending.clear();
        return term;
      }
      if (term != arithmetic.one()) {
        terms.add(term);
      }
      if (exception < 0) {
        pushAll(factor.children, 0);
      }
    }
    return arithmetic.product(terms);
  }

  private void pushAll(List<Factor<T>> factors, int from) {
    for (int i = from; i < factors.size(); i++) {
      pending.push(factors.get(i));
    }
    budget.spend(factors.size() - from);
  }

  /**
   * Multiplies the default of {@code target} by a factor, which is used up. If their scopes are
   * equal, it multiplies the whole function.
   */
  void absorb(Factor<T> target, Factor<T> factor) {
    pairs.push(target);
    pairs.push(factor);
    while (!pairs.isEmpty()) {
      Factor<T> source = pairs.pop();
      Factor<T> parent = pairs.pop();
      Factor<T> twin = twinOf(source, parent);
      if (twin == source) {
        parent.children.add(source);
        continue;
      }
      boolean larger = twin.exceptions.size() > source.exceptions.size();
      twin.exceptions = larger ? product(twin, source) : product(source, twin);
      twin.deficits = null;
      twin.constant = arithmetic.multiply(twin.constant, source.constant);
      List<Factor<T>> fewer = source.children;
      if (fewer.size() > twin.children.size()) {
        fewer = twin.children;
        twin.children = source.children;
      }
      for (Factor<T> child : fewer) {
        pairs.push(twin);
        pairs.push(child);
      }
    }
  }

  /** The parent or the child of it with the same scope as {@code source}, or else the source. */
  private Factor<T> twinOf(Factor<T> source, Factor<T> parent) {
    if (parent.scope == source.scope) {
      return parent;
    }
    budget.spend(parent.children.size());
    for (Factor<T> child : parent.children) {
      if (child.scope == source.scope) {
        return child;
      }
    }
    return source;
  }

  /**
   * The exceptions of the product of two factors of one scope, made from those of the first. If the
   * second's default is a constant, only its own exceptions take time.
   */
  private Exceptions<T> product(Factor<T> large, Factor<T> small) {
    Exceptions<T> many = large.exceptions;
    Exceptions<T> few = small.exceptions;
    List<Factor<T>> first = List.of(large);
    for (int i = 0; i < few.size(); i++) {
      few.set(i, arithmetic.multiply(few.value(i), productAt(first, 0, few.tuple(i))));
    }
    for (int i = 0; !small.children.isEmpty() && i < many.size(); i++) {
      many.set(i, arithmetic.multiply(many.value(i), productAt(small.children, 0, many.tuple(i))));
    }
    many.multiplyAll(small.constant);
    for (int i = 0; i < few.size(); i++) {
      many.put(few.tuple(i), few.value(i));
    }
    return many;
  }
}
