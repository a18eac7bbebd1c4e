package org.branchwise.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import org.branchwise.acyclicity.StructureClass;
import org.branchwise.formula.Problem;

/** Phrases that the commands for one formula share. */
final class Wording {
  private static final int LISTED_NUMBERS = 12;

  private Wording() {}

  /** Such as "1 clause" or "1,024 clauses". */
  static String counted(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** The first few numbers, and how many there are if those are not all. */
  static String listed(int[] numbers, String separator) {
    return listed(numbers, separator, Integer::toString);
  }

  /** The same, with a name in place of each number. */
  static String listed(int[] numbers, String separator, IntFunction<String> name) {
    StringJoiner list = new StringJoiner(separator);
    for (int i = 0; i < Math.min(numbers.length, LISTED_NUMBERS); i++) {
      list.add(name.apply(numbers[i]));
    }
    if (numbers.length > LISTED_NUMBERS) {
      list.add(String.format(Locale.ROOT, "... (%,d in all)", numbers.length));
    }
    return list.toString();
  }

  static String of(StructureClass structureClass) {
    return switch (structureClass) {
      case GAMMA -> "gamma-acyclic";
      case DISJOINT_BRANCHES -> "disjoint branches";
      case BETA -> "beta-acyclic";
      case ALPHA -> "alpha-acyclic";
      case CYCLIC -> "cyclic";
    };
  }

  /** What a file asks for besides the number of its clauses' models, if anything. */
  static Optional<String> beyondModels(Problem problem) {
    List<String> parts = new ArrayList<>();
    if (problem.type().isWeighted()) {
      parts.add("weights");
    }
    if (!problem.showsEveryVariable()) {
      parts.add("projection");
    }
    if (!problem.multiplier().equals(Problem.Multiplier.ONE)) {
      parts.add("multiplier");
    }
    if (parts.isEmpty() && !problem.answerable()) {
      parts.add("own question");
    }
    return parts.isEmpty() ? Optional.empty() : Optional.of(String.join(" and ", parts));
  }
}
