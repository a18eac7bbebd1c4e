package org.branchwise.count.tape;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.branchwise.count.arithmetic.Computation;
import org.branchwise.count.arithmetic.Measure;
import org.branchwise.count.tape.Tape.Kind;
import org.branchwise.formula.Budget;

/**
 * The listener to a count: an arithmetic whose values are the nodes of a {@link Tape}. Counters and
 * simplification know nothing of it, so a count that is not recorded pays nothing for it.
 */
public final class Recorder implements Measure<Integer> {
  private static final Integer ZERO = 0;
  private static final Integer ONE = 1;
  private static final int BYTES_PER_VARIABLE = 48;
  private static final int BYTES_PER_VALUE = 16;

  private final Nodes nodes;
  private final int variables;
  private final IntFunction<Integer> literals;
  private final IntFunction<Integer> eithers;

  private Recorder(
      Nodes nodes, int variables, IntFunction<Integer> literals, IntFunction<Integer> eithers) {
    this.nodes = nodes;
    this.variables = variables;
    this.literals = literals;
    this.eithers = eithers;
  }

  /** A recorder for which the literals of the variables that are not shown are factors of one. */
  public static Recorder of(int variables, IntPredicate shown, Budget budget) {
    budget.requireMemory((long) BYTES_PER_VARIABLE * variables, "the record of the count");
    Nodes nodes = new Nodes(budget);
    nodes.close(Kind.SUM);
    nodes.close(Kind.PRODUCT);
    nodes.push(ONE);
    nodes.push(ONE);
    int two = nodes.close(Kind.SUM);
    int[] leaves = new int[variables + 1];
    for (int variable = 1; variable <= variables; variable++) {
      if (shown.test(variable)) {
        leaves[variable] = leaf(nodes, Kind.LITERAL, variable);
        leaf(nodes, Kind.LITERAL, -variable);
        leaf(nodes, Kind.EITHER, variable);
      }
    }
    return new Recorder(
        nodes,
        variables,
        literal -> {
          int first = leaves[Math.abs(literal)];
          return first == 0 ? ONE : Integer.valueOf(literal > 0 ? first : first + 1);
        },
        variable -> leaves[variable] == 0 ? two : leaves[variable] + 2);
  }

  private static int leaf(Nodes nodes, Kind kind, int literal) {
    nodes.push(literal);
    return nodes.close(kind);
  }

  /** The tape of one value. */
  public Tape finish(int root) {
    return new Tape(nodes.reachedFrom(root), variables);
  }

  @Override
  public Measure<Integer> reweighted(IntFunction<Integer> literal, IntFunction<Integer> either) {
    return new Recorder(nodes, variables, literal, either);
  }

  @Override
  public Integer balanced(Computation computation) {
    return computation.in(this);
  }

  @Override
  public Integer zero() {
    return ZERO;
  }

  @Override
  public Integer one() {
    return ONE;
  }

  @Override
  public Integer literal(int literal) {
    return literals.apply(literal);
  }

  @Override
  public Integer either(int variable) {
    return eithers.apply(variable);
  }

  @Override
  public Integer add(Integer left, Integer right) {
    return isZero(left) ? right : isZero(right) ? left : pair(Kind.SUM, left, right);
  }

  @Override
  public Integer subtract(Integer left, Integer right) {
    return left.equals(right) ? ZERO : isZero(right) ? left : pair(Kind.DIFFERENCE, left, right);
  }

  @Override
  public Integer multiply(Integer left, Integer right) {
    if (isZero(left) || right.equals(ONE)) {
      return left;
    }
    return isZero(right) || left.equals(ONE) ? right : pair(Kind.PRODUCT, left, right);
  }

  private Integer pair(Kind kind, int left, int right) {
    nodes.push(left);
    nodes.push(right);
    return nodes.close(kind);
  }

  @Override
  public Integer product(List<Integer> factors) {
    return productFrom(factors, 0);
  }

  @Override
  public Integer productFrom(List<Integer> factors, int first) {
    int proper = 0;
    Integer last = ONE;
    for (int index = first; index < factors.size(); index++) {
      Integer factor = factors.get(index);
      if (isZero(factor)) {
        return ZERO;
      } else if (!factor.equals(ONE)) {
        proper++;
        last = factor;
      }
    }
    if (proper < 2) {
      return last;
    }
    for (int index = first; index < factors.size(); index++) {
      if (!factors.get(index).equals(ONE)) {
        nodes.push(factors.get(index));
      }
    }
    return nodes.close(Kind.PRODUCT);
  }

  @Override
  public boolean isZero(Integer value) {
    return value.equals(ZERO);
  }

  @Override
  public long bytes(Integer value) {
    return BYTES_PER_VALUE;
  }
}
