package org.branchwise.width.clique;

import org.branchwise.formula.IntList;

/**
 * A k-expression for an incidence graph, with its labels named by vertices.
 *
 * <p>At first each vertex is a graph of its own, whose one label has the vertex's name. Each
 * operation is three integers: its kind and two operands. The width k is the most labels that a
 * graph has when it gets edges, and at least 1. This gives a k-expression in the usual form: a
 * relabelling that follows a union with no join in between can be done before it, and the labels of
 * each operand can be permuted so that those to be equated coincide.
 *
 * @param signed whether a join must give its edges the signs of their literals
 */
@SuppressWarnings("ArrayRecordComponent")
record Expression(int[] operations, int width, boolean signed) {
  /** Adds a positive edge from each vertex of one label to each of another in the same graph. */
  static final int JOIN_POSITIVE = 0;

  /** The same with negative edges. */
  static final int JOIN_NEGATIVE = 1;

  /** The disjoint union of the graphs that hold two vertices. */
  static final int UNION = 2;

  /** Gives the vertices of the first label the second, in the same graph. */
  static final int RELABEL = 3;

  /** The join for edges of a sign, which is 0 if positive and 1 if negative. */
  static int join(int sign) {
    return sign == 0 ? JOIN_POSITIVE : JOIN_NEGATIVE;
  }

  static void append(IntList operations, int kind, int first, int second) {
    operations.add(kind);
    operations.add(first);
    operations.add(second);
  }
}
