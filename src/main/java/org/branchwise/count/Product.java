package org.branchwise.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.branchwise.count.arithmetic.Measure;
import org.branchwise.count.simplify.Simplification;
import org.branchwise.formula.Formula;

/** The count of a simplified formula: its components times the variables that were taken out. */
final class Product implements Task {
  /** A component and its task. */
  record Part(Task task, Component component) {}

  private final Simplification simplification;
  private final List<Part> parts;

  Product(Simplification simplification, List<Part> parts) {
    this.simplification = simplification;
    this.parts = parts.stream().sorted(Comparator.comparingInt(p -> p.task.priority())).toList();
  }

  @Override
  public CountMethod method() {
    return parts.stream()
        .map(part -> part.task.method())
        .max(Comparator.naturalOrder())
        .orElse(CountMethod.DISJOINT_BRANCHES);
  }

  @Override
  public int priority() {
    return parts.isEmpty() ? 0 : parts.get(parts.size() - 1).task.priority();
  }

  @Override
  public <T> T count(Measure<T> input) {
    if (simplification.unsatisfiable()) {
      return input.zero();
    }
    Measure<T> measure = withMergedVariables(input);
    Measure<T> remaining = measure.renamed(simplification.originals());
    List<T> factors = new ArrayList<>();
    for (Part part : parts) {
      T value = part.task.count(remaining.renamed(part.component.variables()));
      if (measure.isZero(value)) {
        return value;
      }
      factors.add(value);
    }
    for (int literal : simplification.forced()) {
      factors.add(input.literal(literal));
    }
    for (int variable : simplification.defined()) {
      factors.add(input.literal(variable));
    }
    for (int variable : simplification.free()) {
      factors.add(measure.either(variable));
    }
    return measure.product(factors);
  }

  /** Writes what it counts as clauses, with new names for the literals of the input. */
  void writeClauses(IntUnaryOperator names, Formula.Builder clauses) {
    if (simplification.unsatisfiable()) {
      clauses.endClause();
    }
    for (int literal : simplification.forced()) {
      clauses.addClause(names.applyAsInt(literal));
    }
    int[] merged = simplification.merged();
    for (int pair = 0; pair < merged.length; pair += 2) {
      clauses.addClause(names.applyAsInt(merged[pair]), names.applyAsInt(-merged[pair + 1]));
      clauses.addClause(names.applyAsInt(-merged[pair]), names.applyAsInt(merged[pair + 1]));
    }
    for (Part part : parts) {
      int[] variables = part.component.variables();
      IntUnaryOperator inner =
          literal ->
              names.applyAsInt(
                  Integer.signum(literal)
                      * simplification.originals()[variables[Math.abs(literal) - 1] - 1]);
      Formula formula = part.component.formula();
      if (part.task instanceof Product product) {
        product.writeClauses(inner, clauses);
      } else {
        for (int clause = 0; clause < formula.clauseCount(); clause++) {
          clauses.addClause(Arrays.stream(formula.clause(clause)).map(inner).toArray());
        }
      }
    }
  }

  /** A literal takes on the weights of the literals that were found equal to it. */
  private <T> Measure<T> withMergedVariables(Measure<T> input) {
    int[] merged = simplification.merged();
    if (merged.length == 0) {
      return input;
    }
    Map<Integer, List<T>> equal = new HashMap<>();
    for (int pair = 0; pair < merged.length; pair += 2) {
      for (int sign = -1; sign <= 1; sign += 2) {
        equal
            .computeIfAbsent(
                sign * merged[pair + 1], l -> new ArrayList<>(List.of(input.literal(l))))
            .add(input.literal(sign * merged[pair]));
      }
    }
    Map<Integer, T> joint = new HashMap<>();
    equal.forEach((literal, weights) -> joint.put(literal, input.product(weights)));
    return input.reweighted(
        literal -> joint.getOrDefault(literal, input.literal(literal)),
        variable -> {
          T whenTrue = joint.get(variable);
          T whenFalse = joint.get(-variable);
          return whenTrue == null || whenFalse == null
              ? input.either(variable)
              : input.add(whenTrue, whenFalse);
        });
  }
}
