package org.branchwise.benchmark;

import static org.branchwise.benchmark.Markdown.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.branchwise.analysis.Analysis;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.Analyzer;
import org.branchwise.analysis.Column;
import org.branchwise.analysis.Origin;
import org.branchwise.benchmark.Runs.Times;
import org.branchwise.generate.Family;

/** How time and memory grow with the formula. */
final class ScalingTables {
  private static final AnalysisOptions PATIENT =
      AnalysisOptions.defaults().withTimeout(Duration.ofMinutes(10));

  private final Settings settings;
  private final Formulas formulas;
  private boolean sound = true;

  ScalingTables(Settings settings) {
    this.settings = settings;
    this.formulas = new Formulas(settings);
  }

  boolean classes() throws IOException, InterruptedException {
    Analyzer analyzer = warm(PATIENT.withCount(false));
    Markdown.begin(
        "The five classes",
        "Milliseconds for all five classes with checked certificates, by literals. Medians of up to"
            + " 15, 5 and 3 runs, warm, in "
            + heap()
            + ".",
        List.of("Family", size(5), size(6), size(7), "First step", "Second step", "Over parsing"));
    double steepest = 0;
    double overParsing = 0;
    for (Family family : settings.families()) {
      double small = runs(analyzer, family, 5, 15).median(Times::structure);
      Runs middle = runs(analyzer, family, 6, 5);
      double medium = middle.median(Times::structure);
      double large = runs(analyzer, family, 7, 3).median(Times::structure);
      double ratio = medium / middle.median(Times::parse);
      Markdown.row(
          List.of(family.label(), small, medium, large, medium / small, large / medium, ratio));
      steepest = Math.max(steepest, Math.max(medium / small, large / medium));
      overParsing = Math.max(overParsing, ratio);
    }
    Markdown.paragraph(
        "The steepest tenfold step takes %s times as long. At %s the classes take"
            + " at most %s times as long as parsing.",
        number(steepest), size(6), number(overParsing));
    return sound;
  }

  boolean counting() throws IOException, InterruptedException {
    Analyzer analyzer = warm(PATIENT);
    Markdown.begin(
        "Counting",
        "Milliseconds for the count and its decimal text, by literals. Medians of up to 15 and 5"
            + " runs, warm, in "
            + heap()
            + ".",
        List.of("Family", "Method", size(5), size(6), "Step", "Digits"));
    double steepest = 0;
    for (Family family : settings.families()) {
      if (family == Family.RANDOM || family == Family.HSTAR) {
        continue; // Of unbounded width: no method counts them at these sizes.
      }
      double small = runs(analyzer, family, 5, 15).median(Times::count);
      Runs runs = runs(analyzer, family, 6, 5);
      double large = runs.median(Times::count);
      Analysis.Count count = runs.last().count();
      boolean counted = count.models() != null;
      String method = Column.label(counted ? count.method() : count.status());
      String digits = counted ? String.format("%,d", count.models().toString().length()) : "-";
      Markdown.row(List.of(family.label(), method, small, large, large / small, digits));
      steepest = Math.max(steepest, large / small);
      sound &= counted;
    }
    Markdown.paragraph("The steepest step takes %s times as long.", number(steepest));
    return sound;
  }

  boolean huge() throws IOException, InterruptedException {
    Markdown.begin(
        "Cyclic files of " + size(8) + " literals",
        "One cold run in " + heap() + ".",
        List.of("Family", "MB", "Status", "Class", "Parsing, s", "Classes, s"));
    for (Family family : List.of(Family.RANDOM, Family.RING)) {
      Path file = formulas.builtIn(family, settings.size(8));
      Analysis analysis = new Analyzer(PATIENT.withCount(false)).analyze(file);
      Markdown.row(
          List.of(
              family.label(),
              Files.size(file) / 1e6,
              Column.label(analysis.status()),
              String.valueOf(Column.STRUCTURE_CLASS.value(Origin.NONE, analysis)),
              analysis.content() == null ? "-" : analysis.content().millis() / 1e3,
              analysis.structure() == null ? "-" : analysis.structure().millis() / 1e3));
      sound &= isOf(family, analysis);
    }
    return sound;
  }

  private Analyzer warm(AnalysisOptions options) throws IOException, InterruptedException {
    Analyzer brief = new Analyzer(options.withAttempt(Duration.ZERO));
    for (int round = 0; round < 2; round++) {
      for (Family family : settings.families()) {
        Runs.of(brief, formulas.of(family, settings.size(5)), 5, 1);
      }
    }
    return new Analyzer(options);
  }

  private Runs runs(Analyzer analyzer, Family family, int exponent, int most)
      throws IOException, InterruptedException {
    Path file = formulas.of(family, settings.size(exponent));
    System.gc();
    Runs runs = Runs.of(analyzer, file, most, exponent - 3);
    if (!isOf(family, runs.last())) {
      System.err.println("benchmark: " + file + " is not in its family's class");
      sound = false;
    }
    return runs;
  }

  private static boolean isOf(Family family, Analysis analysis) {
    return analysis.structure() != null
        && analysis.structure().structureClass() == family.structureClass();
  }

  private String size(int exponent) {
    return Markdown.size(settings.size(exponent));
  }

  /** The collector keeps a little of the heap back, so the figure is rounded up. */
  static String heap() {
    return "a heap of " + (long) Math.ceil(Runtime.getRuntime().maxMemory() / 0x1p30) + " GiB";
  }
}
