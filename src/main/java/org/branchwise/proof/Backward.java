package org.branchwise.proof;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;

/**
 * Deletes each of the file's clauses by the root, so that the graph has no other models.
 *
 * <p>With a clause false, falsity rises through the graph to the root. That way is long for a deep
 * clause, and nearly the same for its neighbours. So the clauses are sorted and halved again and
 * again, and a group gets a lemma where that pays: one of its common literals holds, or one of the
 * nodes at which the ways of its clauses part.
 */
final class Backward {
  /** One of the file's clauses, with its literals in the {@link DecisionOrder}. */
  record Clause(int number, int[] literals) {}

  /** A clause with some common literals and the frontier, and the part of the graph below that. */
  private record Lemma(int number, IntList frontier, Region region) {}

  private sealed interface Work {}

  private record Group(int from, int to, Lemma lemma) implements Work {}

  private record Deletion(int number, IntList hints) implements Work {}

  private final List<Clause> clauses;
  private final Falsity falsity;
  private final ProofText text;
  private final Budget budget;

  /** For each clause, how many first literals it shares with the one before. */
  private final int[] shared;

  private final Deque<Work> pending = new ArrayDeque<>();

  private Backward(List<Clause> clauses, Falsity falsity, ProofText text, Budget budget) {
    this.clauses = clauses;
    this.falsity = falsity;
    this.text = text;
    this.budget = budget;
    shared = new int[clauses.size()];
    Arrays.setAll(shared, at -> at == 0 ? 0 : common(clauses.get(at - 1), clauses.get(at)));
  }

  /** Deletes clauses that are no tautologies, given the number of the root's unit clause. */
  static void write(
      List<Clause> clauses,
      DecisionOrder order,
      Graph graph,
      int root,
      int unit,
      ProofText text,
      Budget budget)
      throws IOException {
    List<Clause> sorted = clauses.stream().sorted((a, b) -> compare(a, b, order)).toList();
    Backward backward = new Backward(sorted, new Falsity(graph, budget), text, budget);
    if (!sorted.isEmpty()) {
      backward.run(
          new Group(0, sorted.size(), new Lemma(unit, IntList.of(root), Region.of(graph))));
    }
  }

  private static int common(Clause first, Clause second) {
    int length = Arrays.mismatch(first.literals, second.literals);
    return length < 0 ? first.literals.length : length;
  }

  private static int compare(Clause first, Clause second, DecisionOrder order) {
    int at = common(first, second);
    return at == Math.min(first.literals.length, second.literals.length)
        ? Integer.compare(first.literals.length, second.literals.length)
        : Integer.compare(order.key(first.literals[at]), order.key(second.literals[at]));
  }

  private void run(Group all) throws IOException {
    pending.push(all);
    while (!pending.isEmpty()) {
      Work work = pending.pop();
      if (work instanceof Group group) {
        prove(group);
      } else if (work instanceof Deletion deletion) {
        text.delete(deletion.number, deletion.hints);
      }
    }
  }

  private void prove(Group group) throws IOException {
    Clause first = clauses.get(group.from);
    int size = group.to - group.from;
    int middle = size == 1 ? group.from : split(group);
    int common = size == 1 ? first.literals.length : shared[middle];
    Lemma lemma = group.lemma;
    falsity.evaluate(
        lemma.region,
        clauses.subList(group.from, group.to).stream().map(Clause::literals).toList(),
        common);
    IntList hints = new IntList();
    IntList frontier = falsity.descend(lemma.frontier, hints);
    hints.add(lemma.number);
    if (size == 1) {
      text.delete(first.number, hints);
      return;
    }
    int number = lemma.number;
    if ((size - 2L) * (hints.size() - 1) > frontier.size() + common + size) {
      IntList literals = IntList.of(Arrays.copyOf(first.literals, common));
      literals.addAll(frontier);
      number = text.add(literals, hints);
      pending.push(new Deletion(number, hints));
    } else {
      frontier = lemma.frontier;
    }
    Lemma next = new Lemma(number, frontier, falsity.regionBelow(frontier));
    pending.push(new Group(middle, group.to, next));
    pending.push(new Group(group.from, middle, next));
  }

  /** Where neighbours share the fewest literals, as near to the middle as can be. */
  private int split(Group group) {
    int middle = (group.from + group.to) >>> 1;
    int best = middle;
    for (int at = group.from + 1; at < group.to; at++) {
      if (shared[at] < shared[best]
          || (shared[at] == shared[best] && Math.abs(at - middle) < Math.abs(best - middle))) {
        best = at;
      }
    }
    budget.spend(group.to - group.from);
    return best;
  }
}
