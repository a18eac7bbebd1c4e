package org.branchwise.count.simplify;

import java.util.Arrays;
import java.util.List;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.IntList;

/** Follows the gates of hidden variables: one whose inputs are all counted is derived. */
final class Circuitry {
  private final Ledger ledger;
  private final List<Gate> gates;

  /** For each gate, its hidden inputs. */
  private final int[] missing;

  /** For each hidden variable a list of the gates that it feeds, in pairs of a gate and a link. */
  private final int[] heads;

  private final IntList links = new IntList();
  private final IntList derived = new IntList();

  Circuitry(Formula formula, Ledger ledger, Budget budget) {
    this.ledger = ledger;
    gates = Gate.allOf(formula, ledger::isHidden, budget);
    missing = new int[gates.size()];
    heads = new int[formula.variableCount()];
    Arrays.fill(heads, -1);
    for (int gate = 0; gate < missing.length; gate++) {
      for (int clause : gates.get(gate).clauses()) {
        budget.spend(formula.length(clause));
        for (int place = formula.start(clause); place < formula.end(clause); place++) {
          connect(Math.abs(formula.literalAt(place)) - 1, gate);
        }
      }
    }
  }

  /** Derives what the gates allow as the roles stand. */
  void run() {
    for (int gate = 0; gate < missing.length; gate++) {
      if (missing[gate] == 0) {
        derive(gates.get(gate).output());
      }
    }
  }

  private void connect(int input, int gate) {
    if (input != gates.get(gate).output() && ledger.isHidden(input)) {
      missing[gate]++;
      links.add(gate);
      links.add(heads[input]);
      heads[input] = links.size() - 2;
    }
  }

  /** The variables derived so far, in that order. */
  IntList derived() {
    return derived;
  }

  /** Notes that the counted variables determine one, and so whatever its gates lead to. */
  void derive(int variable) {
    int next = derived.size();
    note(variable);
    for (; next < derived.size(); next++) {
      for (int link = heads[derived.get(next)]; link >= 0; link = links.get(link + 1)) {
        if (--missing[links.get(link)] == 0) {
          note(gates.get(links.get(link)).output());
        }
      }
    }
  }

  private void note(int variable) {
    if (ledger.isHidden(variable)) {
      ledger.raise(variable, Role.DERIVED);
      derived.add(variable);
    }
  }
}
