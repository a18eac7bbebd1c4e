package org.branchwise.width;

import java.util.Arrays;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.IntList;
import org.jspecify.annotations.Nullable;

/**
 * A simple undirected graph of a formula. Vertex {@code v - 1} is variable {@code v}; clauses that
 * are vertices follow the variables, in order.
 */
final class Graph {
  /** Cliques up to this size add fewer than {@link #EDGES_PER_LITERAL} edges for each literal. */
  private static final int ALWAYS_AFFORDABLE = 16;

  private static final int EDGES_PER_LITERAL = 8;
  private static final int SPARE_EDGES = 1 << 20;
  private static final int BYTES_PER_VERTEX = 96;
  private static final int BYTES_PER_EDGE = 48;

  private final int[] starts;
  private final int[] neighbours;
  private final boolean whole;
  private double @Nullable [] lengthwise;

  private Graph(int[] starts, int[] neighbours, boolean whole) {
    this.starts = starts;
    this.neighbours = neighbours;
    this.whole = whole;
  }

  /**
   * The primal graph, in which each clause is a clique. Long clauses are left out where they would
   * pass the cap on the width or make the graph far larger than the formula.
   */
  static Graph primal(Formula formula, Budget budget) {
    Graph incidence = incidence(formula, budget);
    int variables = formula.variableCount();
    int[] starts = new int[variables + 1];
    IntList neighbours = new IntList();
    long edgeLimit = (long) EDGES_PER_LITERAL * formula.literalCount() + SPARE_EDGES;
    int longest = EliminationOrder.CAP + 1;
    while (!incidence.joinCliques(longest, edgeLimit, starts, neighbours, budget)) {
      longest = Math.max(ALWAYS_AFFORDABLE, longest / 4);
    }
    boolean whole = true;
    for (int clause = variables; clause < incidence.size(); clause++) {
      whole &= incidence.degree(clause) <= longest;
    }
    return new Graph(starts, neighbours.toArray(), whole);
  }

  /** The incidence graph, in which each clause is a vertex next to its variables. */
  static Graph incidence(Formula formula, Budget budget) {
    int variables = formula.variableCount();
    requireMemory((long) variables + formula.clauseCount(), formula.literalCount(), budget);
    int[] starts = new int[variables + formula.clauseCount() + 1];
    int[] lastClause = new int[variables];
    IntList members = new IntList(formula.literalCount());
    for (int clause = 0; clause < formula.clauseCount(); clause++) {
      budget.spend(formula.length(clause));
      for (int position = formula.start(clause); position < formula.end(clause); position++) {
        int variable = Math.abs(formula.literalAt(position)) - 1;
        if (lastClause[variable] != clause + 1) {
          lastClause[variable] = clause + 1;
          members.add(variable);
          starts[variable + 1]++;
          starts[variables + clause + 1]++;
        }
      }
    }
    for (int vertex = 1; vertex < starts.length; vertex++) {
      starts[vertex] += starts[vertex - 1];
    }
    int[] neighbours = new int[2 * members.size()];
    int[] next = Arrays.copyOf(starts, variables);
    for (int clause = variables; clause < starts.length - 1; clause++) {
      budget.spend(starts[clause + 1] - starts[clause]);
      for (int position = starts[clause]; position < starts[clause + 1]; position++) {
        int variable = members.get(position - members.size());
        neighbours[position] = variable;
        neighbours[next[variable]++] = clause;
      }
    }
    return new Graph(starts, neighbours, true);
  }

  /**
   * Lists for each variable of this incidence graph those that share a clause of at most {@code
   * longest} variables with it, unless that makes more than {@code edgeLimit} edges.
   */
  private boolean joinCliques(
      int longest, long edgeLimit, int[] cliqueStarts, IntList joined, Budget budget) {
    int variables = cliqueStarts.length - 1;
    int[] seenBy = new int[variables];
    joined.clear();
    for (int variable = 0; variable < variables; variable++) {
      seenBy[variable] = variable + 1;
      for (int position = start(variable); position < end(variable); position++) {
        int clause = neighbours[position];
        int last = degree(clause) <= longest ? end(clause) : start(clause);
        budget.spend(1L + last - start(clause));
        for (int member = start(clause); member < last; member++) {
          if (seenBy[neighbours[member]] != variable + 1) {
            seenBy[neighbours[member]] = variable + 1;
            joined.add(neighbours[member]);
          }
        }
      }
      cliqueStarts[variable + 1] = joined.size();
      long edges = joined.size() / 2;
      boolean tooMany = edges > edgeLimit || bytes(variables, edges) > budget.memoryBytes();
      if (tooMany && longest > ALWAYS_AFFORDABLE) {
        return false;
      }
      requireMemory(variables, edges, budget);
    }
    return true;
  }

  /** An estimate of the memory that eliminating a graph of this size takes. */
  static long bytes(long vertices, long edges) {
    return BYTES_PER_VERTEX * vertices + BYTES_PER_EDGE * edges;
  }

  private static void requireMemory(long vertices, long edges, Budget budget) {
    budget.requireMemory(bytes(vertices, edges), "finding an elimination order");
    if (vertices + 2 * edges > Integer.MAX_VALUE / 2) {
      throw new Budget.TooLarge("the formula's graph is past the limit of 2^29 edges");
    }
  }

  int size() {
    return starts.length - 1;
  }

  int edgeCount() {
    return neighbours.length / 2;
  }

  /** Whether no clause was left out, so that a width of this graph is one of the formula. */
  boolean whole() {
    return whole;
  }

  int start(int vertex) {
    return starts[vertex];
  }

  int end(int vertex) {
    return starts[vertex + 1];
  }

  int degree(int vertex) {
    return starts[vertex + 1] - starts[vertex];
  }

  int neighbourAt(int position) {
    return neighbours[position];
  }

  /** Whether most of the graph is long and thin, once its hubs are left out. */
  boolean isLong(Budget budget) {
    return lengthwise(budget).length > 0;
  }

  /** Each vertex's place along a graph that {@link #isLong}. */
  double[] lengthwise(Budget budget) {
    if (lengthwise == null) {
      lengthwise = Distances.along(this, budget);
    }
    return lengthwise;
  }

  int[] copyOfNeighbours(int vertex) {
    return Arrays.copyOfRange(neighbours, start(vertex), end(vertex));
  }
}
