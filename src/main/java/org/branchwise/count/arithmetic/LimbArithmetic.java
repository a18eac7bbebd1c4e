package org.branchwise.count.arithmetic;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.branchwise.formula.Budget;

/**
 * Exact integer arithmetic for a counter that adds many long numbers, each operation done at once.
 *
 * <p>A sum of two n-bit {@link Limbs} is one pass of vector instructions into an array that is
 * still in the cache, since arrays are reused. With k values in flight along a path that is O(k n)
 * for each variable, against the O(k^3 polylog n) of a {@link Circuit}. The constant is so small
 * that it wins from about k = 4 up to millions of bits.
 */
public final class LimbArithmetic implements Arithmetic<Limbs>, Recycler<Limbs> {
  private static final long[] NO_DIGITS = {};

  /** Shorter arrays are left to the garbage collector. */
  private static final int SHORTEST_REUSED = 32;

  /** Past this length of the shorter factor, {@link BigNumbers} repays the conversion. */
  private static final int LONGEST_PLAIN_FACTOR = 16;

  private static final int DIGITS_PER_STEP = 16;

  private final Limbs zero = new Limbs(NO_DIGITS, 0, 0);
  private final Limbs one = new Limbs(new long[] {1}, 1, 1);
  private final Arithmetic<ScaledInteger> weights;
  private final Budget budget;

  /** The living values whose arrays will be reused, oldest first. */
  private final List<Limbs> made = new ArrayList<>();

  /** At index k, spare arrays of length 2^k. */
  private final List<ArrayDeque<long[]>> spare = new ArrayList<>();

  private long allocatedBytes;

  /** An arithmetic with the literal weights of another. */
  public LimbArithmetic(Arithmetic<ScaledInteger> weights, Budget budget) {
    this.weights = weights;
    this.budget = budget;
  }

  /** About how many steps a sum of numbers of so many bits takes. */
  public static double stepsOfSum(double bits) {
    return bits / Limbs.BITS / DIGITS_PER_STEP;
  }

  @Override
  public Limbs zero() {
    return zero;
  }

  @Override
  public Limbs one() {
    return one;
  }

  @Override
  public Limbs literal(int literal) {
    return of(weights.literal(literal));
  }

  @Override
  public Limbs either(int variable) {
    return of(weights.either(variable));
  }

  private Limbs of(ScaledInteger value) {
    return value.isOne() ? one : of(value.toBigInteger());
  }

  private Limbs of(BigInteger value) {
    return allocate(value.bitLength() / Limbs.BITS + 1, Limbs.MASK).assign(value);
  }

  @Override
  public Limbs add(Limbs left, Limbs right) {
    Limbs longer = left.length >= right.length ? left : right;
    Limbs shorter = longer == left ? right : left;
    if (shorter.length == 0) {
      return longer;
    }
    if (left.bound + right.bound > Limbs.LIMIT) {
      left.carry();
      right.carry();
      return add(left, right);
    }
    Limbs sum = allocate(longer.length, left.bound + right.bound);
    addDigits(longer.digits, shorter.digits, sum.digits, shorter.length);
    for (int i = shorter.length; i < longer.length; i++) {
      sum.digits[i] = longer.digits[i];
    }
    return sum.trimmed();
  }

  private static void addDigits(long[] left, long[] right, long[] sum, int length) {
    for (int i = 0; i < length; i++) {
      sum[i] = left[i] + right[i];
    }
  }

  @Override
  public Limbs subtract(Limbs left, Limbs right) {
    return add(left, scaled(right, -1));
  }

  @Override
  public Limbs multiply(Limbs left, Limbs right) {
    if (left == one || right == one) {
      return left == one ? right : left;
    }
    Limbs longer = left.length >= right.length ? left : right;
    Limbs shorter = longer == left ? right : left;
    if (shorter.length == 0) {
      return zero;
    }
    if (shorter.length > LONGEST_PLAIN_FACTOR) {
      return of(BigNumbers.multiply(left.toBigInteger(), right.toBigInteger(), budget));
    }
    if (!canScale(longer, shorter)) {
      left.carry();
      right.carry();
    }
    return canScale(longer, shorter)
        ? scaled(longer, shorter.digits[0])
        : longProduct(longer, shorter);
  }

  private static boolean canScale(Limbs value, Limbs factor) {
    return factor.length == 1 && (double) value.bound * factor.bound < Limbs.LIMIT * 0.99;
  }

  private Limbs scaled(Limbs value, long factor) {
    Limbs product = allocate(value.length, value.bound * Math.abs(factor));
    long[] from = value.digits;
    long[] to = product.digits;
    for (int i = 0; i < value.length; i++) {
      to[i] = from[i] * factor;
    }
    return product.trimmed();
  }

  /** Both halves of a product of two carried digits are below 2^49. */
  private Limbs longProduct(Limbs longer, Limbs shorter) {
    Limbs product = allocate(longer.length + shorter.length, (long) shorter.length << 50);
    long[] from = longer.digits;
    long[] to = product.digits;
    Arrays.fill(to, 0, product.length, 0);
    for (int shift = 0; shift < shorter.length; shift++) {
      long factor = shorter.digits[shift];
      long upper = 0;
      for (int i = 0; i < longer.length; i++) {
        long low = from[i] * factor;
        to[shift + i] += (low & Limbs.MASK) + upper;
        upper = Math.multiplyHigh(from[i], factor) << (Long.SIZE - Limbs.BITS) | low >>> Limbs.BITS;
      }
      to[shift + longer.length] += upper;
    }
    budget.spend((long) longer.length * shorter.length / 4);
    return product.trimmed();
  }

  /** A value whose digits are still to be written. */
  private Limbs allocate(int length, long bound) {
    budget.spend(1 + length / DIGITS_PER_STEP);
    if (length + 1 < SHORTEST_REUSED) {
      return new Limbs(new long[length + 1], length, bound);
    }
    int size = Integer.SIZE - Integer.numberOfLeadingZeros(length);
    while (spare.size() <= size) {
      spare.add(new ArrayDeque<>());
    }
    long[] digits = spare.get(size).pollLast();
    if (digits == null) {
      allocatedBytes += (long) Long.BYTES << size;
      budget.requireMemory(allocatedBytes, "the arithmetic of the count");
      digits = new long[1 << size];
    }
    Limbs value = new Limbs(digits, length, bound);
    made.add(value);
    return value;
  }

  @Override
  public int mark() {
    return made.size();
  }

  @Override
  public void keepOnly(int mark, List<Limbs> live) {
    if (made.size() == mark) {
      return;
    }
    for (Limbs value : live) {
      value.kept = true;
    }
    int kept = mark;
    for (int i = mark; i < made.size(); i++) {
      Limbs value = made.get(i);
      if (value.kept) {
        made.set(kept++, value);
      } else {
        spare.get(Integer.numberOfTrailingZeros(value.digits.length)).addLast(value.digits);
        value.digits = NO_DIGITS;
      }
    }
    made.subList(kept, made.size()).clear();
    for (Limbs value : live) {
      value.kept = false;
    }
  }

  @Override
  public boolean isZero(Limbs value) {
    return value.length == 0;
  }

  @Override
  public long bytes(Limbs value) {
    return 48 + (long) Long.BYTES * value.digits.length;
  }
}
