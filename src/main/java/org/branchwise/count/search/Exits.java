package org.branchwise.count.search;

import java.util.Arrays;
import java.util.List;
import org.branchwise.count.sat.Literals;
import org.branchwise.count.simplify.Gate;
import org.branchwise.count.simplify.Role;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.IntList;

/**
 * When a variable can leave a component, with all its clauses, though it has no value yet.
 *
 * <p>A variable whose open clauses all belong to one of its gates has exactly one value in each
 * model of the rest. If its two weights are equal, it makes no difference which. A hidden variable
 * can also leave once it has only one sign. Each exit is the set of elements that keep it shut.
 *
 * <p>A counted variable's gate must still be whole when it is used. So it has no hidden input, and
 * shares with another such gate all its clauses or none; if they have gone, the variable is free.
 */
final class Exits {
  /** The variables that have an exit. */
  final long[] owners;

  private final int[] firstExit;
  private final SparseRows bolts;

  Exits(Layout layout, Budget budget) {
    Builder builder = new Builder(layout, budget);
    owners = new long[layout.variableWords];
    firstExit = new int[layout.variables + 1];
    for (int variable = 0; variable < layout.variables; variable++) {
      builder.addExitsOf(variable);
      firstExit[variable + 1] = builder.exits;
      owners[variable >>> 6] |= builder.exits > firstExit[variable] ? 1L << variable : 0;
    }
    bolts = new SparseRows(builder.exits, builder.pairs, budget);
  }

  boolean isOneOpen(int variable, long[] live) {
    for (int exit = firstExit[variable]; exit < firstExit[variable + 1]; exit++) {
      if (!bolts.intersects(exit, live)) {
        return true;
      }
    }
    return false;
  }

  private static final class Builder {
    final IntList pairs = new IntList();
    int exits;

    private final Layout layout;
    private final IntList[] occurrences;
    private final List<Gate> gates;
    private int nextGate;

    /** For each clause, one more than the first counted variable's gate that holds it. */
    private final int[] claims;

    Builder(Layout layout, Budget budget) {
      this.layout = layout;
      claims = new int[layout.clauses.length];
      occurrences = new IntList[2 * layout.variables];
      Arrays.setAll(occurrences, literal -> new IntList(2));
      Formula.Builder formula = new Formula.Builder();
      for (int clause = 0; clause < claims.length; clause++) {
        budget.spend(4L * layout.clauses[clause].length);
        for (int literal : layout.clauses[clause]) {
          occurrences[literal].add(clause);
          formula.add(Literals.toDimacs(literal));
        }
        formula.endClause();
      }
      gates =
          Gate.allOf(formula.build(layout.variables), v -> layout.role(v) != Role.WEIGHTED, budget);
    }

    void addExitsOf(int variable) {
      boolean hidden = layout.role(variable) == Role.HIDDEN;
      int positive = Literals.positive(variable);
      for (; nextGate < gates.size() && gates.get(nextGate).output() == variable; nextGate++) {
        int[] gate = gates.get(nextGate).clauses();
        if (hidden || claim(gate)) {
          bolt(positive, gate);
          bolt(Literals.not(positive), gate);
          exits++;
        }
      }
      for (int sign = 0; hidden && sign < 2; sign++) {
        bolt(positive + sign, new int[0]);
        exits++;
      }
    }

    private boolean claim(int[] gate) {
      int earlier = claims[gate[0]];
      if (earlier > 0) {
        return Arrays.equals(gate, gates.get(earlier - 1).clauses());
      }
      for (int clause : gate) {
        for (int literal : layout.clauses[clause]) {
          if (claims[clause] > 0 || layout.role(Literals.variable(literal)) == Role.HIDDEN) {
            return false;
          }
        }
      }
      for (int clause : gate) {
        claims[clause] = nextGate + 1;
      }
      return true;
    }

    /** Lets the literal's clauses, but for some, keep the current exit shut. */
    private void bolt(int literal, int[] except) {
      for (int index = 0; index < occurrences[literal].size(); index++) {
        int clause = occurrences[literal].get(index);
        if (Arrays.binarySearch(except, clause) < 0) {
          pairs.add(exits);
          pairs.add(layout.element(clause, literal));
        }
      }
    }
  }
}
