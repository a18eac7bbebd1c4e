package org.branchwise.count.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.branchwise.formula.Formula;

/** Formulas of large treewidth and small ps-width. The size is about the length of a clause. */
public enum DenseFamily {
  /** Twelve groups of twin variables in a ring. */
  MODULE_RING,
  /** Windows of one length round a circle. */
  STAIRCASE_RING,
  /** Long arcs of a circle. */
  ARCS,
  /** Arcs of any length from 2. */
  MIXED_ARCS,
  /** Intervals whose lengths are spread over all scales. */
  MIXED_INTERVALS,
  /** Groups of twins on a binary tree. */
  MODULE_TREE,
  /** Groups of twins on a tree of triangles. */
  MODULE_CACTUS,
  /** Groups of twins on a grid of two rows. */
  MODULE_LADDER,
  /** A tree whose clauses take a suffix of a group and a prefix of its child: no twins. */
  STAIRCASE_TREE,
  /** A tree of twins, and some clauses over all of each large subtree. */
  COVERED_TREE,
  /** Unions and joins, in which the clauses of each side gain the variables of the other. */
  COGRAPH,
  /** Each clause lacks three variables. */
  COMPLEMENT,
  /** Each clause has a prefix of each of three groups. */
  THRESHOLDS;

  /** The formula in the order of its structure, with about so many negative literals a clause. */
  public Formula formula(int size, double negatives, Random random) {
    Formula.Builder builder = new Formula.Builder();
    for (int[] scope : scopes(size, random)) {
      double share = Math.min(0.5, negatives / scope.length);
      builder.addClause(
          IntStream.of(scope).map(v -> random.nextDouble() < share ? ~v : v + 1).toArray());
    }
    return builder.build(0);
  }

  /** The same formula with its variables renamed, and its clauses and literals in another order. */
  public static Formula shuffled(Formula formula, Random random) {
    List<Integer> names = permutation(formula.variableCount(), random);
    Formula.Builder builder = new Formula.Builder();
    for (int clause : permutation(formula.clauseCount(), random)) {
      for (int offset : permutation(formula.length(clause), random)) {
        int literal = formula.literalAt(formula.start(clause) + offset);
        builder.add(Integer.signum(literal) * (names.get(Math.abs(literal) - 1) + 1));
      }
      builder.endClause();
    }
    return builder.build(formula.variableCount());
  }

  private static List<Integer> permutation(int size, Random random) {
    List<Integer> items = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.shuffle(items, random);
    return items;
  }

  private List<int[]> scopes(int size, Random random) {
    int n = 12 * size;
    return switch (this) {
      case MODULE_RING -> each(n, i -> groups(size, i / size, (i / size + 1) % 12));
      case STAIRCASE_RING -> each(n, i -> arc(i, size + 1, n));
      case ARCS -> each(n, i -> arc(random.nextInt(n), size + random.nextInt(size + 1), n));
      case MIXED_ARCS -> each(n, i -> arc(random.nextInt(n), 2 + random.nextInt(2 * size), n));
      case MIXED_INTERVALS ->
          each(
              n,
              i -> {
                int length = (int) (4 * Math.pow(size, random.nextDouble()));
                return arc(random.nextInt(n - length + 1), length, n);
              });
      case MODULE_TREE -> each(62 * size, i -> groups(size, i / size + 1, i / size / 2));
      case MODULE_CACTUS ->
          each(
              45 * size,
              i ->
                  groups(size, corner(i / size / 3, i / size), corner(i / size / 3, i / size + 1)));
      case MODULE_LADDER ->
          each(
              16 * size,
              i -> {
                int edge = i / size;
                return edge < 10
                    ? groups(size, edge, edge + 2)
                    : groups(size, 2 * edge - 20, 2 * edge - 19);
              });
      case STAIRCASE_TREE ->
          each(
              30 * size,
              i ->
                  IntStream.concat(
                          IntStream.range(
                              i / size / 2 * size + i % size, (i / size / 2 + 1) * size),
                          IntStream.rangeClosed((i / size + 1) * size, i + size))
                      .toArray());
      case COVERED_TREE -> {
        List<int[]> scopes = each(30 * size, i -> groups(size, i / size + 1, i / size / 2));
        scopes.addAll(
            each(
                9,
                i ->
                    groups(size, IntStream.range(0, 31).filter(g -> isBelow(g, i / 3)).toArray())));
        yield scopes;
      }
      case COGRAPH -> cograph(0, n, false, random);
      case COMPLEMENT ->
          each(
              3 * size,
              i -> permutation(3 * size, random).stream().skip(3).mapToInt(v -> v).toArray());
      case THRESHOLDS ->
          each(
              3 * size,
              i ->
                  IntStream.range(0, 3)
                      .flatMap(
                          g -> IntStream.rangeClosed(g * size, g * size + random.nextInt(size)))
                      .toArray());
    };
  }

  private static List<int[]> cograph(int from, int to, boolean joined, Random random) {
    if (to - from <= 6) {
      return each(2, i -> IntStream.range(from, to).toArray());
    }
    int middle = from + (to - from) / 3 + random.nextInt((to - from) / 3);
    List<int[]> scopes = new ArrayList<>();
    for (int[] scope : cograph(from, middle, !joined, random)) {
      scopes.add(joined ? with(scope, middle, to) : scope);
    }
    for (int[] scope : cograph(middle, to, !joined, random)) {
      scopes.add(joined ? with(scope, from, middle) : scope);
    }
    scopes.add(IntStream.range(from, to).toArray());
    return scopes;
  }

  private static int[] with(int[] scope, int from, int to) {
    return IntStream.concat(IntStream.of(scope), IntStream.range(from, to)).toArray();
  }

  /** A triangle is a node of the binary tree and its two children. */
  private static int corner(int triangle, int index) {
    return index % 3 == 0 ? triangle : 2 * triangle + index % 3;
  }

  private static boolean isBelow(int node, int top) {
    return node == top || (node > top && isBelow((node - 1) / 2, top));
  }

  private static List<int[]> each(int count, IntFunction<int[]> scope) {
    return new ArrayList<>(IntStream.range(0, count).mapToObj(scope).toList());
  }

  private static int[] groups(int size, int... groups) {
    return IntStream.of(groups).flatMap(g -> IntStream.range(g * size, (g + 1) * size)).toArray();
  }

  private static int[] arc(int start, int length, int n) {
    return IntStream.range(start, start + length).map(v -> v % n).toArray();
  }
}
