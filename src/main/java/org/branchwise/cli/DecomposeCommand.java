package org.branchwise.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.branchwise.acyclicity.Acyclicity;
import org.branchwise.acyclicity.Refutation;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.Column;
import org.branchwise.dimacs.DimacsFile;
import org.branchwise.dimacs.HypergraphNames;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * Prints a formula's disjoint branches decomposition or another class's tree, or why there is none.
 */
@Command(
    name = "decompose",
    description = "Draw a formula's disjoint branches tree, or the clauses to blame.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  branchwise decompose data/classes/disjoint-branches.cnf",
      "  branchwise decompose data/classes/alpha.cnf --class beta",
      "  branchwise decompose formula.cnf --root 7 --format json",
      "  branchwise decompose formula.cnf --format dot | dot -Tsvg > tree.svg"
    })
final class DecomposeCommand implements Callable<Integer> {
  private enum Format {
    TEXT,
    JSON,
    DOT
  }

  @Parameters(
      paramLabel = "FILE",
      description = "A DIMACS file or a hypergraph, compressed or not; - is standard input.")
  private String name = "";

  @Option(
      names = "--root",
      paramLabel = "CLAUSE",
      description = "Ask for a tree from this clause, numbered from 1 in file order.")
  private @Nullable Integer root;

  @Option(
      names = "--class",
      paramLabel = "CLASS",
      description =
          "disjoint_branches (default), gamma, join_path, undirected_path, beta or alpha.")
  private Acyclicity kind = Acyclicity.DISJOINT_BRANCHES;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (default), json or dot.")
  private Format format = Format.TEXT;

  @Mixin private LimitFlags flags = new LimitFlags();
  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() {
    if (root != null && kind != Acyclicity.DISJOINT_BRANCHES) {
      throw new ParameterException(
          spec.commandLine(), "--root is only for --class disjoint_branches");
    }
    InputFile file = InputFile.named(name);
    AnalysisOptions options = flags.options();
    Budget budget = Budget.of(options.timeout(), options.memoryBytes());
    try {
      DimacsFile read = file.read(options, spec.commandLine().getErr());
      Labels labels = new Labels(read.problem().formula(), read.names(), kind);
      Formula formula = labels.formula();
      checkRoot(formula);
      Verdict verdict =
          kind == Acyclicity.DISJOINT_BRANCHES
              ? Verdict.of(formula, root, budget)
              : Verdict.ofClass(formula, kind, budget);
      print(labels, verdict, spec.commandLine().getOut());
      return ExitCode.OK;
    } catch (IOException | Budget.TooLarge | Budget.OutOfTime fault) {
      throw file.failure(fault);
    }
  }

  private void checkRoot(Formula formula) {
    if (root != null && (root < 1 || root > formula.clauseCount())) {
      throw new ParameterException(
          spec.commandLine(),
          "--root "
              + root
              + " is no clause: the formula has "
              + Wording.counted(formula.clauseCount(), "clause")
              + ", numbered from 1");
    }
  }

  private void print(Labels labels, Verdict verdict, PrintWriter out) throws IOException {
    switch (format) {
      case TEXT -> TextDrawing.print(labels, verdict, out);
      case DOT -> DotDrawing.print(labels, verdict, out);
      case JSON -> JsonLine.print(fields(labels.names(), verdict), out);
    }
  }

  /** With a root, {@code disjoint_branches} answers for that root. */
  private Map<String, @Nullable Object> fields(@Nullable HypergraphNames names, Verdict verdict) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("path", name);
    fields.put("root", root);
    fields.put(column().columnName(), verdict instanceof Verdict.Tree);
    Column treeColumn =
        kind == Acyclicity.DISJOINT_BRANCHES ? Column.DECOMPOSITION : Column.JOIN_TREE;
    fields.put(
        treeColumn.columnName(), verdict instanceof Verdict.Tree tree ? tree.parents() : null);
    fields.put("valid_root", verdict instanceof Verdict.WrongRoot wrong ? wrong.validRoot() : null);
    fields.put("blame", verdict instanceof Verdict.Blamed blamed ? blamed.clauses() : null);
    fields.put("blame_minimal", verdict instanceof Verdict.Blamed blamed ? blamed.minimal() : null);
    fields.put(
        "blame_variables", verdict instanceof Verdict.Blamed blamed ? blamed.variables() : null);
    Refutation refutation = verdict instanceof Verdict.Blamed blamed ? blamed.refutation() : null;
    fields.put("refutation", refutation == null ? null : Captions.nameOf(refutation));
    fields.put("edge_names", names == null ? null : names.edges().toArray(new String[0]));
    fields.put("vertex_names", names == null ? null : names.vertices().toArray(new String[0]));
    return fields;
  }

  private Column column() {
    return switch (kind) {
      case GAMMA -> Column.GAMMA_ACYCLIC;
      case JOIN_PATH -> Column.JOIN_PATH;
      case DISJOINT_BRANCHES -> Column.DISJOINT_BRANCHES;
      case UNDIRECTED_PATH -> Column.UNDIRECTED_PATH;
      case BETA -> Column.BETA_ACYCLIC;
      case ALPHA -> Column.ALPHA_ACYCLIC;
    };
  }
}
