package org.branchwise.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.Proving;
import org.branchwise.circuit.NnfWriter;
import org.branchwise.count.Decisions;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.Problem;
import org.branchwise.proof.Prover;
import org.branchwise.report.Printable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code compile}: writes a formula's circuit, the proof of its count, or both. */
@Command(
    name = "compile",
    description = "Write a formula as a d-DNNF circuit, or a proof of its count.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  branchwise compile data/classes/cyclic.cnf --output cyclic.nnf",
      "  branchwise compile formula.cnf --proof formula.cpog --timeout 600",
      "",
      "Both are of the clauses over all variables, without weights or a projection."
    })
final class CompileCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = InputFile.FORMULA_HELP)
  private String name = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "F.nnf",
      description = "Write a smooth d-DNNF in c2d's format; - is standard output.")
  private @Nullable String circuitName;

  @Option(
      names = "--proof",
      paramLabel = "F.cpog",
      description = "Write a proof in CPOG's format; - is standard output.")
  private @Nullable String proofName;

  @Mixin private LimitFlags flags = new LimitFlags();
  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() {
    if (circuitName == null && proofName == null) {
      throw new ParameterException(spec.commandLine(), "give --output, --proof or both");
    }
    InputFile file = InputFile.named(name);
    try (OutputFile circuit = circuitName == null ? null : OutputFile.named(circuitName, file);
        OutputFile proof = proofName == null ? null : OutputFile.named(proofName, file)) {
      if (circuit != null && proof != null && circuit.isSameAs(proof)) {
        throw new ParameterException(spec.commandLine(), "--output and --proof name the same file");
      }
      write(file, circuit, proof);
      Stream.of(circuit, proof).filter(Objects::nonNull).forEach(OutputFile::publish);
      return ExitCode.OK;
    } catch (IOException | Budget.TooLarge | Budget.OutOfTime fault) {
      throw file.failure(fault);
    } catch (IllegalStateException fault) {
      throw new Failure(file.about("compiling failed (" + fault + "); please report it"), fault);
    }
  }

  private void write(InputFile file, @Nullable OutputFile circuit, @Nullable OutputFile proof)
      throws IOException {
    AnalysisOptions options = flags.options();
    Budget budget = Budget.of(options.timeout(), options.memoryBytes());
    PrintWriter err = spec.commandLine().getErr();
    Problem problem = file.readProblem(options, err);
    Wording.beyondModels(problem)
        .map(part -> "this compiles the clauses over all variables, without the file's " + part)
        .ifPresent(warning -> err.println(Printable.of("warning: " + file.about(warning))));
    Formula formula = problem.formula();
    Decisions decisions = Proving.compile(formula, options, budget);
    PrintWriter out = spec.commandLine().getOut();
    if (circuit != null) {
      circuit.write(bytes -> NnfWriter.write(decisions, bytes, budget), out);
    }
    if (proof != null) {
      proof.write(bytes -> Prover.write(formula, decisions, bytes, budget), out);
    }
  }
}
