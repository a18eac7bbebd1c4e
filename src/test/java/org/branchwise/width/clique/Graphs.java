package org.branchwise.width.clique;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.branchwise.formula.Formula;

/** Formulas whose incidence graphs have known widths. */
final class Graphs {
  private Graphs() {}

  static Formula of(int clauses, IntFunction<IntStream> clause) {
    return Formula.of(
        0,
        IntStream.range(0, clauses).mapToObj(c -> clause.apply(c).toArray()).toArray(int[][]::new));
  }

  /** Random clauses of one or more literals. */
  static Formula random(Random random, int variables, int clauses, int longest) {
    return of(
        clauses,
        c ->
            random
                .ints(1 + random.nextInt(longest), 1, variables + 1)
                .distinct()
                .map(v -> random.nextInt(3) == 0 ? -v : v));
  }

  /** A clause on each run of so many variables around a circle. */
  static Formula ring(int variables, int length) {
    return of(variables, c -> IntStream.range(c, c + length).map(v -> v % variables + 1));
  }

  /** A clause on each edge of a grid. */
  static Formula grid(int rows, int columns) {
    Formula.Builder builder = new Formula.Builder();
    for (int cell = 1; cell <= rows * columns; cell++) {
      if (cell % rows != 0) {
        builder.addClause(cell, -cell - 1);
      }
      if (cell > rows) {
        builder.addClause(cell, rows - cell);
      }
    }
    return builder.build(0);
  }

  /** Each variable and each clause as so many twins, with the signs of the original. */
  static Formula blownUp(Formula formula, int copies) {
    return of(
        formula.clauseCount() * copies,
        c ->
            Arrays.stream(formula.clause(c / copies))
                .flatMap(
                    literal ->
                        IntStream.range(0, copies)
                            .map(copy -> literal * copies - Integer.signum(literal) * copy)));
  }

  /** Grown from one edge by adding twins and leaves. */
  static Formula distanceHereditary(Random random, int steps) {
    List<List<Integer>> clauses = new ArrayList<>(List.of(new ArrayList<>(List.of(1))));
    int variables = 1;
    for (int step = 0; step < steps; step++) {
      List<Integer> clause = clauses.get(random.nextInt(clauses.size()));
      int variable = 1 + random.nextInt(variables);
      switch (random.nextInt(4)) {
        case 0 -> clauses.add(new ArrayList<>(clause));
        case 1 -> clauses.add(new ArrayList<>(List.of(variable)));
        case 2 -> clause.add(++variables);
        default -> {
          int twin = ++variables;
          clauses.stream().filter(c -> c.contains(variable)).forEach(c -> c.add(twin));
        }
      }
    }
    return of(clauses.size(), c -> clauses.get(c).stream().mapToInt(v -> v));
  }

  static Formula shuffled(Formula formula, Random random) {
    List<Integer> names = permutation(formula.variableCount(), random);
    List<Integer> order = permutation(formula.clauseCount(), random);
    return of(
        order.size(),
        c -> {
          int[] clause = formula.clause(order.get(c));
          return permutation(clause.length, random).stream()
              .mapToInt(
                  at -> Integer.signum(clause[at]) * (names.get(Math.abs(clause[at]) - 1) + 1));
        });
  }

  private static List<Integer> permutation(int size, Random random) {
    List<Integer> numbers = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.shuffle(numbers, random);
    return numbers;
  }
}
