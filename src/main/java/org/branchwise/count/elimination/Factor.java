package org.branchwise.count.elimination;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A function of the variables in a scope, given by a few exceptions and a default. The default is a
 * constant times the children, whose scopes are distinct proper subsets of this one.
 */
final class Factor<T> {
  final int scope;
  Exceptions<T> exceptions;
  T constant;
  List<Factor<T>> children = new ArrayList<>(0);

  /** If known: for each exception, by how much it falls short of the default. */
  @Nullable List<T> deficits;

  /** Set while a variable is eliminated, once a larger factor stands for this one. */
  boolean covered;

  Factor(int scope, T constant, Exceptions<T> exceptions) {
    this.scope = scope;
    this.constant = constant;
    this.exceptions = exceptions;
  }
}
