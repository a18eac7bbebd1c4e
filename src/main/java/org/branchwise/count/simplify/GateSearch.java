package org.branchwise.count.simplify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.branchwise.count.sat.Literals;
import org.branchwise.count.simplify.Neighbourhood.Part;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.IntList;

/**
 * Finds {@link Gate}s. Some clauses of a variable leave it at least one value if each positive one
 * clashes with each negative one in another variable, and at most one if they have no model once
 * the variable is struck out.
 */
final class GateSearch {
  private static final int MOST_GATES_OF_VARIABLE = 4;
  private static final long STEPS_PER_LITERAL = 60;
  private static final long SPARE_STEPS = 5_000_000;

  private final Formula formula;
  private final Budget budget;
  private final Occurrences occurrences;
  private final Neighbourhood around;
  private final List<Gate> gates = new ArrayList<>();

  /** For each literal its binary clause with the literal looked at last, or -1. */
  private final int[] binaries;

  private long stepsLeft;

  GateSearch(Formula formula, Budget budget) {
    this.formula = formula;
    this.budget = budget;
    occurrences = new Occurrences(formula, budget);
    around = new Neighbourhood(formula.variableCount());
    binaries = new int[2 * formula.variableCount()];
    Arrays.fill(binaries, -1);
    stepsLeft = STEPS_PER_LITERAL * formula.literalCount() + SPARE_STEPS;
  }

  List<Gate> find(IntPredicate wanted) {
    for (int variable = 0; variable < formula.variableCount() && stepsLeft > 0; variable++) {
      int positive = Literals.positive(variable);
      if (wanted.test(variable)
          && occurrences.count(positive) > 0
          && occurrences.count(Literals.not(positive)) > 0) {
        List<Part> parts = partsAround(variable);
        if (!parts.isEmpty()) {
          findAmong(variable, parts);
        } else if (!findConjunction(positive)) {
          findConjunction(Literals.not(positive));
        }
      }
    }
    return gates;
  }

  /** The variable's clauses without it, or none if they or their variables do not fit a word. */
  private List<Part> partsAround(int variable) {
    int from = occurrences.start(Literals.positive(variable));
    int to = occurrences.end(Literals.not(Literals.positive(variable)));
    List<Part> parts = new ArrayList<>();
    around.clear();
    for (int position = from; position < to && to - from <= Long.SIZE; position++) {
      if (formula.length(occurrences.clauseAt(position)) > Long.SIZE) {
        return List.of();
      }
      int[] clause = Literals.clause(formula, occurrences.clauseAt(position));
      spend(clause.length);
      if (!around.admit(clause, variable)) {
        return List.of();
      }
      parts.add(around.partOf(clause));
    }
    return parts;
  }

  /** Tries each clause with those that clash with it, and with those that clash with all these. */
  private void findAmong(int variable, List<Part> parts) {
    long[] clashing = clashes(parts, occurrences.count(Literals.positive(variable)));
    long taken = 0;
    int found = 0;
    for (int seed = 0; seed < parts.size() && found < MOST_GATES_OF_VARIABLE; seed++) {
      long opposite = clashing[seed] & ~taken;
      long alike = ~taken;
      for (long rest = opposite; rest != 0; rest &= rest - 1) {
        alike &= clashing[Long.numberOfTrailingZeros(rest)];
      }
      boolean fresh = opposite != 0 && Long.numberOfTrailingZeros(alike) <= seed;
      if (fresh && (alike >>> seed & 1) != 0 && covers(parts, opposite | alike)) {
        taken |= opposite | alike;
        found++;
        add(variable, opposite | alike);
      }
    }
  }

  private long[] clashes(List<Part> parts, int positives) {
    long[] clashing = new long[parts.size()];
    for (int first = 0; first < positives; first++) {
      for (int second = positives; second < parts.size(); second++) {
        if (parts.get(first).or(parts.get(second)).isTautology()) {
          clashing[first] |= 1L << second;
          clashing[second] |= 1L << first;
        }
      }
    }
    spend((long) positives * (parts.size() - positives) / 2);
    return clashing;
  }

  /** Whether every assignment falsifies one of the chosen clauses. */
  private boolean covers(List<Part> parts, long chosen) {
    List<Part> clauses = new ArrayList<>();
    double share = 0;
    for (long rest = chosen; rest != 0; rest &= rest - 1) {
      Part part = parts.get(Long.numberOfTrailingZeros(rest));
      clauses.add(part);
      share += Math.scalb(1.0, -Long.bitCount(part.variables()));
    }
    spend((share < 1 ? 1L : 8L) * clauses.size());
    return share >= 1 && around.refutes(clauses);
  }

  private void add(int variable, long chosen) {
    IntList clauses = new IntList();
    int from = occurrences.start(Literals.positive(variable));
    for (long rest = chosen; rest != 0; rest &= rest - 1) {
      clauses.add(occurrences.clauseAt(from + Long.numberOfTrailingZeros(rest)));
    }
    add(variable, clauses);
  }

  private void add(int variable, IntList clauses) {
    int[] sorted = clauses.toArray();
    Arrays.sort(sorted);
    gates.add(new Gate(variable, sorted));
  }

  /** Looks for a clause of the literal whose other literals are all false when it is true. */
  private boolean findConjunction(int literal) {
    markBinaries(Literals.not(literal), true);
    boolean found = false;
    for (int at = occurrences.start(literal); at < occurrences.end(literal) && !found; at++) {
      int clause = occurrences.clauseAt(at);
      IntList clauses = new IntList();
      found = true;
      for (int place = formula.start(clause); place < formula.end(clause) && found; place++) {
        int other = Literals.fromDimacs(formula.literalAt(place));
        clauses.add(other == literal ? clause : binaries[Literals.not(other)]);
        found = clauses.last() >= 0;
      }
      spend(clauses.size());
      if (found) {
        add(Literals.variable(literal), clauses);
      }
    }
    markBinaries(Literals.not(literal), false);
    return found;
  }

  private void markBinaries(int literal, boolean marked) {
    for (int at = occurrences.start(literal); at < occurrences.end(literal); at++) {
      int clause = occurrences.clauseAt(at);
      if (formula.length(clause) == 2) {
        int first = Literals.fromDimacs(formula.literalAt(formula.start(clause)));
        int second = Literals.fromDimacs(formula.literalAt(formula.start(clause) + 1));
        binaries[first ^ second ^ literal] = marked ? clause : -1;
      }
    }
    spend(occurrences.count(literal));
  }

  private void spend(long steps) {
    stepsLeft -= steps;
    budget.spend(steps);
  }
}
