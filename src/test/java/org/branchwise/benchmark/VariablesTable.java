package org.branchwise.benchmark;

import static org.branchwise.benchmark.Markdown.number;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.branchwise.analysis.Analysis;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.Analyzer;
import org.branchwise.analysis.AnswerStatus;
import org.branchwise.analysis.VariableCounts;
import org.branchwise.variables.Variable;

/** Every variable's count, against the one answer of {@code count}. */
final class VariablesTable {
  private static final Duration MODEL_TIME = Duration.ofSeconds(120);
  private static final int TIMES_THE_TIMEOUT = 10;
  private static final double SHORT_SECONDS = 0.5;

  private final Settings settings;

  /** The counts are null if even the one answer was not found. */
  private record Measured(Path file, double one, double all, VariableCounts counts) {
    boolean counted() {
      return counts != null && counts.status() == AnswerStatus.COUNTED;
    }
  }

  VariablesTable(Settings settings) {
    this.settings = settings;
  }

  boolean print() throws IOException {
    if (settings.corpus == null && settings.featureModels.isEmpty()) {
      System.err.println("benchmark: no variables table without --corpus or --feature-models");
    }
    if (settings.corpus != null) {
      printCorpus();
    }
    if (!settings.featureModels.isEmpty()) {
      printModels();
    }
    return true;
  }

  private void printCorpus() throws IOException {
    Duration time = Duration.ofNanos((long) (settings.timeout * 1e9));
    Markdown.begin(
        "All variables against one count",
        String.format(
            "Files as they are, from reading to the decimal text. One count gets %s s, and all"
                + " variables %d times that; a file that fails enters the ratio with the time that"
                + " it took. Runs under %s s are made twice, and the second is timed.",
            number(settings.timeout), TIMES_THE_TIMEOUT, number(SHORT_SECONDS)),
        List.of("Family", "Counted", "All variables", "Ratio, geometric mean", "Largest ratio"));
    Map<String, List<Path>> families = new TreeMap<>();
    for (Path file : settings.corpusFiles()) {
      String family = file.getParent().getFileName().toString();
      families.computeIfAbsent(family, unused -> new ArrayList<>()).add(file);
    }
    List<Double> ratios = new ArrayList<>();
    List<String> missed = new ArrayList<>();
    for (Map.Entry<String, List<Path>> family : families.entrySet()) {
      int first = ratios.size();
      int missedBefore = missed.size();
      for (Path file : family.getValue()) {
        Measured measured = measure(file, time, time.multipliedBy(TIMES_THE_TIMEOUT));
        if (measured.counts != null) {
          ratios.add(measured.all / measured.one);
          if (!measured.counted()) {
            missed.add(file.getFileName() + " (" + status(measured) + ")");
          }
        }
      }
      row(family.getKey(), ratios.subList(first, ratios.size()), missed.size() - missedBefore);
    }
    row("**All**", ratios, missed.size());
    Markdown.paragraph("Counted, but not for all variables: %s.", Markdown.list(missed));
  }

  private static void row(String family, List<Double> ratios, int missed) {
    Markdown.row(
        List.of(
            family,
            ratios.size(),
            ratios.size() - missed,
            Math.exp(ratios.stream().mapToDouble(Math::log).average().orElse(Double.NaN)),
            ratios.stream().mapToDouble(ratio -> ratio).max().orElse(Double.NaN)));
  }

  private void printModels() throws IOException {
    Markdown.begin(
        "All variables of a feature model",
        "From reading to the decimal text, with " + MODEL_TIME.toSeconds() + " s for each run.",
        List.of("Model", "Status", "Variables", "Core", "Dead", "One count, s", "All, s"));
    for (Path file : settings.featureModels) {
      Measured measured = measure(file, MODEL_TIME, MODEL_TIME);
      List<Variable> rows = measured.counted() ? measured.counts.variables() : List.of();
      Markdown.row(
          List.of(
              file.getFileName(),
              status(measured),
              rows.size(),
              rows.stream().filter(row -> row.kind() == Variable.Kind.CORE).count(),
              rows.stream().filter(row -> row.kind() == Variable.Kind.DEAD).count(),
              measured.one,
              measured.all));
    }
  }

  private static String status(Measured measured) {
    return measured.counts == null
        ? "no count"
        : Objects.requireNonNullElse(measured.counts.reason(), "counted");
  }

  private static Measured measure(Path file, Duration forOne, Duration forAll) throws IOException {
    Measured first = measureOnce(file, forOne, forAll);
    return first.one + first.all < SHORT_SECONDS ? measureOnce(file, forOne, forAll) : first;
  }

  private static Measured measureOnce(Path file, Duration forOne, Duration forAll)
      throws IOException {
    AnalysisOptions options = AnalysisOptions.defaults();
    long start = System.nanoTime();
    Analysis.Count count =
        new Analyzer(options.withTimeout(forOne).withAnswerOnly(true)).analyze(file).count();
    double one = (System.nanoTime() - start) / 1e9;
    if (count == null || count.answer() == null) {
      return new Measured(file, one, Double.NaN, null);
    }
    start = System.nanoTime();
    try (InputStream in = Files.newInputStream(file)) {
      VariableCounts counts = VariableCounts.read(in, file.toString(), options.withTimeout(forAll));
      return new Measured(file, one, (System.nanoTime() - start) / 1e9, counts);
    }
  }
}
