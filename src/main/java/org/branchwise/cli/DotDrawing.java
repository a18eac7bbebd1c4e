package org.branchwise.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Draws a verdict for Graphviz. */
final class DotDrawing {
  private DotDrawing() {}

  static void print(Labels labels, Verdict verdict, PrintWriter out) {
    out.println("digraph decomposition {");
    out.println("  node [shape=box, style=rounded, fontname=Helvetica];");
    out.println("  edge [fontname=Helvetica, fontsize=10];");
    if (verdict instanceof Verdict.Tree tree) {
      printTree(labels, tree.parents(), out);
    } else {
      out.println("  label=" + quoted(Captions.reason(labels, verdict)) + "; fontname=Helvetica;");
    }
    if (verdict instanceof Verdict.Blamed blamed) {
      printBlamed(labels, blamed, out);
    }
    out.println("}");
  }

  /** Each arrow is labelled with the variables that run along it. */
  private static void printTree(Labels labels, int[] parents, PrintWriter out) {
    int[][] variables = new int[parents.length][];
    for (int clause = 1; clause <= parents.length; clause++) {
      variables[clause - 1] = variablesOf(labels, clause, null);
      printClause(labels, clause, null, out);
    }
    for (int clause = 1; clause <= parents.length; clause++) {
      int parent = parents[clause - 1];
      if (parent != 0) {
        int[] shared =
            Arrays.stream(variables[clause - 1])
                .filter(variable -> Arrays.binarySearch(variables[parent - 1], variable) >= 0)
                .toArray();
        out.println(
            "  c"
                + parent
                + " -> c"
                + clause
                + " [label="
                + quoted(" " + labels.listed(shared))
                + "];");
      }
    }
  }

  /** The clauses, joined through the variables that they share. */
  private static void printBlamed(Labels labels, Verdict.Blamed blamed, PrintWriter out) {
    Map<Integer, List<Integer>> clausesOfVariable = new TreeMap<>();
    for (int clause : blamed.clauses()) {
      printClause(labels, clause, blamed.variables(), out);
      for (int variable : variablesOf(labels, clause, blamed.variables())) {
        clausesOfVariable.computeIfAbsent(variable, unused -> new ArrayList<>()).add(clause);
      }
    }
    clausesOfVariable.values().removeIf(holders -> holders.size() < 2);
    clausesOfVariable.forEach(
        (variable, holders) -> {
          out.println(
              "  v"
                  + variable
                  + " [shape=circle, color=red, label="
                  + quoted(labels.listed(variable))
                  + "];");
          holders.forEach(c -> out.println("  c" + c + " -> v" + variable + " [dir=none];"));
        });
  }

  private static void printClause(
      Labels labels, int clause, int @Nullable [] only, PrintWriter out) {
    out.println("  c" + clause + " [label=" + quoted(labels.clause(clause, only)) + "];");
  }

  private static int[] variablesOf(Labels labels, int clause, int @Nullable [] only) {
    return Arrays.stream(labels.literals(clause, only))
        .map(Math::abs)
        .sorted()
        .distinct()
        .toArray();
  }

  /** Graphviz reads escapes and HTML's entities in a label. */
  private static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;") + '"';
  }
}
