package org.branchwise.check;

import java.io.OutputStream;
import java.math.BigInteger;
import java.util.Objects;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;

/**
 * Checks a CPOG proof as its text is written to this stream, and counts the models of its graph
 * (Bryant, Nawrocki, Avigad and Heule, "Certified Knowledge Compilation with Application to
 * Verified Model Counting", SAT 2023).
 *
 * <p>The nodes' definitions extend each assignment in one way. A clause is added or deleted only if
 * the others imply it, so the clauses always have the formula's models. When only the definitions
 * and the root's unit clause are left, so has the root. Each product is over disjoint variables and
 * each sum over disjoint models, so the graph can be counted.
 *
 * <p>Nothing in the proof is trusted. Memory follows the clauses that are not deleted. Any method
 * may throw {@link Budget.OutOfTime} or {@link Budget.TooLarge}; after any exception, further text
 * is ignored and there is no count.
 */
public final class ProofChecker extends OutputStream {
  private final int variables;
  private final Budget budget;
  private final Memory memory;
  private final Line line;
  private final Graph graph;
  private final Clauses clauses;

  /** The literals of the clause or node at hand. */
  private int[] literals = new int[3];

  private final int[] pair = new int[2];
  private long lineNumber = 1;

  /** The root as it was written, perhaps before its node; 0 until then. */
  private int root;

  private boolean failed;

  /** Starts from the clauses of a formula, numbered from 1 as they were written. */
  public ProofChecker(Formula formula, Budget budget) throws InvalidProof {
    this.budget = budget;
    variables = formula.variableCount();
    memory = new Memory(budget);
    line = new Line(memory);
    graph = new Graph(variables, memory, budget);
    clauses = new Clauses(memory, budget);
    for (int clause = 0; clause < formula.clauseCount(); clause++) {
      int length = formula.length(clause);
      literals = memory.atLeast(literals, length);
      for (int index = 0; index < length; index++) {
        literals[index] = literal(formula.literalAt(formula.start(clause) + index));
      }
      clauses.add(clause + 1L, literals, length, false);
    }
  }

  @Override
  public void write(int next) throws InvalidProof {
    write(new byte[] {(byte) next}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws InvalidProof {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    if (failed) {
      return;
    }
    failed = true;
    budget.spend(length);
    int end = offset + length;
    try {
      for (int at = line.take(bytes, offset, end); at < end; at = line.take(bytes, at + 1, end)) {
        line.endToken();
        if (!line.isBlank()) {
          apply();
          line.requireEnd();
        }
        line.clear();
        lineNumber++;
      }
    } catch (InvalidProof fault) {
      throw new InvalidProof("line " + lineNumber + ": " + fault.getMessage());
    }
    failed = false;
  }

  /** Ends the proof, and returns the number of models over all of the formula's variables. */
  public BigInteger finish() throws InvalidProof {
    if (failed) {
      throw new InvalidProof("the check stopped at line " + lineNumber);
    }
    write('\n');
    if (root == 0) {
      throw new InvalidProof("the proof ends without a line 'r' that names its root");
    }
    int top;
    try {
      top = literal(root);
    } catch (InvalidProof fault) {
      throw new InvalidProof("the proof ends without defining its root, " + root);
    }
    boolean alwaysTrue =
        root > 0 && graph.kind(top >> 1) == Graph.Kind.PRODUCT && graph.arity(top >> 1) == 0;
    if (!clauses.requireOnlyUnit(top) && !alwaysTrue) {
      throw new InvalidProof("the proof ends without the unit clause of its root, " + root);
    }
    return Evaluation.models(graph, top, variables, memory, budget);
  }

  private void apply() throws InvalidProof {
    boolean numbered = line.numbersBeforeWord() == 1;
    boolean bare = line.numbersBeforeWord() == 0;
    if (numbered && line.wordIs("a")) {
      assertClause(line.next());
    } else if (bare && (line.wordIs("d") || line.wordIs("dc"))) {
      clauses.deleteAndNegate(line.next());
      clauses.refute(line, false);
    } else if (numbered && line.wordIs("p")) {
      defineProduct(line.next());
    } else if (numbered && line.wordIs("s")) {
      defineSum(line.next());
    } else if (bare && line.wordIs("do")) {
      deleteNode(line.next());
    } else if (bare && line.wordIs("r")) {
      declareRoot(line.next());
    } else {
      throw new InvalidProof("a line must begin with 'N a', 'N p', 'N s', d, dc, do, r or c");
    }
  }

  private int literal(int written) throws InvalidProof {
    int literal = graph.literal(written);
    clauses.allowLiterals(2 * graph.size());
    return literal;
  }

  /** Reads literals up to a 0, and leaves room for one more. */
  private int readLiterals() throws InvalidProof {
    int length = 0;
    for (int written = line.next(); written != 0; written = line.next()) {
      literals = memory.atLeast(literals, length + 2L);
      literals[length++] = literal(written);
    }
    return length;
  }

  private void assertClause(int id) throws InvalidProof {
    int length = readLiterals();
    for (int index = 0; index < length; index++) {
      clauses.falsify(literals[index]);
    }
    clauses.refute(line, false);
    clauses.add(id, literals, length, false);
  }

  private void defineProduct(int id) throws InvalidProof {
    int name = line.next();
    int arity = readLiterals();
    define(id, graph.define(name, Graph.Kind.PRODUCT, literals, arity, id), 0);
  }

  private void defineSum(int id) throws InvalidProof {
    int name = line.next();
    for (int index = 0; index < 2; index++) {
      literals[index] = literal(line.next());
      clauses.falsify(literals[index] ^ 1);
    }
    clauses.refute(line, true);
    define(id, graph.define(name, Graph.Kind.SUM, literals, 2, id), 1);
  }

  /** Adds a product's clauses, or with {@code flip} 1 a sum's: the same with all signs changed. */
  private void define(long id, int node, int flip) throws InvalidProof {
    clauses.allowLiterals(2 * graph.size());
    int arity = graph.arity(node >> 1);
    for (int index = 0; index < arity; index++) {
      literals[index] ^= 1 ^ flip;
    }
    literals[arity] = node ^ flip;
    clauses.add(id, literals, arity + 1, true);
    for (int index = 0; index < arity; index++) {
      pair[0] = literals[arity] ^ 1;
      pair[1] = literals[index] ^ 1;
      clauses.add(id + 1 + index, pair, 2, true);
    }
  }

  private void deleteNode(int name) throws InvalidProof {
    int node = graph.delete(name);
    for (int index = 0; index <= graph.arity(node); index++) {
      clauses.delete(graph.firstClause(node) + index);
    }
  }

  private void declareRoot(int written) throws InvalidProof {
    if (root != 0 || written == 0) {
      throw new InvalidProof(root != 0 ? "the root is named twice" : "the root must be a literal");
    }
    root = written;
  }
}
