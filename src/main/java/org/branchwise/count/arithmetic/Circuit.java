package org.branchwise.count.arithmetic;

import java.util.ArrayList;
import java.util.List;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Exact integer arithmetic that puts off the operations on long numbers.
 *
 * <p>A count has as many bits as there are variables, so a counter that does one operation for each
 * clause of a long path takes quadratic time. This arithmetic computes short numbers at once and
 * records the other operations as gates. {@link #evaluate} then does them in balanced order.
 */
public final class Circuit implements Arithmetic<Circuit.Term> {
  static final int ADD = 0;
  static final int SUBTRACT = 1;

  /** A product whose right operand is a constant or has at most half of the variables. */
  static final int MULTIPLY = 2;

  private static final int IMMEDIATE_BITS = 768;
  private static final int BYTES_PER_GATE = 80;
  private static final Term ZERO = new Term(ScaledInteger.ZERO, -1, 0);
  private static final Term ONE = new Term(ScaledInteger.ONE, -1, 0);

  /** For each gate its operation, its operands and its number of variables. */
  final IntList operations = new IntList();

  final IntList lefts = new IntList();
  final IntList rights = new IntList();
  final IntList degrees = new IntList();

  /** An operand is a gate's number, or the complement of an index here. */
  final List<ScaledInteger> constants = new ArrayList<>();

  private final IntegerArithmetic integers;
  private final int immediateBits;
  private final Budget budget;

  /** An empty circuit over the literal weights of {@code integers}. */
  public Circuit(IntegerArithmetic integers, Budget budget) {
    this(integers, IMMEDIATE_BITS, budget);
  }

  Circuit(IntegerArithmetic integers, int immediateBits, Budget budget) {
    this.integers = integers;
    this.immediateBits = immediateBits;
    this.budget = budget;
  }

  /**
   * About the steps that plain counting takes in a circuit, the long numbers included.
   *
   * @param operations the sums and products of the counter
   * @param inFlight how many long values it holds at a time
   */
  public static double estimatedSteps(double operations, double inFlight, int variables) {
    double words = variables / (double) Long.SIZE;
    double inOrder = operations * words / 4;
    double byMatrices =
        3 * operations * inFlight + Math.pow(inFlight, 3) * words * 20 * Math.log(2 + words);
    return 8 * operations + Math.min(inOrder, byMatrices);
  }

  /** A known number or a gate, with the number of variables that it ranges over. */
  public static final class Term {
    private final @Nullable ScaledInteger value;
    private final int gate;
    private final int degree;

    private Term(@Nullable ScaledInteger value, int gate, int degree) {
      this.value = value;
      this.gate = gate;
      this.degree = degree;
    }
  }

  /** Does the operations that {@code term} depends on. */
  public ScaledInteger evaluate(Term term) {
    if (term.value != null) {
      return term.value;
    }
    Schedule schedule = new Schedule(this, term.gate, budget);
    return new BalancedEvaluation(schedule, integers.bitsPerVariable(), budget).result();
  }

  @Override
  public Term zero() {
    return ZERO;
  }

  @Override
  public Term one() {
    return ONE;
  }

  @Override
  public Term literal(int literal) {
    return new Term(integers.literal(literal), -1, 1);
  }

  @Override
  public Term either(int variable) {
    return new Term(integers.either(variable), -1, 1);
  }

  @Override
  public Term add(Term left, Term right) {
    return isZero(left) ? right : combine(ADD, left, right);
  }

  @Override
  public Term subtract(Term left, Term right) {
    return combine(SUBTRACT, left, right);
  }

  private Term combine(int operation, Term left, Term right) {
    if (isZero(right)) {
      return left;
    }
    int degree = Math.max(left.degree, right.degree);
    ScaledInteger a = left.value;
    ScaledInteger b = right.value;
    if (a != null
        && b != null
        && Math.max(a.bitLength(), b.bitLength()) - Math.min(a.shift(), b.shift())
            <= immediateBits) {
      return new Term(operation == ADD ? a.plus(b, budget) : a.minus(b, budget), -1, degree);
    }
    return gate(operation, left, right, degree);
  }

  @Override
  public Term multiply(Term left, Term right) {
    if (isZero(left) || isZero(right)) {
      return ZERO;
    }
    int degree = left.degree + right.degree;
    ScaledInteger a = left.value;
    ScaledInteger b = right.value;
    if (a != null && a.isOne()) {
      return left.degree == 0 ? right : new Term(b, right.gate, degree);
    }
    if (b != null && b.isOne()) {
      return right.degree == 0 ? left : new Term(a, left.gate, degree);
    }
    if (a != null && b != null && a.mantissaBits() + b.mantissaBits() <= immediateBits) {
      return new Term(a.times(b, budget), -1, degree);
    }
    boolean inOrder = b != null || (a == null && left.degree >= right.degree);
    return inOrder ? gate(MULTIPLY, left, right, degree) : gate(MULTIPLY, right, left, degree);
  }

  private Term gate(int operation, Term left, Term right, int variables) {
    // A product of two gates must have twice the degree of one of them, and more.
    int degree = Math.max(1, variables);
    int gate = operations.size();
    if ((gate & 0xFFF) == 0) {
      budget.requireMemory((long) gate * BYTES_PER_GATE, "the arithmetic of the count");
    }
    operations.add(operation);
    lefts.add(operand(left));
    rights.add(operand(right));
    degrees.add(degree);
    return new Term(null, gate, degree);
  }

  private int operand(Term term) {
    if (term.value == null) {
      return term.gate;
    }
    constants.add(term.value);
    return -constants.size();
  }

  @Override
  public boolean isZero(Term term) {
    return term.value != null && term.value.isZero();
  }

  @Override
  public long bytes(Term term) {
    return 24 + (term.value == null ? 0 : term.value.bytes());
  }
}
