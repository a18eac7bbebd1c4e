package org.branchwise.count.simplify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.branchwise.count.sat.Literals;
import org.branchwise.count.simplify.Neighbourhood.Part;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.IndexHeap;
import org.branchwise.formula.IntList;

/**
 * Eliminates by resolution the variables whose values the others determine, which keeps the number
 * of models (Lagniez, Lonca and Marquis, "Improving model counting by leveraging definability").
 *
 * <p>A variable is defined when no two models differ in it alone: when the formula has no model
 * that also satisfies the variable's clauses with the variable struck out. It is eliminated only if
 * that adds few clauses and few edges to the primal graph. Its neighbours then determine it, so
 * none of them may be hidden, and those that were derived count from then on.
 *
 * <p>A hidden or derived variable needs no such test. A hidden one joins its neighbours whether it
 * stays or not, since no search can branch on it, so only the clauses that it adds are limited.
 */
final class Elimination {
  private static final int[] REMOVED = {};
  private static final int MOST_PAIRS = 1000;
  private static final int MOST_NEW_EDGES = 4;

  /** The clauses of a neighbour that occurs more often than this are not looked through. */
  private static final int HUB_OCCURRENCES = 400;

  private final Ledger ledger;
  private final Budget budget;
  private final List<int[]> clauses = new ArrayList<>();

  /** For each literal its clauses, among them removed ones until the list is next read. */
  private final IntList[] occurrences;

  private final int[] counts;
  private final IndexHeap queue;
  private final Neighbourhood around;
  private final Definability definability;
  private final int growth;
  private long steps;

  private Elimination(Formula formula, Ledger ledger, int growth, long stepLimit, Budget budget) {
    this.ledger = ledger;
    this.growth = growth;
    this.budget = budget;
    int variables = formula.variableCount();
    occurrences = new IntList[2 * variables];
    Arrays.setAll(occurrences, literal -> new IntList(2));
    counts = new int[2 * variables];
    queue = new IndexHeap(variables);
    around = new Neighbourhood(variables);
    definability = new Definability(formula, stepLimit, budget);
    for (int clause = 0; clause < formula.clauseCount(); clause++) {
      add(Literals.clause(formula, clause));
    }
  }

  /** The pass, in which the elimination of a hidden variable may add so many clauses. */
  static Simplifier.Pass adding(int growth) {
    return (formula, ledger, stepLimit, budget) -> {
      Elimination pass = new Elimination(formula, ledger, growth, stepLimit, budget);
      while (!pass.queue.isEmpty() && pass.steps < stepLimit) {
        pass.tryToEliminate(pass.queue.pop());
      }
      return Simplifier.formulaOf(formula.variableCount(), pass.clauses);
    };
  }

  private void tryToEliminate(int variable) {
    int positive = Literals.positive(variable);
    int negative = Literals.not(positive);
    Role role = ledger.role(variable);
    long pairs = (long) counts[positive] * counts[negative];
    if (pairs == 0) {
      if (role != Role.EVEN && counts[positive] + counts[negative] > 0) {
        replace(variable, List.of());
      }
      return;
    }
    if (pairs > MOST_PAIRS
        || !gatherNeighbours(variable)
        || (role == Role.EVEN && hasHiddenNeighbour())) {
      return;
    }
    List<Part> positives = partsOf(positive);
    List<Part> negatives = partsOf(negative);
    List<Part> nearby = new ArrayList<>();
    long[] adjacent = surveyNeighbours(nearby);
    List<Part> resolvents = new ArrayList<>();
    int limit = positives.size() + negatives.size() + (role == Role.HIDDEN ? growth : 0);
    if (resolve(positives, negatives, nearby, limit, resolvents)
        && (role == Role.HIDDEN || newEdges(resolvents, adjacent) <= MOST_NEW_EDGES)
        && (role != Role.EVEN || isDefined(variable, positives, negatives, nearby))) {
      for (int place = 0; role == Role.EVEN && place < around.size(); place++) {
        ledger.raise(around.member(place), Role.EVEN);
      }
      replace(variable, resolvents);
    }
  }

  private boolean hasHiddenNeighbour() {
    for (int place = 0; place < around.size(); place++) {
      if (ledger.isHidden(around.member(place))) {
        return true;
      }
    }
    return false;
  }

  private boolean isDefined(
      int variable, List<Part> positives, List<Part> negatives, List<Part> nearby) {
    List<Part> struckOut = new ArrayList<>(positives);
    struckOut.addAll(negatives);
    nearby.addAll(struckOut);
    spend(16L * nearby.size());
    return around.refutes(nearby)
        || definability.excludes(variable, struckOut.stream().map(around::clauseOf).toList());
  }

