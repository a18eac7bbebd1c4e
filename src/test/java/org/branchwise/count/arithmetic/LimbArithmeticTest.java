package org.branchwise.count.arithmetic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.branchwise.formula.Budget;
import org.junit.jupiter.api.Test;

class LimbArithmeticTest {
  private final Budget budget = Budget.unlimited();

  @Test
  void randomProgramsAgreeWithBigIntegers() {
    Random random = new Random(1);
    for (int program = 0; program < 60; program++) {
      List<BigInteger> expected = new ArrayList<>();
      for (int i = 0; i < 6; i++) {
        expected.add(awkward(random));
      }
      LimbArithmetic limbs = over(List.copyOf(expected), budget);
      List<Limbs> values = new ArrayList<>();
      for (int i = 0; i < expected.size(); i++) {
        values.add(limbs.literal(i));
      }
      for (int step = 0; step < 400; step++) {
        int left = random.nextInt(values.size());
        int right = random.nextInt(values.size());
        int target = random.nextInt(values.size());
        BigInteger a = expected.get(left);
        BigInteger b = expected.get(right);
        int choice = random.nextInt(20);
        if (choice == 0 && a.bitLength() + b.bitLength() < 20_000) {
          values.set(target, limbs.multiply(values.get(left), values.get(right)));
          expected.set(target, a.multiply(b));
        } else if (choice <= program % 8) {
          values.set(target, limbs.subtract(values.get(left), values.get(right)));
          expected.set(target, a.subtract(b));
        } else {
          values.set(target, limbs.add(values.get(left), values.get(right)));
          expected.set(target, a.add(b));
        }
        limbs.keepOnly(0, values);
        assertEquals(expected.get(target), values.get(target).toBigInteger());
      }
    }
  }

  @Test
  void productsOfUncarriedNumbersAreExact() {
    Random random = new Random(2);
    for (int round = 0; round < 3000; round++) {
      List<BigInteger> factors = List.of(awkward(random), awkward(random));
      LimbArithmetic limbs = over(factors, budget);
      int doublings = random.nextInt(30);
      Limbs left = limbs.literal(0);
      for (int i = 0; i < doublings; i++) {
        left = limbs.add(left, left);
      }
      assertEquals(
          factors.get(0).multiply(factors.get(1)).shiftLeft(doublings),
          limbs.multiply(left, limbs.literal(1)).toBigInteger());
    }
  }

  @Test
  void onlyTheLivingValuesTakeMemory() {
    List<BigInteger> large = List.of(BigInteger.ONE.shiftLeft(100_000));
    LimbArithmetic limbs = over(large, Budget.of(Duration.ofHours(1), 1 << 20));
    Limbs value = limbs.literal(0);
    for (int step = 0; step < 1000; step++) {
      value = limbs.add(value, value);
      limbs.keepOnly(0, List.of(value));
    }
    assertEquals(BigInteger.ONE.shiftLeft(101_000), value.toBigInteger());
    Limbs last = value;
    assertThrows(
        Budget.TooLarge.class,
        () -> {
          for (int step = 0; step < 1000; step++) {
            limbs.add(last, last);
          }
        });
  }

  /** A number of either sign, often next to a power of the base. */
  private static BigInteger awkward(Random random) {
    int bits = random.nextBoolean() ? random.nextInt(70) : Limbs.BITS * random.nextInt(50);
    BigInteger value =
        random.nextBoolean()
            ? new BigInteger(bits, random)
            : BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.valueOf(random.nextInt(2)));
    return random.nextInt(3) == 0 ? value.negate() : value;
  }

  private static LimbArithmetic over(List<BigInteger> literals, Budget budget) {
    return new LimbArithmetic(
        IntegerArithmetic.counting(budget)
            .reweighted(l -> ScaledInteger.of(literals.get(l)), v -> ScaledInteger.ONE),
        budget);
  }
}
