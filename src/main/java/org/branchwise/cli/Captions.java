package org.branchwise.cli;

import static org.branchwise.cli.Wording.counted;

import java.util.Locale;
import org.branchwise.acyclicity.Acyclicity;
import org.branchwise.acyclicity.Refutation;
import org.jspecify.annotations.Nullable;

/** The sentences around the drawing of a verdict. */
final class Captions {
  private Captions() {}

  /** What the tree shows. */
  static String ofTree(Labels labels) {
    String each = "each " + labels.variableNoun() + "'s " + labels.clauseNoun() + "s ";
    String joinTree = ". In this join tree, " + each + "are connected.";
    return switch (labels.kind()) {
      case GAMMA -> "Gamma-acyclic" + joinTree;
      case JOIN_PATH -> "A join path: " + each + "are consecutive.";
      case DISJOINT_BRANCHES -> "Disjoint branches: " + each + "form one downward path.";
      case UNDIRECTED_PATH -> "Undirected path: " + each + "form one path, repeats aside.";
      case BETA -> "Beta-acyclic" + joinTree;
      case ALPHA -> "Alpha-acyclic" + joinTree;
    };
  }

  /** Why there is no tree. */
  static String reason(Labels labels, Verdict verdict) {
    if (verdict instanceof Verdict.WrongRoot wrong) {
      return ("No disjoint branches from " + labels.mention(wrong.root()))
          + (". The " + labels.inputNoun() + " has them from " + labels.mention(wrong.validRoot()))
          + ".";
    }
    Verdict.Blamed blamed = (Verdict.Blamed) verdict;
    String opening =
        denial(labels.kind()) + ". These " + counted(blamed.clauses().length, labels.clauseNoun());
    String late = "; the time ran out before a smaller set was found.";
    int[] variables = blamed.variables();
    if (variables != null) {
      return (opening + " are to blame, cut down to " + labels.listed(variables))
          + (blamed.minimal()
              ? ". No " + labels.variableNoun() + " of these can be left out."
              : late);
    }
    return switch (labels.kind()) {
      case DISJOINT_BRANCHES, JOIN_PATH ->
          opening
              + " are to blame: together they have none"
              + (blamed.minimal() ? ", but without any one the rest do." : late);
      default ->
          opening
              + " are to blame: together they are not"
              + (blamed.minimal() ? ", but without any one the rest are." : late);
    };
  }

  /** What confirms a "no". */
  static String ofCheck(@Nullable Refutation refutation) {
    return refutation == null
        ? "No certificate of this was found within the limits."
        : "Certificate checked: " + nameOf(refutation).replace('_', ' ') + ".";
  }

  /** The kind of a refutation, as the JSON spells it. */
  static String nameOf(Refutation refutation) {
    if (refutation instanceof Refutation.Obstacle) {
      return "alpha_obstacle";
    } else if (refutation instanceof Refutation.Cycle) {
      return "beta_cycle";
    } else if (refutation instanceof Refutation.Triangle) {
      return "gamma_cycle";
    } else if (refutation instanceof Refutation.Triple) {
      return "asteroidal_triple";
    }
    return refutation instanceof Refutation.NoRoot ? "order_contradiction" : "side_contradiction";
  }

  private static String denial(Acyclicity kind) {
    return switch (kind) {
      case JOIN_PATH -> "No join path";
      case DISJOINT_BRANCHES -> "No disjoint branches";
      case UNDIRECTED_PATH -> "Not undirected path";
      case GAMMA, BETA, ALPHA -> "Not " + kind.name().toLowerCase(Locale.ROOT) + "-acyclic";
    };
  }
}