  private void replace(int variable, List<Part> resolvents) {
    ledger.eliminate(variable);
    removeClausesOf(Literals.positive(variable));
    removeClausesOf(Literals.not(Literals.positive(variable)));
    resolvents.forEach(resolvent -> add(around.clauseOf(resolvent)));
  }

  private boolean gatherNeighbours(int variable) {
    around.clear();
    for (int sign = 0; sign < 2; sign++) {
      IntList list = clausesOf(Literals.positive(variable) + sign);
      for (int index = 0; index < list.size(); index++) {
        if (!around.admit(clauses.get(list.get(index)), variable)) {
          return false;
        }
      }
    }
    return true;
  }

  private List<Part> partsOf(int literal) {
    List<Part> parts = new ArrayList<>();
    for (int index = 0; index < occurrences[literal].size(); index++) {
      parts.add(around.partOf(clauses.get(occurrences[literal].get(index))));
    }
    return parts;
  }

  /** Collects the clauses that lie wholly among the neighbours, and gives the edges among them. */
  private long[] surveyNeighbours(List<Part> nearby) {
    long[] adjacent = new long[around.size()];
    long hubs = 0;
    for (int place = 0; place < around.size(); place++) {
      int positive = Literals.positive(around.member(place));
      hubs |= counts[positive] + counts[Literals.not(positive)] > HUB_OCCURRENCES ? 1L << place : 0;
    }
    for (int place = 0; place < around.size(); place++) {
      if ((hubs >>> place & 1) != 0) {
        adjacent[place] = -1;
        continue;
      }
      for (int sign = 0; sign < 2; sign++) {
        IntList list = clausesOf(Literals.positive(around.member(place)) + sign);
        for (int index = 0; index < list.size(); index++) {
          int[] clause = clauses.get(list.get(index));
          Part part = around.partOf(clause);
          spend(clause.length);
          adjacent[place] |= part.variables();
          boolean firstSight = Long.numberOfTrailingZeros(part.variables() & ~hubs) == place;
          if (firstSight && Long.bitCount(part.variables()) == clause.length) {
            nearby.add(part);
          }
        }
      }
    }
    return adjacent;
  }

  /** Lists the resolvents that nothing subsumes; false if they are too many, or one is empty. */
  private boolean resolve(
      List<Part> positives,
      List<Part> negatives,
      List<Part> nearby,
      int limit,
      List<Part> resolvents) {
    for (Part first : positives) {
      for (Part second : negatives) {
        Part resolvent = first.or(second);
        if (!resolvent.isTautology()
            && !isSubsumed(resolvent, resolvents)
            && !isSubsumed(resolvent, nearby)) {
          resolvents.removeIf(resolvent::subsumes);
          resolvents.add(resolvent);
        }
        if (resolvent.variables() == 0 || resolvents.size() > 2 * limit) {
          return false;
        }
      }
      spend(negatives.size());
    }
    return resolvents.size() <= limit;
  }

  private boolean isSubsumed(Part clause, List<Part> others) {
    spend(others.size() / 2);
    for (Part other : others) {
      if (other.subsumes(clause)) {
        return true;
      }
    }
    return false;
  }

  private static int newEdges(List<Part> resolvents, long[] adjacent) {
    long[] added = new long[adjacent.length];
    for (Part resolvent : resolvents) {
      for (long rest = resolvent.variables(); rest != 0; rest &= rest - 1) {
        int place = Long.numberOfTrailingZeros(rest);
        added[place] |= resolvent.variables() & ~adjacent[place];
      }
    }
    return (Arrays.stream(added).mapToInt(Long::bitCount).sum() + 1) / 2;
  }

  private void add(int[] clause) {
    for (int literal : clause) {
      occurrences[literal].add(clauses.size());
      recount(literal, 1);
    }
    clauses.add(clause);
  }

  private void removeClausesOf(int literal) {
    IntList list = clausesOf(literal);
    while (!list.isEmpty()) {
      for (int member : clauses.set(list.pop(), REMOVED)) {
        recount(member, -1);
      }
    }
  }

  private void recount(int literal, int change) {
    counts[literal] += change;
    int variable = Literals.variable(literal);
    if (ledger.role(variable) != Role.WEIGHTED) {
      queue.put(variable, (double) counts[literal] * counts[Literals.not(literal)]);
    }
    spend(2);
  }

  private IntList clausesOf(int literal) {
    IntList list = occurrences[literal];
    spend(list.size());
    int kept = 0;
    for (int index = 0; index < list.size(); index++) {
      if (clauses.get(list.get(index)).length > 0) {
        list.set(kept++, list.get(index));
      }
    }
    list.truncate(kept);
    return list;
  }

  private void spend(long amount) {
    steps += amount;
    budget.spend(amount);
  }
}
