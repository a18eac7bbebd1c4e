package org.branchwise.backdoor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.branchwise.formula.Formula;

/** Formulas with disjoint branches, to whose clauses a few further variables are added. */
final class Planted {
  enum Base {
    CHAIN,
    TREE,
    BUSH,
    LONG_CLAUSES,
    WINDOWS,
    WIDE_WINDOWS,
    RANDOM_BRANCHES
  }

  private final List<List<Integer>> clauses = new ArrayList<>();
  private final Random random;
  private int variables;

  Planted(Base base, int literals, Random random) {
    this.random = random;
    switch (base) {
      case CHAIN -> windows(2, 1, literals);
      case TREE -> tree(false, literals);
      case BUSH -> tree(true, literals);
      case LONG_CLAUSES -> windows(60, 57, literals);
      case WINDOWS -> windows(4, 1, literals);
      case WIDE_WINDOWS -> windows(80, 1, literals);
      case RANDOM_BRANCHES -> branches(literals);
    }
  }

  private void windows(int width, int stride, int literals) {
    for (int first = 1; clauses.size() * width < literals; first += stride) {
      clauses.add(new ArrayList<>(IntStream.range(first, first + width).boxed().toList()));
      variables = first + width - 1;
    }
  }

  private void tree(boolean bushy, int literals) {
    for (variables = 1; 2 * variables < literals; variables++) {
      int parent = bushy ? 1 + random.nextInt(1 + variables / 50) : (variables + 1) / 2;
      clauses.add(new ArrayList<>(List.of(parent, variables + 1)));
    }
  }

  /** Each clause deals most of its variables out to one or two children. */
  private void branches(int literals) {
    List<List<Integer>> inherited = new ArrayList<>(List.of(new ArrayList<>()));
    for (int size = 0; size < literals; ) {
      List<Integer> clause = inherited.remove(random.nextInt(inherited.size()));
      IntStream.range(0, 3).forEach(i -> clause.add(++variables));
      clauses.add(clause);
      size += clause.size();
      Collections.shuffle(clause, random);
      int cut = random.nextInt(4) == 0 ? clause.size() / 2 : clause.size();
      inherited.add(new ArrayList<>(clause.subList(1 + random.nextInt(Math.max(1, cut / 2)), cut)));
      if (cut < clause.size()) {
        inherited.add(new ArrayList<>(clause.subList(cut, clause.size())));
      }
    }
  }

  /** Adds variables to so many clauses each, or half of all; all within a span of the list. */
  Planted scatter(int count, int occurrences, int span) {
    int length = Math.min(span, clauses.size());
    for (int i = 0; i < count; i++) {
      int variable = ++variables;
      int from = random.nextInt(clauses.size() - length + 1);
      random
          .ints(from, from + length)
          .distinct()
          .limit(Math.min(occurrences, length / 2))
          .forEach(clause -> clauses.get(clause).add(variable));
    }
    return this;
  }

  /** Adds variables that each lie in a clause and its three branches, which closes no cycle. */
  Planted claws(int count) {
    for (int i = 0; i < count; i++) {
      int variable = ++variables;
      List<Integer> centre = clauses.get(random.nextInt(clauses.size()));
      centre.add(variable);
      for (int branch = 0; branch < 3; branch++) {
        centre.add(++variables);
        clauses.add(new ArrayList<>(List.of(variable, variables)));
      }
    }
    return this;
  }

  /** With the variables and clauses in a random order. */
  Formula shuffled() {
    List<Integer> names = new ArrayList<>(IntStream.rangeClosed(1, variables).boxed().toList());
    Collections.shuffle(names, random);
    Collections.shuffle(clauses, random);
    Formula.Builder builder = new Formula.Builder();
    clauses.forEach(c -> builder.addClause(c.stream().mapToInt(v -> names.get(v - 1)).toArray()));
    return builder.build(variables);
  }
}
