package org.branchwise.cli;

import static org.branchwise.cli.Wording.counted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.branchwise.analysis.Analysis;
import org.branchwise.analysis.Analysis.Content;
import org.branchwise.analysis.Analysis.Count;
import org.branchwise.analysis.Analysis.Structure;
import org.branchwise.analysis.AnswerStatus;
import org.branchwise.analysis.Column;
import org.branchwise.analysis.Figure;
import org.branchwise.count.CountMethod;
import org.branchwise.count.CountStatus;
import org.branchwise.dimacs.HypergraphNames;
import org.branchwise.formula.Problem;
import org.branchwise.report.Printable;
import org.jspecify.annotations.Nullable;

/** One analysis in a few plain lines. */
final class Explanation {
  private static final int FULL_DIGITS = 60;
  private static final int LISTED_NAMES = 12;
  private static final int LONGEST_NAME = 200;

  private final List<String> lines = new ArrayList<>();

  /** Null for a formula, whose clauses and variables go by their numbers. */
  private final @Nullable HypergraphNames names;

  private final String edges;
  private final String vertex;

  private Explanation(@Nullable HypergraphNames names) {
    this.names = names;
    edges = names == null ? "clauses" : "edges";
    vertex = names == null ? "variable" : "vertex";
  }

  static List<String> of(Analysis analysis) {
    Content content = analysis.content();
    Explanation explanation = new Explanation(content == null ? null : content.names());
    Structure structure = analysis.structure();
    Count count = analysis.count();
    if (content != null) {
      explanation.describe(content);
    }
    if (structure == null || count == null) {
      explanation.add("Status", Column.label(analysis.status()) + ": " + analysis.message());
    } else {
      explanation.describe(structure);
      explanation.describeBackdoor(structure, analysis.backdoor());
      explanation.describeSimplified(structure, count);
      explanation.describeWidths(count);
      explanation.describe(count);
    }
    Analysis.Proof proof = analysis.proof();
    if (proof != null && count != null) {
      String reason = proof.reason();
      explanation.add(
          "Proof", reason == null ? "made and checked, for the models" : "none: " + reason);
    }
    analysis.warnings().forEach(warning -> explanation.add("Warning", warning));
    return explanation.lines;
  }

  private void describe(Content content) {
    Problem.Type type = content.problemType();
    if (type == null) {
      add("HyperBench", vertices(content.variables()) + ", " + counted(content.clauses(), "edge"));
      return;
    }
    add(
        "Formula",
        String.join(
                ", ",
                counted(content.variables(), "variable"),
                counted(content.clauses(), "clause"),
                counted(content.literals(), "literal"))
            + kind(type)
            + (content.shownVariables() == null
                ? ""
                : " on " + counted(content.shownVariables(), "variable")));
  }

  private static String kind(Problem.Type type) {
    return switch (type) {
      case MC -> "";
      case WMC -> "; weighted";
      case PMC -> "; projected";
      case PWMC -> "; weighted and projected";
    };
  }

  private void describe(Structure structure) {
    add(
        "Hypergraph",
        counted(structure.hyperedges(), names == null ? "edge" : "distinct edge")
            + " in "
            + counted(structure.components(), "component"));
    String verdict =
        switch (structure.structureClass()) {
          case GAMMA -> "gamma-acyclic, so it has disjoint branches";
          case DISJOINT_BRANCHES -> "has disjoint branches, but is not gamma-acyclic";
          case BETA -> "beta-acyclic, but has no disjoint branches";
          case ALPHA -> "alpha-acyclic, but not beta-acyclic, so it has no disjoint branches";
          case CYCLIC -> "cyclic, so it has no disjoint branches";
        };
    add("Class", verdict + (structure.joinPath() ? "; it has a join path" : ""));
    Boolean undirectedPath = structure.undirectedPath();
    if (undirectedPath != null && structure.alphaAcyclic() && !structure.disjointBranches()) {
      String which = undirectedPath ? "undirected path: some" : "not undirected path: no";
      add("", which + " join tree has each " + vertex + " on one path");
    }
    String onePath = "each " + vertex + " on one downward path";
    int[] cycle = structure.cycle();
    if (cycle != null) {
      add("Why", edges + " " + listed(cycle, HypergraphNames::edge) + " form a beta-cycle");
      add("", "the cyclic core has " + vertices(structure.cyclicCoreVariables()));
    } else if (structure.disjointBranches()) {
      add("Why", "the " + edges + " form a tree with " + onePath + " (see decompose)");
    } else {
      add("Why", "no tree has " + onePath + " (decompose names the " + edges + ")");
    }
  }

