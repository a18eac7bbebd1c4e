package org.branchwise.proof;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.branchwise.count.sat.Literals;
import org.branchwise.formula.IntList;

/**
 * Cuts long clauses into short ones, by products that say "the first k literals are false". A lemma
 * below those literals then has the product in place of all k, and the proof stays linear.
 */
final class Chains {
  private static final int LONGEST_WHOLE = 12;

  private final List<int[]> clauses;
  private final Graph graph;
  private final IntList ends = new IntList();
  private final int variables;

  /** Defines the products, before any other node. The literals come in the order of decisions. */
  Chains(List<int[]> clauses, Graph graph) throws IOException {
    this.clauses = clauses;
    this.graph = graph;
    for (int[] clause : clauses) {
      if (clause.length > LONGEST_WHOLE) {
        int link = Literals.not(clause[0]);
        for (int index = 1; index < clause.length; index++) {
          link = graph.product(link, Literals.not(clause[index]));
        }
        ends.add(link);
      }
    }
    variables = graph.variables();
  }

  /** The number of the file's variables and these products. */
  int variables() {
    return variables;
  }

  /** The short clauses, all named, once the long ones are. */
  List<int[]> derive(Steps steps) {
    List<int[]> derived = new ArrayList<>();
    int chain = 0;
    for (int[] clause : clauses) {
      if (clause.length <= LONGEST_WHOLE) {
        derived.add(clause);
        continue;
      }
      int end = ends.get(chain++);
      IntList hints = new IntList();
      for (int link = end; graph.isNode(link); link = graph.child(link, 0)) {
        int[] definition = {
          link, Literals.not(graph.child(link, 0)), Literals.not(graph.child(link, 1))
        };
        steps.name(IntList.of(definition), graph.clause(link));
        derived.add(definition);
        hints.add(graph.clause(link, 0));
        hints.add(graph.clause(link, 1));
      }
      hints.add(steps.find(IntList.of(clause)));
      IntList unit = IntList.of(Literals.not(end));
      steps.name(unit, steps.add(unit, hints));
      derived.add(unit.toArray());
    }
    return derived;
  }
}
