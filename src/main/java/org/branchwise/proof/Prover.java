package org.branchwise.proof;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.branchwise.count.Decisions;
import org.branchwise.count.sat.Literals;
import org.branchwise.count.tape.Tape;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.IntList;

/**
 * Writes a proof in CPOG's format (Bryant, Nawrocki, Avigad and Heule, "Certified Knowledge
 * Compilation with Application to Verified Model Counting") that a count's decisions have exactly
 * the models of a file's clauses.
 *
 * <p>The proof defines the {@link Graph}, derives the simplified clauses from the file's and the
 * root from those ({@link Forward}), and deletes the file's clauses by the root ({@link Backward}).
 * It takes nothing from the counter on trust.
 */
public final class Prover {
  private static final int BYTES_PER_VARIABLE = 400;
  private static final int BYTES_PER_CLAUSE = 300;
  private static final int BYTES_PER_LITERAL = 60;

  /** The tape, the graph, and the regions of the graph that wait during the deletions. */
  private static final int COPIES_OF_TAPE = 8;

  private final Formula formula;
  private final Tape tape;
  private final Budget budget;
  private final long heldBytes;
  private final ProofText text;
  private final Graph graph;
  private final DecisionOrder order;

  /** The file's clauses, less the tautologies. */
  private final List<Backward.Clause> clauses = new ArrayList<>();

  private Prover(Formula formula, Tape tape, OutputStream out, Budget budget) {
    this.formula = formula;
    this.tape = tape;
    this.budget = budget;
    heldBytes =
        COPIES_OF_TAPE * tape.bytes()
            + (long) BYTES_PER_VARIABLE * formula.variableCount()
            + (long) BYTES_PER_CLAUSE * formula.clauseCount()
            + (long) BYTES_PER_LITERAL * formula.literalCount();
    budget.requireMemory(heldBytes, "the proof");
    text = new ProofText(formula.clauseCount(), out, budget);
    graph = new Graph(formula.variableCount(), text, budget);
    order = new DecisionOrder(tape, budget);
  }

  /**
   * Writes the proof, and leaves the stream open.
   *
   * @throws IllegalStateException if the decisions turn out not to have the formula's models
   */
  public static void write(Formula formula, Decisions decisions, OutputStream out, Budget budget)
      throws IOException {
    Tape tape = decisions.tape();
    Prover prover = new Prover(formula, tape, out, budget);
    prover.dropTautologies();
    if (tape.kind(tape.root()) == Tape.Kind.SUM && tape.arity(tape.root()) == 0) {
      prover.proveNoModel();
    } else {
      prover.proveModels(decisions.simplified());
    }
    prover.text.flush();
  }

  private int[] sorted(Formula source, int clause) {
    budget.spend(8L * source.length(clause));
    return order.sorted(Literals.clause(source, clause));
  }

  private void dropTautologies() throws IOException {
    for (int clause = 0; clause < formula.clauseCount(); clause++) {
      int[] literals = sorted(formula, clause);
      if (IntStream.range(1, literals.length)
          .anyMatch(index -> literals[index] == Literals.not(literals[index - 1]))) {
        text.delete(clause + 1, new IntList(0));
      } else {
        clauses.add(new Backward.Clause(clause + 1, literals));
      }
    }
  }

  private void proveModels(Formula simplified) throws IOException {
    List<int[]> counted =
        IntStream.range(0, simplified.clauseCount()).mapToObj(c -> sorted(simplified, c)).toList();
    Chains chains = new Chains(counted, graph);
    int root = graph.copy(tape);
    text.root(root);
    Backward.write(clauses, order, graph, root, assertRoot(root, counted, chains), text, budget);
  }

  private int assertRoot(int root, List<int[]> counted, Chains chains) throws IOException {
    Steps steps = startSteps();
    derive(counted, steps);
    return steps.write(new Forward(graph, counted, chains, steps, budget).derive(root), text);
  }

  /** The root denies a node that is always true. cpog-check would take an empty product for it. */
  private void proveNoModel() throws IOException {
    int first = Literals.positive(0);
    int product = graph.inputs() == 0 ? graph.product() : graph.product(first);
    int always = graph.inputs() == 0 ? product : graph.sum(product, Literals.not(first));
    int root = graph.product(Literals.not(always));
    text.root(root);
    Steps steps = startSteps();
    int refutation = refuter(steps).refute(new IntList(0), allVariables());
    int unit = steps.write(steps.add(IntList.of(root), IntList.of(refutation)), text);
    IntList hints = IntList.of(unit, graph.clause(root, 0));
    if (always != product) {
      hints.addAll(IntList.of(graph.clause(always, 0), graph.clause(always, 1)));
    }
    hints.add(graph.clause(product));
    int empty = text.add(new IntList(0), hints);
    for (Backward.Clause clause : clauses) {
      text.delete(clause.number(), IntList.of(empty));
    }
    text.delete(empty, hints);
  }

  private Steps startSteps() {
    Steps steps = new Steps(text.nextClause(), heldBytes, budget);
    clauses.forEach(clause -> steps.name(IntList.of(clause.literals()), clause.number()));
    return steps;
  }

  private Refuter refuter(Steps steps) {
    List<int[]> known = clauses.stream().map(Backward.Clause::literals).toList();
    return new Refuter(graph.inputs(), known, steps, budget);
  }

  private IntList allVariables() {
    return IntList.of(
        clauses.stream()
            .flatMapToInt(clause -> Arrays.stream(clause.literals()))
            .map(Literals::variable)
            .distinct()
            .toArray());
  }

  /** Derives and names what simplification left. Most follow from those before by propagation. */
  private void derive(List<int[]> counted, Steps steps) {
    Refuter refuter = refuter(steps);
    IntList variables = allVariables();
    for (int[] clause : counted) {
      IntList literals = IntList.of(clause);
      if (steps.find(literals) == 0) {
        IntList negated = IntList.of(Arrays.stream(clause).map(Literals::not).toArray());
        int part = refuter.refute(negated, variables);
        boolean whole = steps.length(part) == clause.length;
        steps.name(literals, whole ? part : steps.add(literals, IntList.of(part)));
        refuter.add(clause);
      }
    }
  }
}
