package org.branchwise.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.Proving;
import org.branchwise.check.InvalidProof;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Problem;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code check}: checks a proof against a formula, and prints the count that it proves. */
@Command(
    name = "check",
    description = "Check a proof of a formula's count, and print that count.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  branchwise check formula.cnf formula.cpog",
      "  branchwise compile f.cnf --proof - | branchwise check f.cnf -",
      "",
      "If the proof does not hold, it says why and exits with status 1."
    })
final class CheckCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "FILE", description = InputFile.FORMULA_HELP)
  private String name = "";

  @Parameters(index = "1", paramLabel = "PROOF", description = "A CPOG proof, in the same ways.")
  private String proofName = "";

  @Mixin private LimitFlags flags = new LimitFlags();

  @Option(
      names = "--max-digits",
      paramLabel = "N",
      converter = Converters.PositiveCount.class,
      description = "Most decimal digits in the count (default: ${DEFAULT-VALUE}).")
  private long maxDigits = AnalysisOptions.defaults().maxDigits();

  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() {
    if (name.equals("-") && proofName.equals("-")) {
      throw new ParameterException(spec.commandLine(), "only one file can be standard input");
    }
    InputFile file = InputFile.named(name);
    InputFile proof = InputFile.named(proofName);
    AnalysisOptions options = flags.options().withMaxDigits(maxDigits);
    Budget budget = Budget.of(options.timeout(), options.memoryBytes());
    Problem problem = file.readProblem(options, spec.commandLine().getErr());
    try (InputStream in = proof.open()) {
      print(problem, Proving.check(problem.formula(), in, options, budget));
      return ExitCode.OK;
    } catch (InvalidProof fault) {
      throw new Failure(proof.about("the proof does not hold: " + fault.getMessage()), fault);
    } catch (IOException | Budget.TooLarge | Budget.OutOfTime fault) {
      throw proof.failure(fault);
    }
  }

  private void print(Problem problem, String count) {
    PrintWriter out = spec.commandLine().getOut();
    out.println("the proof holds: " + count + (count.equals("1") ? " model" : " models"));
    Wording.beyondModels(problem)
        .map(
            part ->
                "this counts the clauses' models over all variables, without the file's " + part)
        .ifPresent(out::println);
  }
}
