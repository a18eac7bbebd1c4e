package org.branchwise.check;

import java.math.BigInteger;
import org.branchwise.formula.Budget;

/**
 * Counts the models of a graph's literal from the share of all assignments that satisfy each node:
 * a half for a variable, the rest for a negation, and a product's or sum's own operation. That is
 * one exact operation for each edge, on numbers of at most one bit for each variable.
 */
final class Evaluation {
  private static final Share ALL = new Share(BigInteger.ONE, 0);
  private static final Share HALF = new Share(BigInteger.ONE, 1);

  private final Graph graph;
  private final Memory memory;
  private final Budget budget;
  private final Share[] shares;

  /** For each variable below the root, the last node that has it as an operand. */
  private final int[] lastUse;

  /** The numerator over 2 to the exponent. */
  private record Share(BigInteger numerator, int exponent) {
    Share rest() {
      return new Share(BigInteger.ONE.shiftLeft(exponent).subtract(numerator), exponent);
    }

    Share times(Share other) {
      BigInteger product =
          other.numerator.equals(BigInteger.ONE) ? numerator : numerator.multiply(other.numerator);
      return new Share(product, exponent + other.exponent);
    }

    Share plus(Share other) {
      int common = Math.max(exponent, other.exponent);
      BigInteger sum = outOf(common).add(other.outOf(common));
      int twos = sum.signum() == 0 ? common : sum.getLowestSetBit();
      return new Share(sum.shiftRight(twos), common - twos);
    }

    BigInteger outOf(int variables) {
      return numerator.shiftLeft(variables - exponent);
    }

    long bytes() {
      return 88L + numerator.bitLength() / 8;
    }
  }

  private Evaluation(Graph graph, Memory memory, Budget budget) {
    this.graph = graph;
    this.memory = memory;
    this.budget = budget;
    memory.claim(12L * graph.size());
    shares = new Share[graph.size()];
    lastUse = new int[graph.size()];
  }

  static BigInteger models(Graph graph, int root, int variables, Memory memory, Budget budget)
      throws InvalidProof {
    Share share = new Evaluation(graph, memory, budget).evaluate(root);
    if (share.numerator.signum() != 0) {
      if (variables == Integer.MAX_VALUE) {
        throw new Budget.TooLarge("the count is past the largest number that Java has");
      }
      memory.claim(variables / 8);
    }
    return share.outOf(variables);
  }

  private Share evaluate(int root) throws InvalidProof {
    int top = root >> 1;
    lastUse[top] = Integer.MAX_VALUE;
    for (int node = top; node > 0; node--) {
      for (int index = 0; lastUse[node] != 0 && index < graph.arity(node); index++) {
        int operand = graph.operand(node, index) >> 1;
        lastUse[operand] = Math.max(lastUse[operand], node);
      }
      budget.spend(1);
    }
    for (int node = 1; node <= top; node++) {
      if (lastUse[node] != 0) {
        shares[node] = compute(node);
        memory.claim(shares[node].bytes());
        budget.spend(shares[node].bytes() / 8);
        forgetOperands(node);
      }
    }
    return share(root);
  }

  private Share compute(int node) throws InvalidProof {
    return switch (graph.kind(node)) {
      case INPUT -> HALF;
      case PRODUCT -> graph.arity(node) == 0 ? ALL : product(node, 0, graph.arity(node));
      case SUM -> share(graph.operand(node, 0)).plus(share(graph.operand(node, 1)));
      case DELETED -> throw new InvalidProof("the root depends on a node that was deleted");
    };
  }

  private Share product(int node, int from, int to) {
    if (to - from == 1) {
      return share(graph.operand(node, from));
    }
    int middle = (from + to) >>> 1;
    Share product = product(node, from, middle).times(product(node, middle, to));
    budget.spend(product.bytes() / 8);
    return product;
  }

  private Share share(int literal) {
    Share share = shares[literal >> 1];
    return (literal & 1) == 0 || graph.kind(literal >> 1) == Graph.Kind.INPUT
        ? share
        : share.rest();
  }

  private void forgetOperands(int node) {
    for (int index = 0; index < graph.arity(node); index++) {
      int operand = graph.operand(node, index) >> 1;
      if (lastUse[operand] == node) {
        lastUse[operand] = 0;
        memory.release(shares[operand].bytes());
        shares[operand] = ALL;
      }
    }
  }
}
