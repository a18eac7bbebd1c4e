package org.branchwise.width;

import java.util.Arrays;
import java.util.OptionalInt;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;

/**
 * An order in which to eliminate the vertices of a formula's graph, with its elimination tree.
 *
 * <p>Eliminating a vertex joins its remaining neighbours to each other. The vertex and those
 * neighbours are its bag, the first of them to go is its parent, and the bags along that tree are a
 * tree decomposition. The width, the most neighbours at any elimination, bounds the treewidth.
 *
 * <p>Vertex {@code v - 1} is variable {@code v}, and in the incidence graph vertex {@code
 * variableCount + c} is clause {@code c}; so the formula's variables should be numbered densely.
 */
public final class EliminationOrder {
  /** The greatest width that is reported. */
  public static final int CAP = 256;

  private final int[] order;
  private final int[] positions;
  private final int[] parents;
  private final int[] degrees;
  private final int greatestDegree;
  private final double log2Cost;
  private final boolean coversEveryClause;

  EliminationOrder(Graph graph, int[] order, int[] degrees, Budget budget) {
    this.order = order;
    this.degrees = degrees;
    positions = new int[order.length];
    int greatest = 0;
    for (int position = 0; position < order.length; position++) {
      positions[order[position]] = position;
      greatest = Math.max(greatest, degrees[order[position]]);
    }
    greatestDegree = greatest;
    double relativeCost = 0;
    for (int degree : degrees) {
      relativeCost += Math.scalb(1.0, degree - greatest);
    }
    log2Cost = greatest + 1 + Math.log(Math.max(1, relativeCost)) / Math.log(2);
    coversEveryClause = graph.whole();
    parents = eliminationTree(graph, order, positions, budget);
  }

  /** A quick order of the primal graph, at a cost in proportion to the formula. */
  public static EliminationOrder primal(Formula formula, Budget budget) {
    return OrderSearch.quick(Graph.primal(formula, budget), CAP, budget);
  }

  /** A quick order of the incidence graph, at a cost in proportion to the formula. */
  public static EliminationOrder incidence(Formula formula, Budget budget) {
    return incidence(formula, CAP, budget);
  }

  /** The same, but sooner: the graph is given up as soon as it shows a width past the limit. */
  public static EliminationOrder incidence(Formula formula, int limit, Budget budget) {
    return OrderSearch.quick(Graph.incidence(formula, budget), limit, budget);
  }

  /** This order of the formula, or a cheaper one of the same graph found in about so many steps. */
  public EliminationOrder improved(Formula formula, long steps, Budget budget) {
    Graph graph =
        size() == formula.variableCount()
            ? Graph.primal(formula, budget)
            : Graph.incidence(formula, budget);
    return OrderSearch.improve(graph, this, steps, budget);
  }

  /** This primal order for the incidence graph: eliminating its clauses leaves the primal graph. */
  EliminationOrder afterClauses(Graph incidence, Budget budget) {
    int clauses = incidence.size() - size();
    int[] longerOrder = new int[incidence.size()];
    int[] longerDegrees = Arrays.copyOf(degrees, incidence.size());
    for (int clause = 0; clause < clauses; clause++) {
      longerOrder[clause] = size() + clause;
      longerDegrees[size() + clause] = incidence.degree(size() + clause);
    }
    System.arraycopy(order, 0, longerOrder, clauses, size());
    return new EliminationOrder(incidence, longerOrder, longerDegrees, budget);
  }

  /** Liu's algorithm: each vertex adopts the trees that hold its earlier neighbours. */
  private static int[] eliminationTree(Graph graph, int[] order, int[] positions, Budget budget) {
    int[] parents = new int[order.length];
    Arrays.fill(parents, -1);
    int[] shortcuts = parents.clone();
    for (int vertex : order) {
      budget.spend(1L + graph.degree(vertex));
      for (int edge = graph.start(vertex); edge < graph.end(vertex); edge++) {
        int below = graph.neighbourAt(edge);
        while (below >= 0 && positions[below] < positions[vertex]) {
          int next = shortcuts[below];
          shortcuts[below] = vertex;
          if (next < 0) {
            parents[below] = vertex;
          }
          below = next;
        }
      }
    }
    return parents;
  }

  /** The number of vertices. */
  public int size() {
    return order.length;
  }

  public int vertexAt(int position) {
    return order[position];
  }

  public int position(int vertex) {
    return positions[vertex];
  }

  /** The vertex's parent in the elimination tree, which comes later in the order; -1 at a root. */
  public int parent(int vertex) {
    return parents[vertex];
  }

  /** An upper bound on the size of the vertex's bag, where {@link #width} is known. */
  public int bagSize(int vertex) {
    return degrees[vertex] + 1;
  }

  /**
   * An upper bound on the treewidth, or nothing where none up to {@link #CAP} was found with effort
   * in proportion to the formula. The order is then only a guide, and may ignore long clauses.
   */
  public OptionalInt width() {
    return coversEveryClause && greatestDegree <= CAP
        ? OptionalInt.of(greatestDegree)
        : OptionalInt.empty();
  }

  /** The binary logarithm of the number of assignments to all bags; infinite without a width. */
  public double log2Cost() {
    return width().isPresent() ? log2Cost : Double.POSITIVE_INFINITY;
  }

  int greatestDegree() {
    return greatestDegree;
  }

  /** Compares two orders of one graph by cost, with a bias to the narrower. */
  boolean cheaperThan(EliminationOrder other) {
    return log2Cost + greatestDegree / 4.0 < other.log2Cost + other.greatestDegree / 4.0;
  }
}
