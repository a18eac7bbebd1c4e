package org.branchwise.benchmark;

import static org.branchwise.benchmark.Markdown.number;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.branchwise.acyclicity.StructureClass;
import org.branchwise.analysis.Analysis;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.Analyzer;
import org.branchwise.analysis.Column;
import org.branchwise.benchmark.Runs.Times;

/** How time grows on shapes that are made to be awkward: hubs, huge clauses, far cycles, meshes. */
final class ShapeTables {
  private static final int SMALLEST = 5;

  private final Settings settings;
  private final Formulas formulas;

  ShapeTables(Settings settings) {
    this.settings = settings;
    this.formulas = new Formulas(settings);
  }

  /** Returns whether each shape was in one class at all sizes. */
  boolean classes() throws IOException, InterruptedException {
    Analyzer analyzer = warm(AnalysisOptions.defaults().withCount(false));
    List<String> columns = new ArrayList<>(List.of("Shape", "Class", size(SMALLEST)));
    for (int exponent = SMALLEST + 1; exponent <= settings.largest; exponent++) {
      columns.addAll(List.of(size(exponent), "Step", "Over parsing"));
    }
    Markdown.begin(
        "The classes of shapes",
        "Milliseconds for all five classes with checked certificates, by literals. Medians of up to"
            + " 9 runs, warm, in "
            + ScalingTables.heap()
            + ".",
        columns);
    boolean sound = true;
    double steepest = 0;
    double overParsing = 0;
    for (String shape : settings.shapes) {
      Runs runs = runs(analyzer, shape, SMALLEST);
      StructureClass structure = runs.last().structure().structureClass();
      double time = runs.median(Times::structure);
      List<Object> row = new ArrayList<>(List.of(shape, Column.label(structure), time));
      for (int exponent = SMALLEST + 1; exponent <= settings.largest; exponent++) {
        runs = runs(analyzer, shape, exponent);
        double step = runs.median(Times::structure) / time;
        time = runs.median(Times::structure);
        double ratio = time / runs.median(Times::parse);
        row.addAll(List.of(time, step, ratio));
        steepest = Math.max(steepest, step);
        overParsing = Math.max(overParsing, ratio);
        if (runs.last().structure().structureClass() != structure) {
          System.err.println("benchmark: " + shape + " changes its class at " + size(exponent));
          sound = false;
        }
      }
      Markdown.row(row);
    }
    Markdown.paragraph(
        "The steepest tenfold step takes %s times as long, and the classes take at most %s times as"
            + " long as parsing.",
        number(steepest), number(overParsing));
    return sound;
  }

  /** Returns whether every shape was counted. */
  boolean counts() throws IOException, InterruptedException {
    Analyzer analyzer = warm(AnalysisOptions.defaults());
    Markdown.begin(
        "The counts of shapes",
        "Milliseconds for the count and its decimal text, by literals, with the default options."
            + " Medians of up to 9 runs, warm, in "
            + ScalingTables.heap()
            + ".",
        List.of("Shape", "Method", size(5), size(6), "Step", "Parsing, " + size(6)));
    boolean sound = true;
    double steepest = 0;
    for (String shape : settings.shapes) {
      Runs small = runs(analyzer, shape, 5);
      Runs large = isCounted(small) ? runs(analyzer, shape, 6) : small;
      Analysis.Count count = large.last().count();
      double time = large.median(Times::count);
      double step = time / small.median(Times::count);
      Markdown.row(
          List.of(
              shape,
              Column.label(isCounted(large) ? count.method() : count.status()),
              small.median(Times::count),
              time,
              step,
              isCounted(small) ? large.median(Times::parse) : Double.NaN));
      steepest = isCounted(large) ? Math.max(steepest, step) : steepest;
      sound &= isCounted(large);
    }
    Markdown.paragraph(
        "Of those counted, the steepest step takes %s times as long.", number(steepest));
    return sound;
  }

  private Analyzer warm(AnalysisOptions options) throws IOException, InterruptedException {
    Analyzer brief = new Analyzer(options.withTimeout(Duration.ofSeconds(3)));
    for (String shape : settings.shapes) {
      Path file = formulas.shape(shape, settings.size(SMALLEST));
      for (int round = 0; round < (options.count() ? 1 : 5); round++) {
        brief.analyze(file);
      }
    }
    return new Analyzer(options);
  }

  private Runs runs(Analyzer analyzer, String shape, int exponent)
      throws IOException, InterruptedException {
    Path file = formulas.shape(shape, settings.size(exponent));
    System.gc();
    return Runs.of(analyzer, file, 9, exponent == SMALLEST ? 1 : 2);
  }

  private static boolean isCounted(Runs runs) {
    return runs.last().count().models() != null;
  }

  private String size(int exponent) {
    return Markdown.size(settings.size(exponent));
  }
}
