package org.branchwise.count.elimination;

import java.util.Arrays;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.IntList;

/**
 * The tree decomposition that an elimination order gives, in time linear in its size.
 *
 * <p>Vertices go by their ranks in the order. Each has one bit of a long, which no other member of
 * a bag with it has. So an assignment to a bag is a long, and means the same in the next bag.
 */
final class Bags {
  static final int NONE = -1;

  /** The most vertices in a bag. */
  static final int LARGEST = 62;

  final Formula formula;
  private final int[] vertices;
  private final int[] ranks;
  private final int[] parents;

  /**
   * The clauses in the order of their first variables, so that a bag reads its own in one run. Each
   * is its length and then its literals: twice the rank, and 1 if negative.
   */
  private final int[] clauses;

  private final int[] clauseStarts;

  /** The edges of an incidence graph under their first end: twice the other, and 1 if negative. */
  private final int[] edgeStarts;

  private final int[] edges;

  /** For each rank, the other members of its bag. */
  private final int[] laterStarts;

  private final IntList later = new IntList();
  private final int[] variablesBelow;
  private final byte[] bits;

  /** The vertices are those of the primal graph or of the incidence graph, in their order. */
  Bags(Formula formula, int[] vertices, Budget budget) {
    this.formula = formula;
    this.vertices = vertices;
    int size = vertices.length;
    ranks = new int[size];
    for (int rank = 0; rank < size; rank++) {
      ranks[vertices[rank]] = rank;
    }
    clauseStarts = new int[size + 2];
    clauses = new int[formula.clauseCount() + formula.literalCount()];
    listClauses(budget);
    edgeStarts = new int[size + 2];
    edges = new int[hasClauseVertices() ? formula.literalCount() : 0];
    if (hasClauseVertices()) {
      listEdges(budget);
    }
    parents = new int[size];
    laterStarts = new int[size + 1];
    variablesBelow = new int[size];
    fill(budget);
    bits = new byte[size];
    for (int rank = size - 1; rank >= 0; rank--) {
      bits[rank] = (byte) Long.numberOfTrailingZeros(~scope(rank));
    }
  }

  private void listClauses(Budget budget) {
    int[] firsts = new int[formula.clauseCount()];
    for (int clause = 0; clause < firsts.length; clause++) {
      firsts[clause] = Integer.MAX_VALUE;
      for (int position = formula.start(clause); position < formula.end(clause); position++) {
        firsts[clause] = Math.min(firsts[clause], rankAt(position));
      }
      clauseStarts[firsts[clause] + 2] += 1 + formula.length(clause);
      budget.spend(formula.length(clause));
    }
    accumulate(clauseStarts);
    for (int clause = 0; clause < firsts.length; clause++) {
      int at = clauseStarts[firsts[clause] + 1];
      clauses[at++] = formula.length(clause);
      for (int position = formula.start(clause); position < formula.end(clause); position++) {
        clauses[at++] = 2 * rankAt(position) + (formula.literalAt(position) >>> 31);
      }
      clauseStarts[firsts[clause] + 1] = at;
      budget.spend(formula.length(clause));
    }
  }

  private static void accumulate(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }

  private void listEdges(Budget budget) {
    for (int pass = 0; pass < 2; pass++) {
      for (int clause = 0; clause < formula.clauseCount(); clause++) {
        int own = ranks[formula.variableCount() + clause];
        for (int position = formula.start(clause); position < formula.end(clause); position++) {
          int first = Math.min(own, rankAt(position));
          if (pass == 0) {
            edgeStarts[first + 2]++;
          } else {
            int sign = formula.literalAt(position) >>> 31;
            edges[edgeStarts[first + 1]++] = 2 * Math.max(own, rankAt(position)) + sign;
          }
        }
        budget.spend(formula.length(clause));
      }
      if (pass == 0) {
        accumulate(edgeStarts);
      }
    }
  }

  /** A bag holds the vertex's later neighbours, and what its children pass on. */
  private void fill(Budget budget) {
    int[] lastBag = new int[size()];
    int[] firstChild = new int[size()];
    int[] nextSibling = new int[size()];
    Arrays.fill(lastBag, NONE);
    Arrays.fill(firstChild, NONE);
    for (int rank = 0; rank < size(); rank++) {
      lastBag[rank] = rank;
      variablesBelow[rank] = isClause(rank) ? 0 : 1;
      for (int child = firstChild[rank]; child != NONE; child = nextSibling[child]) {
        variablesBelow[rank] += variablesBelow[child];
        for (int index = laterStarts[child]; index < laterStarts[child + 1]; index++) {
          admit(later.get(index), rank, lastBag);
        }
      }
      admitNeighbours(rank, lastBag);
      laterStarts[rank + 1] = later.size();
      if (laterCount(rank) >= LARGEST) {
        throw new IllegalArgumentException("the order is too wide for tables");
      }
      int parent = size();
      for (int index = 0; index < laterCount(rank); index++) {
        parent = Math.min(parent, later(rank, index));
      }
      parents[rank] = parent < size() ? parent : NONE;
      if (parent < size()) {
        nextSibling[rank] = firstChild[parent];
        firstChild[parent] = rank;
      }
      budget.spend(4 + 2L * laterCount(rank));
    }
  }

