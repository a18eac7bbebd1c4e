package org.branchwise.width.clique;

import java.util.Arrays;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;

/**
 * The incidence graph with a sign on each edge. Vertex {@code v - 1} is variable {@code v}, and the
 * clauses follow the variables. Each vertex has a pseudorandom key, and the hash of a neighbourhood
 * is the sum of its keys, so that it can be kept up to date. A collision can spoil a witness, which
 * its checker then refuses.
 */
final class SignedGraph {
  private static final long NEGATIVE_FACTOR = 0xD1B54A32D192ED03L;

  private final int variables;
  private final int[] starts;

  /** Twice the neighbour, plus one for a negative literal. */
  private final int[] edges;

  private final long[] hashes;
  private final int signMask;

  /** The graph of a formula in which no clause has a variable twice. */
  SignedGraph(Formula formula, Budget budget) {
    variables = formula.variableCount();
    int literals = formula.literalCount();
    starts = new int[variables + formula.clauseCount() + 1];
    edges = new int[2 * literals];
    for (int position = 0; position < literals; position++) {
      starts[Math.abs(formula.literalAt(position))]++;
    }
    for (int variable = 0; variable < variables; variable++) {
      starts[variable + 1] += starts[variable];
    }
    int[] next = Arrays.copyOf(starts, variables);
    for (int clause = 0; clause < formula.clauseCount(); clause++) {
      budget.spend(1L + formula.length(clause));
      starts[variables + clause + 1] = literals + formula.end(clause);
      for (int position = formula.start(clause); position < formula.end(clause); position++) {
        int literal = formula.literalAt(position);
        int variable = Math.abs(literal) - 1;
        edges[literals + position] = 2 * variable + (literal >>> 31);
        edges[next[variable]++] = 2 * (variables + clause) + (literal >>> 31);
      }
    }
    signMask = 1;
    hashes = hashAll(budget);
  }

  private SignedGraph(SignedGraph signed, Budget budget) {
    variables = signed.variables;
    starts = signed.starts;
    edges = signed.edges;
    signMask = 0;
    hashes = hashAll(budget);
  }

  /** The same graph with every edge positive. */
  SignedGraph unsigned(Budget budget) {
    return new SignedGraph(this, budget);
  }

  private long[] hashAll(Budget budget) {
    long[] sums = new long[size()];
    for (int vertex = 0; vertex < sums.length; vertex++) {
      budget.spend(1L + degree(vertex));
      long sum = 0;
      for (int edge = start(vertex); edge < end(vertex); edge++) {
        sum += share(key(neighbour(edge)), sign(edge));
      }
      sums[vertex] = sum;
    }
    return sums;
  }

  /** The output function of SplitMix64. */
  static long key(int vertex) {
    long key = (vertex + 1L) * 0x9E3779B97F4A7C15L;
    key = (key ^ (key >>> 30)) * 0xBF58476D1CE4E5B9L;
    key = (key ^ (key >>> 27)) * 0x94D049BB133111EBL;
    return key ^ (key >>> 31);
  }

  /** What neighbours of one sign, with this sum of keys, add to a hash. */
  static long share(long keys, int sign) {
    return sign == 0 ? keys : keys * NEGATIVE_FACTOR;
  }

  /** The hash of each vertex's neighbourhood, in a new array. */
  long[] hashes() {
    return hashes.clone();
  }

  boolean isSigned() {
    return signMask != 0;
  }

  int size() {
    return starts.length - 1;
  }

  int variables() {
    return variables;
  }

  int edgeCount() {
    return edges.length / 2;
  }

  int start(int vertex) {
    return starts[vertex];
  }

  int end(int vertex) {
    return starts[vertex + 1];
  }

  int degree(int vertex) {
    return end(vertex) - start(vertex);
  }

  int neighbour(int edge) {
    return edges[edge] >> 1;
  }

  /** 0 for a positive edge and 1 for a negative one. */
  int sign(int edge) {
    return edges[edge] & signMask;
  }
}
