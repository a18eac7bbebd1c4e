package org.branchwise.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RationalTest {
  @Test
  void isInLowestTermsForWordsDecimalsAndLongNumbers() {
    Random random = new Random(1);
    for (int round = 0; round < 5000; round++) {
      BigInteger above = round % 100 == 0 ? BigInteger.ZERO : number(random);
      BigInteger below = number(random);
      BigInteger common = above.gcd(below).multiply(BigInteger.valueOf(below.signum()));
      Rational fraction = new Rational(above, below);
      assertEquals(above.divide(common), fraction.numerator());
      assertEquals(below.divide(common), fraction.denominator());
    }
  }

  private static BigInteger number(Random random) {
    BigInteger other = new BigInteger(random.nextInt(3) * random.nextInt(70), random);
    return other
        .add(BigInteger.ONE)
        .multiply(BigInteger.valueOf(5).pow(random.nextInt(60)))
        .multiply(BigInteger.valueOf(random.nextBoolean() ? 1 : -1))
        .shiftLeft(random.nextInt(70));
  }
}