  private void describeBackdoor(Structure structure, int @Nullable [] backdoor) {
    if (!structure.disjointBranches()) {
      add(
          "Backdoor",
          backdoor == null
              ? "none was found"
              : vertices(backdoor.length)
                  + ", whose deletion leaves disjoint branches: "
                  + listed(backdoor, HypergraphNames::vertex));
    }
  }

  private void describeSimplified(Structure structure, Count count) {
    List<String> facts = new ArrayList<>();
    if (count.simplifiedClass() != null && !structure.betaAcyclic() && !isSolved(count)) {
      facts.add(Wording.of(count.simplifiedClass()));
      bound("primal treewidth", count.primalWidth(), facts);
      bound("incidence treewidth", count.incidenceWidth(), facts);
      add("Simplified", String.join(", ", facts));
    }
  }

  private void describeWidths(Count count) {
    List<String> facts = new ArrayList<>();
    if (names != null) {
      bound("primal", count.primalWidth(), facts);
      bound("incidence", count.incidenceWidth(), facts);
      add("Treewidth", facts.isEmpty() ? "not known" : String.join(", ", facts));
      facts.clear();
    }
    Analysis.Simplified simplified = count.simplified();
    if (simplified != null && simplified.clauses() > 0) {
      bound("modular", simplified.modularWidth(), facts);
      bound("clique", simplified.cliqueWidth(), facts);
      bound("signed clique", simplified.signedCliqueWidth(), facts);
    }
    if (!facts.isEmpty()) {
      add("Widths", String.join(", ", facts));
    }
  }

  private static void bound(String name, @Nullable Integer width, List<String> facts) {
    if (width != null) {
      facts.add(name + " at most " + width);
    }
  }

  private void describe(Count count) {
    Figure models = count.models();
    Figure answer = count.answer();
    CountMethod method = count.method();
    if (count.status() == CountStatus.SKIPPED) {
      add("Models", names == null ? "not counted, as asked" : "a hypergraph has none to count");
      return;
    }
    if (models == null || method == null) {
      add("Models", "not known (" + Column.label(count.status()) + "): " + count.reason());
    } else {
      add("Counted", isSolved(count) ? "by simplification alone" : how(method));
      add("Models", models.value().signum() == 0 ? "0 (unsatisfiable)" : shortened(models));
    }
    Analysis.Answering answering = count.answering();
    if (answering.status() == AnswerStatus.UNSUPPORTED) {
      add("Answer", "not known; see the warning");
    } else if (answer == null
        && (models != null || !Objects.equals(answering.reason(), count.reason()))) {
      add("Answer", "not known (" + Column.label(answering.status()) + "): " + answering.reason());
    } else if (answer != null && (models == null || !answer.toString().equals(models.toString()))) {
      add("Answer", shortened(answer));
    }
  }

  private static boolean isSolved(Count count) {
    return count.simplified() != null && count.simplified().clauses() == 0;
  }

  private static String how(CountMethod method) {
    return switch (method) {
      case DISJOINT_BRANCHES -> "along disjoint branches, in polynomial time";
      case BETA_ACYCLIC -> "by eliminating nest points, in polynomial time";
      case BOUNDED_WIDTH -> "along a tree decomposition, in time exponential only in its width";
      case SEARCH -> "by a search that happened to finish; the width promises nothing";
    };
  }

  private static String shortened(Figure figure) {
    String text = figure.toString();
    if (text.length() <= FULL_DIGITS) {
      return text;
    }
    int sign = text.startsWith("-") ? 1 : 0;
    int digits = text.length() - sign;
    return String.format(
        Locale.ROOT,
        "%s.%s...E+%d (count or --json prints all %,d digits)",
        text.substring(0, sign + 1),
        text.substring(sign + 1, sign + 10),
        digits - 1,
        digits);
  }

  private String vertices(long count) {
    return counted(count, vertex).replace("vertexs", "vertices");
  }

  /** The first few clauses or variables, by name if they have names. */
  private String listed(int[] numbers, BiFunction<HypergraphNames, Integer, String> naming) {
    HypergraphNames known = names;
    if (known == null) {
      return Wording.listed(numbers, ", ");
    }
    return Arrays.stream(numbers)
            .limit(LISTED_NAMES)
            .mapToObj(number -> Printable.clipped(naming.apply(known, number), LONGEST_NAME))
            .collect(Collectors.joining(", "))
        + (numbers.length > LISTED_NAMES
            ? String.format(Locale.ROOT, ", ... (%,d in all)", numbers.length)
            : "");
  }

  private void add(String label, String text) {
    lines.add(String.format("  %-12s%s", label, Printable.of(text)));
  }
}
