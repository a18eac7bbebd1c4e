package org.branchwise.features;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.VariableIndex;

/**
 * Counts what the base features describe, in two passes over the literals. Arrays have a place for
 * each variable that occurs; the others up to the highest are only counted. Sums wrap around at
 * 2^32, as gbdc's do.
 */
final class Census {
  /** Clauses of this length or more are counted together. */
  static final int LONG_CLAUSE = 10;

  /** Six arrays here, and the index. */
  private static final int BYTES_PER_VARIABLE = 28;

  private final Formula formula;
  private final Budget budget;
  private final VariableIndex variables;
  private final int highestVariable;

  // For each variable: its occurrences, of several kinds, and the lengths of their clauses.
  private final int[] occurrences;
  private final int[] negations;
  private final int[] inHorn;
  private final int[] inInverseHorn;
  private final int[] neighbours;

  /** A union-find forest over the variables, in which each root is the least of its tree. */
  private final int[] parents;

  private final int[] clausesOfLength = new int[LONG_CLAUSE + 1];
  private final Distribution lengths;
  private final Distribution clauseBalances;
  private int components;
  private int horn;
  private int inverseHorn;
  private int positive;
  private int negative;

  Census(Formula formula, Budget budget) {
    this.formula = formula;
    this.budget = budget;
    long literals = formula.literalCount();
    long held = Integer.BYTES * (literals + formula.clauseCount());
    budget.requireMemory(
        held + BYTES_PER_VARIABLE * Math.min(literals, formula.variableCount()),
        "computing the features");
    variables = VariableIndex.of(formula);
    int size = variables.size();
    highestVariable = size == 0 ? 0 : variables.variableAt(size - 1);
    components = highestVariable;
    occurrences = new int[size];
    negations = new int[size];
    inHorn = new int[size];
    inInverseHorn = new int[size];
    neighbours = new int[size];
    parents = new int[size];
    Arrays.setAll(parents, variable -> variable);
    lengths = Distribution.ofIntegers(budget);
    clauseBalances = Distribution.ofRatios(budget);
    for (int clause = 0; clause < formula.clauseCount(); clause++) {
      count(formula.start(clause), formula.end(clause));
    }
  }

  private void count(int start, int end) {
    int length = end - start;
    int negatives = 0;
    for (int position = start; position < end; position++) {
      negatives += formula.literalAt(position) >>> 31;
    }
    int positives = length - negatives;
    int isHorn = positives <= 1 ? 1 : 0;
    int isInverseHorn = negatives <= 1 ? 1 : 0;
    horn += isHorn;
    inverseHorn += isInverseHorn;
    positive += negatives == 0 ? 1 : 0;
    negative += positives == 0 ? 1 : 0;
    clausesOfLength[Math.min(length, LONG_CLAUSE)]++;
    lengths.add(length, 1);
    budget.spend(1L + length);
    if (length == 0) {
      return;
    }
    clauseBalances.add(balance(positives, negatives), 1);
    int root = rootOf(variableAt(start));
    for (int position = start; position < end; position++) {
      int variable = variableAt(position);
      occurrences[variable]++;
      negations[variable] += formula.literalAt(position) >>> 31;
      inHorn[variable] += isHorn;
      inInverseHorn[variable] += isInverseHorn;
      neighbours[variable] += length;
      if (parents[variable] != root) {
        root = join(root, rootOf(variable));
      }
    }
  }

  private int variableAt(int position) {
    return variables.indexOf(Math.abs(formula.literalAt(position)));
  }

  private int rootOf(int variable) {
    int at = variable;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  private int join(int one, int other) {
    if (one != other) {
      parents[Math.max(one, other)] = Math.min(one, other);
      components--;
    }
    return Math.min(one, other);
  }

  private static double balance(int one, int other) {
    return (double) Math.min(one, other) / Math.max(one, other);
  }

  /** The values in the order of {@link Features#NAMES}. */
  double[] baseFeatures() {
    DoubleBuffer out = DoubleBuffer.allocate(Features.NAMES.size());
    out.put(formula.clauseCount()).put(highestVariable).put(unsigned(bytes())).put(components);
    for (int length = 1; length <= LONG_CLAUSE; length++) {
      out.put(clausesOfLength[length]);
    }
    out.put(horn).put(inverseHorn).put(positive).put(negative);
    overVariables(inHorn).describe(out);
    overVariables(inInverseHorn).describe(out);
    clauseBalances.describe(out);
    variableBalances().describe(out);
    overVariables(occurrences).describe(out);
    lengths.describe(out);
    overVariables(neighbours).describe(out);
    clauseDegrees().describe(out);
    return out.array();
  }

  /** How many variables have each {@link IsoHash#pair}. */
  Tally signCounts() {
    Tally pairs = new Tally(budget);
    for (int variable = 0; variable < occurrences.length; variable++) {
      budget.spend(1);
      pairs.add(IsoHash.pair(occurrences[variable] - negations[variable], negations[variable]), 1);
    }
    return pairs;
  }

  /** gbdc takes for a variable's digits the logarithm of its nearest float, rounded up. */
  private int bytes() {
    int bytes = 2 * formula.clauseCount();
    int digits = 0;
    double power = 1;
    for (int variable = 0; variable < occurrences.length; variable++) {
      budget.spend(1);
      while (power < (float) variables.variableAt(variable)) {
        power *= 10;
        digits++;
      }
      bytes += occurrences[variable] * (digits + 1) + negations[variable];
    }
    return bytes;
  }

  private Distribution overVariables(int[] counts) {
    Distribution distribution = Distribution.ofIntegers(budget);
    distribution.add(0, highestVariable - counts.length);
    for (int count : counts) {
      budget.spend(1);
      distribution.add(unsigned(count), 1);
    }
    return distribution;
  }

  /** gbdc leaves out the highest variable. */
  private Distribution variableBalances() {
    Distribution balances = Distribution.ofRatios(budget);
    for (int variable = 0; variable < occurrences.length - 1; variable++) {
      budget.spend(1);
      balances.add(balance(occurrences[variable] - negations[variable], negations[variable]), 1);
    }
    return balances;
  }

  private Distribution clauseDegrees() {
    Distribution degrees = Distribution.ofIntegers(budget);
    for (int clause = 0; clause < formula.clauseCount(); clause++) {
      int degree = 0;
      for (int position = formula.start(clause); position < formula.end(clause); position++) {
        degree += occurrences[variableAt(position)];
      }
      budget.spend(1L + formula.length(clause));
      degrees.add(unsigned(degree), 1);
    }
    return degrees;
  }

  private static double unsigned(int sum) {
    return (double) Integer.toUnsignedLong(sum);
  }
}
