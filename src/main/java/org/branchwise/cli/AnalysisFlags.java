package org.branchwise.cli;

import org.branchwise.analysis.AnalysisOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options of the commands that make rows. */
final class AnalysisFlags {
  @Mixin private CountFlags counting = new CountFlags();

  @Option(names = "--no-count", description = "Classify only; count no models.")
  private boolean noCount;

  @Option(
      names = "--certify",
      description = "Make and check a proof of each count, in the time that is left of --timeout.")
  private boolean certify;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec = CommandSpec.create();

  AnalysisOptions options() {
    requireCount(certify, "--certify");
    return counting.options().withCount(!noCount).withCertify(certify);
  }

  /** Refuses an option that was given together with {@code --no-count}. */
  void requireCount(boolean given, String option) {
    if (given && noCount) {
      throw new ParameterException(
          spec.commandLine(), option + " needs the counts; drop --no-count");
    }
  }
}
