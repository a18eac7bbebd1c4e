package org.branchwise.count.search;

import java.util.Arrays;
import java.util.OptionalInt;
import org.branchwise.count.sat.Solver;
import org.branchwise.count.simplify.Role;
import org.branchwise.formula.IntList;

/**
 * Chooses the variable to branch on by the sum of three scores (Korhonen and Järvisalo,
 * "Integrating tree decompositions into decision heuristics of propositional model counters"): its
 * open clauses, its part in recent conflicts, and its nearness to the middle of the decomposition.
 * The last counts for more the narrower the decomposition is for the formula's size. Where branches
 * fail, the variable's {@link Pressure} is added.
 */
final class BranchSelector {
  private static final double TREE_WEIGHT = 100;
  private static final double GREATEST_TREE_WEIGHT = 1e7;
  private static final double ACTIVITY_WEIGHT = 200;
  private static final double PRESSURE_WEIGHT = 12;

  /** Below this failure rate, the pressure is not worth measuring. */
  private static final double PRESSURE_RATE = 0.01;

  private final Layout layout;
  private final ComponentStack stack;
  private final Solver solver;
  private final Pressure pressure;
  private final double[] treeScores;

  /** For each variable, its tree score and the number of all its clauses. */
  private final double[] ceilings;

  /** For each word of variables, the highest of their ceilings. */
  private final double[] wordCeilings;

  /** The variables that are not hidden. */
  private final long[] counted;

  private final long[] members;
  private final int[] words;
  private int best;
  private double bestScore;
  private long steps;

  BranchSelector(
      CentredTree tree, OptionalInt width, Layout layout, ComponentStack stack, Solver solver) {
    this.layout = layout;
    this.stack = stack;
    this.solver = solver;
    pressure = new Pressure(layout);
    members = new long[Layout.wordsFor(layout.elements)];
    words = new int[members.length];
    treeScores = treeScores(tree, width, layout);
    ceilings = new double[layout.variables];
    wordCeilings = new double[layout.variableWords];
    counted = new long[layout.variableWords];
    for (int variable = 0; variable < layout.variables; variable++) {
      if (layout.role(variable) == Role.HIDDEN) {
        continue;
      }
      counted[variable >>> 6] |= 1L << variable;
      ceilings[variable] = treeScores[variable] + layout.neighbours.count(variable);
      wordCeilings[variable >>> 6] = Math.max(wordCeilings[variable >>> 6], ceilings[variable]);
    }
  }

  private static double[] treeScores(CentredTree tree, OptionalInt width, Layout layout) {
    int[] levels = new int[layout.variables];
    Arrays.setAll(levels, variable -> tree.level(layout.vertex(variable)));
    double deepest = Math.max(1, Arrays.stream(levels).max().orElse(0));
    double size = Math.max(1, layout.variables);
    double slimness = size / Math.max(1, width.orElse(layout.variables));
    double weight = Math.min(GREATEST_TREE_WEIGHT, TREE_WEIGHT * Math.exp(slimness) / size);
    return Arrays.stream(levels).mapToDouble(level -> weight * (1 - level / deepest)).toArray();
  }

  /** The elementary steps taken since the last call. */
  long takeSteps() {
    long taken = steps;
    steps = 0;
    return taken;
  }

  /**
   * The component's best variable, or -1 if all are hidden. Conflicts count in proportion to how
   * often branches fail.
   */
  int select(int component, double failureRate) {
    int count = stack.load(component, members, words);
    double activityWeight = ACTIVITY_WEIGHT * failureRate;
    pressure.clear();
    if (failureRate >= PRESSURE_RATE) {
      steps += pressure.measure(members, words, count);
    }
    double headroom = activityWeight + PRESSURE_WEIGHT * pressure.greatest();
    best = -1;
    bestScore = -1;
    for (int index = count - 1; index >= 0; index--) {
      int word = words[index];
      if (word < layout.variableWords && wordCeilings[word] + headroom > bestScore) {
        consider(word, activityWeight, headroom);
      }
    }
    steps += 2L * count;
    unload(count);
    return best;
  }

  private void consider(int word, double activityWeight, double headroom) {
    long candidates = members[word] & counted[word];
    steps += Long.bitCount(candidates);
    for (long rest = candidates; rest != 0; rest ^= Long.highestOneBit(rest)) {
      int variable = word * Long.SIZE + Long.SIZE - 1 - Long.numberOfLeadingZeros(rest);
      if (ceilings[variable] + headroom > bestScore) {
        double score =
            treeScores[variable]
                + activityWeight * solver.activity(variable)
                + PRESSURE_WEIGHT * pressure.of(variable)
                + layout.neighbours.countWithin(variable, members);
        steps += layout.neighbours.starts[variable + 1] - layout.neighbours.starts[variable];
        if (score > bestScore) {
          bestScore = score;
          best = variable;
        }
      }
    }
  }

  /** Adds the component's variables to a list. */
  void listVariables(int component, IntList variables) {
    int count = stack.load(component, members, words);
    for (int index = 0; index < count && words[index] < layout.variableWords; index++) {
      for (long rest = members[words[index]]; rest != 0; rest &= rest - 1) {
        variables.add(words[index] * Long.SIZE + Long.numberOfTrailingZeros(rest));
      }
    }
    unload(count);
  }

  private void unload(int count) {
    for (int index = 0; index < count; index++) {
      members[words[index]] = 0;
    }
  }
}
