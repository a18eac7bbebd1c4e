package org.branchwise.count.elimination;

import java.util.Arrays;
import org.branchwise.count.arithmetic.LimbArithmetic;
import org.branchwise.formula.Budget;

/**
 * What counting along some {@link Bags} will cost, in steps, from a bound on the rows of each table
 * and on the length of its numbers. It takes time linear in the size of the bags.
 */
final class TableCost {
  private static final double STEPS_PER_ROW = 4;
  private static final double STEPS_PER_BAG = 40;
  private static final double STEPS_PER_GATE = 60;

  /** The steps of a product of matrices for each bit of a count and each cube of their side. */
  private static final double MATRIX_STEPS = 8;

  /** A sum in a circuit allocates and carries, which makes it so many times as slow. */
  private static final double CIRCUIT_SUM = 5;

  /** The steps on rows, whatever their numbers. */
  double rowSteps;

  /** The further steps on long numbers in a {@link LimbArithmetic}, and in a circuit. */
  double limbSteps;

  double circuitSteps;

  /** The most steps on the rows of one bag. */
  double dearestBag;

  /** The most that one table takes. */
  double bytes;

  TableCost(Bags bags, boolean subtracts, double bitsPerVariable, Budget budget) {
    int size = bags.size();
    int[] heaviest = heaviestChildren(bags);
    double[] rows = new double[size];
    double[] candidates = new double[size];
    Prohibitions prohibitions = new Prohibitions(bags, budget);
    double allBits = bitsPerVariable * bags.formula.variableCount();
    double matrixSteps =
        MATRIX_STEPS * bitsPerVariable * Math.min(8, Math.max(1, Math.sqrt(allBits / 3e5)));
    for (int rank = 0; rank < size; rank++) {
      long flags = subtracts ? 0 : bags.clauseBits(rank);
      long scope = bags.scope(rank);
      int child = heaviest[rank];
      long fresh = (scope | bags.bit(rank)) & ~(child == Bags.NONE ? 0 : bags.scope(child));
      double all = 1L << Long.bitCount(scope);
      double tried = (child == Bags.NONE ? 1 : rows[child]) * (1L << Long.bitCount(fresh));
      prohibitions.load(rank, 0);
      int unknown = Math.min(Long.bitCount(scope & flags), bags.variablesBelow(rank));
      double reached = Math.scalb(1.0, Long.bitCount(scope & ~flags) + unknown);
      candidates[rank] = Math.min(tried, 2 * reached);
      rows[rank] = Math.min(Math.min(tried, reached), 2 * all * prohibitions.allowedShare());
      rows[rank] = Math.max(1, Math.min(rows[rank], all));
      double bits = bitsPerVariable * bags.variablesBelow(rank);
      double sums = rows[rank] / 2 * LimbArithmetic.stepsOfSum(bits);
      rowSteps += STEPS_PER_BAG + STEPS_PER_ROW * candidates[rank];
      dearestBag = Math.max(dearestBag, STEPS_PER_ROW * candidates[rank]);
      limbSteps += sums;
      double cube = rows[rank] * rows[rank] * rows[rank];
      circuitSteps +=
          STEPS_PER_GATE * rows[rank] + Math.min(CIRCUIT_SUM * sums, matrixSteps * cube);
      bytes = Math.max(bytes, candidates[rank] * (2 * BucketElimination.BYTES_PER_ROW + bits / 4));
    }
    for (int rank = 0; rank < size; rank++) {
      int parent = bags.parent(rank);
      if (parent != Bags.NONE && heaviest[parent] != rank) {
        long flags = subtracts ? 0 : bags.clauseBits(parent) & bags.scope(rank);
        int spread = Math.min(Long.bitCount(flags), bags.variablesBelow(rank));
        addJoin(
            Math.scalb(candidates[parent], spread),
            bitsPerVariable * bags.variablesBelow(heaviest[parent]),
            bitsPerVariable * bags.variablesBelow(rank));
      }
    }
  }

  private static int[] heaviestChildren(Bags bags) {
    int[] heaviest = new int[bags.size()];
    Arrays.fill(heaviest, Bags.NONE);
    for (int rank = 0; rank < bags.size(); rank++) {
      int parent = bags.parent(rank);
      if (parent != Bags.NONE
          && (heaviest[parent] == Bags.NONE
              || bags.variablesBelow(rank) > bags.variablesBelow(heaviest[parent]))) {
        heaviest[parent] = rank;
      }
    }
    return heaviest;
  }

  /** A circuit takes a short factor into its matrices, and a child of no variable is no factor. */
  private void addJoin(double pairs, double longerBits, double shorterBits) {
    rowSteps += STEPS_PER_ROW * pairs;
    double words = shorterBits / Long.SIZE;
    double pass = pairs * LimbArithmetic.stepsOfSum(longerBits);
    double products = 4 * pass * Math.min(words, 8 * Math.sqrt(words));
    limbSteps += shorterBits > 0 ? pass + products : 0;
    circuitSteps += 8 * shorterBits > longerBits ? products : STEPS_PER_GATE * pairs;
  }

  double steps() {
    return rowSteps + Math.min(limbSteps, circuitSteps);
  }
}
