package org.branchwise.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.branchwise.analysis.Analysis;
import org.branchwise.analysis.Analyzer;
import org.branchwise.analysis.AnswerStatus;
import org.branchwise.analysis.Column;
import org.branchwise.analysis.Figure;
import org.branchwise.formula.Problem;
import org.branchwise.report.Printable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Prints one file's answer in the output lines of the Model Counting Competition. */
@Command(
    name = "count",
    description = "Print a formula's count in the Model Counting Competition's format.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  branchwise count data/dialects/weighted.cnf",
      "  xzcat formula.cnf.xz | branchwise count --timeout 600 -",
      "",
      "Without an answer it prints 's UNKNOWN', says why, and exits with status 1."
    })
final class CountCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      description = "A DIMACS file, compressed or not; - is standard input.")
  private String name = "";

  @Mixin private CountFlags flags = new CountFlags();
  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() {
    InputFile file = InputFile.named(name);
    Analysis analysis = file.analyze(new Analyzer(flags.options().withAnswerOnly(true)));
    PrintWriter out = spec.commandLine().getOut();
    Analysis.Content content = analysis.content();
    Analysis.Count count = analysis.count();
    Figure answer = count == null ? null : count.answer();
    Problem.Type type = content == null ? null : content.problemType();
    if (type == null || count == null || answer == null) {
      out.println("s UNKNOWN");
      throw new Failure(file.about(whyUnknown(analysis)));
    }
    for (String warning : analysis.warnings()) {
      spec.commandLine().getErr().println(Printable.of("warning: " + file.about(warning)));
    }
    print(type, Objects.equals(count.answering().satisfiable(), true), answer, out);
    return ExitCode.OK;
  }

  private static String whyUnknown(Analysis analysis) {
    Analysis.Count count = analysis.count();
    if (count == null) {
      return String.valueOf(analysis.message());
    }
    Analysis.Answering answering = count.answering();
    if (analysis.content() != null && analysis.content().isHypergraph()) {
      return answering.reason() + "; 'branchwise inspect' gives its classes and widths";
    }
    return answering.status() == AnswerStatus.UNSUPPORTED
        ? String.valueOf(answering.reason())
        : "not counted (" + Column.label(answering.status()) + "): " + answering.reason();
  }

  /**
   * The status line goes by the models, since weights can make the answer 0 where there are some.
   */
  private static void print(
      Problem.Type type, boolean satisfiable, Figure answer, PrintWriter out) {
    int sign = answer.value().signum();
    out.println(satisfiable ? "s SATISFIABLE" : "s UNSATISFIABLE");
    out.println("c s type " + Column.label(type));
    out.println(
        (sign < 0 ? "c s neglog10-estimate " : "c s log10-estimate ")
            + (sign == 0 ? "-inf" : BigDecimal.valueOf(answer.log10()).toPlainString()));
    out.println("c s exact " + notation(answer) + " " + answer);
  }

  private static String notation(Figure answer) {
    if (answer.isExact()) {
      return "arb int";
    }
    return answer.toString().contains("E") ? "double prec-sci" : "double float";
  }
}