  private void admitNeighbours(int rank, int[] lastBag) {
    if (hasClauseVertices()) {
      for (int edge = edgeStart(rank); edge < edgeStart(rank + 1); edge++) {
        admit(edgeEnd(edge), rank, lastBag);
      }
      return;
    }
    for (int clause = firstClause(rank); clause < firstClause(rank + 1); clause = after(clause)) {
      for (int literal = clause + 1; literal < after(clause); literal++) {
        admit(rankOf(literal), rank, lastBag);
      }
    }
  }

  private void admit(int member, int rank, int[] lastBag) {
    if (lastBag[member] != rank) {
      lastBag[member] = rank;
      later.add(member);
    }
  }

  /** The same decomposition with its root in the middle, so that numbers grow half as long. */
  Bags centred(Budget budget) {
    for (int rank = 0; rank < size(); rank++) {
      if (2L * variablesBelow[rank] >= formula.variableCount()) {
        return rootedAt(rank, budget);
      }
    }
    return this;
  }

  /** The same decomposition with its root at the deepest bag. */
  Bags reversed(Budget budget) {
    int[] depths = new int[size()];
    int deepest = size() - 1;
    for (int rank = size() - 1; rank >= 0; rank--) {
      depths[rank] = parents[rank] == NONE ? 0 : depths[parents[rank]] + 1;
      deepest = depths[rank] > depths[deepest] ? rank : deepest;
    }
    return rootedAt(deepest, budget);
  }

  /** The vertices above the new root go as they leave the bags on the way down to it. */
  private Bags rootedAt(int root, Budget budget) {
    int[] order = new int[size()];
    boolean[] placed = new boolean[size()];
    int free = size();
    for (int rank = root; rank != NONE; rank = parents[rank]) {
      for (int index = laterCount(rank); index >= 0; index--) {
        int member = index == 0 ? rank : later(rank, index - 1);
        if (!placed[member]) {
          placed[member] = true;
          order[--free] = vertices[member];
        }
      }
    }
    for (int rank = size() - 1; rank >= 0; rank--) {
      if (!placed[rank]) {
        order[--free] = vertices[rank];
      }
    }
    return new Bags(formula, order, budget);
  }

  int size() {
    return vertices.length;
  }

  /** The ranks, one subtree at a time. */
  int[] postorder() {
    return Postorder.of(parents);
  }

  boolean hasClauseVertices() {
    return size() > formula.variableCount();
  }

  boolean isClause(int rank) {
    return vertices[rank] >= formula.variableCount();
  }

  int variable(int rank) {
    return vertices[rank] + 1;
  }

  /** The rank of the variable at a position of the formula. */
  private int rankAt(int position) {
    return ranks[Math.abs(formula.literalAt(position)) - 1];
  }

  int parent(int rank) {
    return parents[rank];
  }

  /** The number of variables in the subtree, which bounds the bits of its counts. */
  int variablesBelow(int rank) {
    return variablesBelow[rank];
  }

  long bit(int rank) {
    return 1L << bits[rank];
  }

  int laterCount(int rank) {
    return laterStarts[rank + 1] - laterStarts[rank];
  }

  int later(int rank, int index) {
    return later.get(laterStarts[rank] + index);
  }

  /** The bits of the bag without the vertex itself. */
  long scope(int rank) {
    long scope = 0;
    for (int index = 0; index < laterCount(rank); index++) {
      scope |= bit(later(rank, index));
    }
    return scope;
  }

  /** The bits of the clauses in the bag. */
  long clauseBits(int rank) {
    long clauses = isClause(rank) ? bit(rank) : 0;
    for (int index = 0; hasClauseVertices() && index < laterCount(rank); index++) {
      clauses |= isClause(later(rank, index)) ? bit(later(rank, index)) : 0;
    }
    return clauses;
  }

  /** The place of the first clause whose first variable has this rank or a later one. */
  int firstClause(int rank) {
    return clauseStarts[rank];
  }

  /** The place of the next clause. The places between the two are literals. */
  int after(int clause) {
    return clause + 1 + clauses[clause];
  }

  int rankOf(int literal) {
    return clauses[literal] >> 1;
  }

  boolean isNegativeLiteral(int literal) {
    return (clauses[literal] & 1) != 0;
  }

  int edgeStart(int rank) {
    return edgeStarts[rank];
  }

  int edgeEnd(int edge) {
    return edges[edge] >> 1;
  }

  boolean isNegativeEdge(int edge) {
    return (edges[edge] & 1) != 0;
  }
}
