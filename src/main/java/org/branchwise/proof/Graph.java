package org.branchwise.proof;

import java.io.IOException;
import org.branchwise.count.sat.Literals;
import org.branchwise.count.tape.Tape;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;

/**
 * The products and sums of a proof, each written out as it is defined. A node is the positive
 * literal of a new variable.
 *
 * <p>A product p has the clause (p or not all children), and then (not p or c) for each child. A
 * sum s has (not s or a child), and then (s or not c) for each.
 */
final class Graph {
  static final int NONE = -1;
  private static final int SUM = -2;

  private final int inputs;
  private final ProofText text;
  private final Budget budget;
  private final IntList starts = new IntList();
  private final IntList children = new IntList();
  private final IntList firstClauses = new IntList();

  /** For each node its {@link #lead}, or {@link #SUM}. */
  private final IntList leads = new IntList();

  private final IntList hints = new IntList();

  Graph(int inputs, ProofText text, Budget budget) {
    this.inputs = inputs;
    this.text = text;
    this.budget = budget;
    starts.add(0);
  }

  /** The number of the file's variables. */
  int inputs() {
    return inputs;
  }

  /** The number of variables, those of the nodes included. */
  int variables() {
    return inputs + leads.size();
  }

  boolean isNode(int literal) {
    return Literals.variable(literal) >= inputs;
  }

  boolean isSum(int literal) {
    return isNode(literal) && leads.get(index(literal)) == SUM;
  }

  boolean isProduct(int literal) {
    return isNode(literal) && !isSum(literal);
  }

  int arity(int node) {
    return starts.get(index(node) + 1) - starts.get(index(node));
  }

  int child(int node, int position) {
    return children.get(starts.get(index(node)) + position);
  }

  /** The number of the node's clause that has all its children. */
  int clause(int node) {
    return firstClauses.get(index(node));
  }

  /** The number of the node's clause with one child. */
  int clause(int node, int position) {
    return clause(node) + 1 + position;
  }

  /** The file's literal that is the first factor, at any depth of products, or {@link #NONE}. */
  int lead(int literal) {
    return isNode(literal) ? Math.max(NONE, leads.get(index(literal))) : literal;
  }

  private int index(int node) {
    return Literals.variable(node) - inputs;
  }

  int product(int... factors) throws IOException {
    IntList list = IntList.of(factors);
    int node = Literals.positive(variables());
    define(list, text.product(node, list), factors.length == 0 ? NONE : lead(factors[0]));
    return node;
  }

  int sum(int first, int second) throws IOException {
    if (lead(first) == NONE || lead(first) != Literals.not(lead(second))) {
      throw new IllegalStateException("a sum of the count is no decision");
    }
    hints.clear();
    hintLead(first);
    hintLead(second);
    IntList list = IntList.of(first, second);
    int node = Literals.positive(variables());
    define(list, text.sum(node, list, hints), SUM);
    return node;
  }

  private void hintLead(int term) {
    for (int node = term; isNode(node); node = child(node, 0)) {
      hints.add(clause(node, 0));
    }
  }

  private void define(IntList list, int firstClause, int lead) {
    children.addAll(list);
    starts.add(children.size());
    firstClauses.add(firstClause);
    leads.add(lead);
    budget.spend(8L + list.size());
  }

  /** Defines a tape's nodes, less what is always true, and gives a root that is defined last. */
  int copy(Tape tape) throws IOException {
    int[] copies = new int[tape.size()];
    IntList operands = new IntList();
    for (int node = 0; node < tape.size(); node++) {
      operands.clear();
      for (int index = 0; index < tape.arity(node); index++) {
        if (copies[tape.operand(node, index)] != NONE) {
          operands.add(copies[tape.operand(node, index)]);
        }
      }
      copies[node] =
          switch (tape.kind(node)) {
            case LITERAL -> Literals.fromDimacs(tape.literal(node));
            case EITHER -> NONE;
            case PRODUCT -> copyProduct(operands);
            case SUM, DIFFERENCE -> copySum(operands);
          };
    }
    return copies[tape.root()] == NONE ? product() : product(copies[tape.root()]);
  }

  private int copyProduct(IntList factors) throws IOException {
    if (factors.size() < 2) {
      return factors.isEmpty() ? NONE : factors.get(0);
    }
    return product(factors.toArray());
  }

  private int copySum(IntList terms) throws IOException {
    return terms.get(0) == Literals.not(terms.get(1)) ? NONE : sum(terms.get(0), terms.get(1));
  }
}
