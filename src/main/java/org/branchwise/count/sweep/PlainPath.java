package org.branchwise.count.sweep;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.branchwise.count.arithmetic.ScaledInteger;
import org.branchwise.formula.Budget;

/**
 * The sums along a path whose literals all weigh 1, done on machine words.
 *
 * <p>A number is a run of 56-bit digits, lowest first, and a row holds the numbers of one moving
 * state. A digit has room for eight doublings, so carries wait for eight variables. A variable that
 * the waiting clauses ignore adds whole rows, in a loop that the compiler turns into vector code.
 */
final class PlainPath {
  private static final int DIGIT_BYTES = 7;
  private static final int DIGIT_BITS = DIGIT_BYTES * Byte.SIZE;
  private static final long DIGIT_MASK = (1L << DIGIT_BITS) - 1;
  private static final int CARRY_PERIOD = Long.SIZE - DIGIT_BITS;
  private static final int DIGITS_PER_STEP = 8;

  private final Automaton moving;
  private final Automaton waiting;
  private final Budget budget;
  private List<long[]> rows = new ArrayList<>();
  private List<long[]> spare = new ArrayList<>();
  private long[] zeros = new long[0];
  private int digits;

  PlainPath(Automaton moving, Automaton waiting, Budget budget) {
    this.moving = moving;
    this.waiting = waiting;
    this.budget = budget;
  }

  static boolean accepts(List<ScaledInteger> values) {
    return values.stream().allMatch(value -> value.toBigInteger().signum() >= 0);
  }

  /** From the values of the outcomes at the bottom to those of the states at the top. */
  List<ScaledInteger> climb(int bottom, int top, List<ScaledInteger> outcomes) {
    load(outcomes, moving.outcomes()[bottom], waiting.outcomes()[bottom]);
    for (int node = bottom; node >= top; node--) {
      decide(node);
      if ((node - top) % CARRY_PERIOD == 0) {
        carry(moving.states(node), waiting.states(node));
      }
    }
    List<ScaledInteger> values = new ArrayList<>();
    for (int row = 0; row < moving.states(top); row++) {
      for (int column = 0; column < waiting.states(top); column++) {
        values.add(read(rows.get(row), column * digits));
      }
    }
    return values;
  }

  private void load(List<ScaledInteger> values, int height, int columns) {
    long bits = values.stream().mapToLong(ScaledInteger::bitLength).max().orElse(0);
    digits = (int) ((bits + CARRY_PERIOD) / DIGIT_BITS + 1);
    for (int row = 0; row < height; row++) {
      long[] numbers = new long[columns * digits];
      for (int column = 0; column < columns; column++) {
        byte[] bytes = values.get(row * columns + column).toBigInteger().toByteArray();
        for (int i = 0; i < bytes.length; i++) {
          numbers[column * digits + i / DIGIT_BYTES] |=
              (bytes[bytes.length - 1 - i] & 0xFFL) << (i % DIGIT_BYTES * Byte.SIZE);
        }
        budget.spend(bytes.length);
      }
      rows.add(numbers);
    }
  }

  private ScaledInteger read(long[] row, int from) {
    byte[] bytes = new byte[digits * DIGIT_BYTES];
    for (int i = 0; i < bytes.length; i++) {
      bytes[bytes.length - 1 - i] =
          (byte) (row[from + i / DIGIT_BYTES] >>> (i % DIGIT_BYTES * Byte.SIZE));
    }
    budget.spend(bytes.length);
    return ScaledInteger.of(new BigInteger(1, bytes));
  }

  private void decide(int node) {
    int[] moves = moving.moves()[node];
    int[] columns = waiting.moves()[node];
    boolean wholeRows = waiting.ignores(node);
    int length = waiting.states(node) * digits;
    int outcomeLength = Math.max(1, waiting.outcomes()[node]) * digits;
    if (zeros.length < outcomeLength) {
      zeros = new long[2 * outcomeLength];
    }
    for (int state = 0; state < moves.length / 2; state++) {
      long[] sums = spareRow(state, length);
      long[] low = moves[2 * state] < 0 ? zeros : rows.get(moves[2 * state]);
      long[] high = moves[2 * state + 1] < 0 ? zeros : rows.get(moves[2 * state + 1]);
      if (wholeRows) {
        addRows(low, high, sums, length);
      } else {
        addByColumn(low, high, sums, columns);
      }
      budget.spend(1 + length / DIGITS_PER_STEP);
    }
    swap();
  }

  private static void addRows(long[] low, long[] high, long[] sums, int length) {
    for (int i = 0; i < length; i++) {
      sums[i] = low[i] + high[i];
    }
  }

  private void addByColumn(long[] low, long[] high, long[] sums, int[] columns) {
    for (int move = 0, to = 0; move < columns.length; move += 2, to += digits) {
      long[] left = columns[move] < 0 ? zeros : low;
      long[] right = columns[move + 1] < 0 ? zeros : high;
      int leftStart = Math.max(0, columns[move]) * digits;
      int rightStart = Math.max(0, columns[move + 1]) * digits;
      for (int i = 0; i < digits; i++) {
        sums[to + i] = left[leftStart + i] + right[rightStart + i];
      }
    }
  }

  /** Keeps each top digit so small that no carry leaves it before the next time. */
  private void carry(int height, int columns) {
    long tops = 0;
    for (int row = 0; row < height; row++) {
      tops |= carryRow(rows.get(row), columns * digits);
    }
    if (tops >>> (DIGIT_BITS - CARRY_PERIOD) != 0) {
      for (int row = 0; row < height; row++) {
        long[] wider = spareRow(row, columns * (digits + 1));
        for (int column = 0; column < columns; column++) {
          System.arraycopy(rows.get(row), column * digits, wider, column * (digits + 1), digits);
          wider[column * (digits + 1) + digits] = 0;
        }
      }
      digits++;
      swap();
    }
  }

  /** Returns the bits of all top digits. */
  private long carryRow(long[] row, int length) {
    long tops = 0;
    for (int from = 0; from < length; from += digits) {
      long sum = 0;
      for (int i = from; i < from + digits; i++) {
        sum = row[i] + (sum >>> DIGIT_BITS);
        row[i] = sum & DIGIT_MASK;
      }
      tops |= sum;
    }
    return tops;
  }

  private long[] spareRow(int row, int length) {
    if (row == spare.size()) {
      spare.add(new long[length]);
    } else if (spare.get(row).length < length) {
      spare.set(row, new long[length + length / 4]);
    }
    return spare.get(row);
  }

  private void swap() {
    List<long[]> old = rows;
    rows = spare;
    spare = old;
  }
}
