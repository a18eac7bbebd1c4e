package org.branchwise.count.tape;

/**
 * The sums and products that give a formula's count, as a graph whose nodes are numbered from 0,
 * each after its operands. The last node is the root, and it reaches all others.
 *
 * <p>A node stands for a set of assignments to some shown variables. The operands of a product
 * share no variable. Those of a sum are disjoint sets, and a difference takes a subset away; both
 * have two operands over the same variables. The root is the set of models, over every shown
 * variable of the file. The tape holds for any weights, since none was known when it was made.
 */
public final class Tape {
  /** What a node is. */
  public enum Kind {
    /** The one assignment that makes a literal true. */
    LITERAL,
    /** Both assignments to a variable. */
    EITHER,
    /** With no operand, the one assignment to no variable. */
    PRODUCT,
    /** With no operand, no assignment. */
    SUM,
    /** The first operand less the second. Incidence tables also take one from the empty sum. */
    DIFFERENCE;

    public boolean isLeaf() {
      return this == LITERAL || this == EITHER;
    }
  }

  private final Nodes nodes;
  private final int variables;

  Tape(Nodes nodes, int variables) {
    this.nodes = nodes;
    this.variables = variables;
  }

  /** The number of variables of the file, shown or not. */
  public int variableCount() {
    return variables;
  }

  public int size() {
    return nodes.size();
  }

  public int root() {
    return size() - 1;
  }

  public Kind kind(int node) {
    return nodes.kind(node);
  }

  /** The number of operands; a leaf has none. */
  public int arity(int node) {
    return nodes.arity(node);
  }

  public int operand(int node, int index) {
    return nodes.operand(node, index);
  }

  /** A leaf's literal or variable, as the file numbers it. */
  public int literal(int leaf) {
    return nodes.operand(leaf, 0);
  }

  /** About how much of the heap the tape takes. */
  public long bytes() {
    return nodes.bytes();
  }
}
