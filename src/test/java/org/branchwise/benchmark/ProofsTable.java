package org.branchwise.benchmark;

import static org.branchwise.benchmark.Markdown.number;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.io.output.CountingOutputStream;
import org.branchwise.acyclicity.StructureClass;
import org.branchwise.analysis.Analysis;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.Analyzer;
import org.branchwise.analysis.Proving;
import org.branchwise.check.ProofChecker;
import org.branchwise.dimacs.DimacsException;
import org.branchwise.dimacs.DimacsReader;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.generate.Family;
import org.branchwise.proof.Prover;

/** How proofs grow, and how many of a corpus's counts get one. */
final class ProofsTable {
  private static final Duration TIME = Duration.ofSeconds(60);

  private final Settings settings;

  /** A checked proof; or with a null count, the limit that stopped it. */
  private record Proof(BigInteger count, long bytes, double seconds, String limit) {}

  private record Measured(String file, double countSeconds, Proof proof, boolean agrees) {
    boolean proved() {
      return proof.count != null;
    }
  }

  ProofsTable(Settings settings) {
    this.settings = settings;
  }

  boolean print() throws IOException, InterruptedException {
    boolean sound = printGrowth();
    return settings.corpus == null ? sound : printCorpus() && sound;
  }

  private boolean printGrowth() throws IOException, InterruptedException {
    Markdown.begin(
        "Proofs for disjoint branches",
        "Megabytes of checked proof, by literals.",
        List.of(
            "Family", Markdown.size(settings.size(4)), Markdown.size(settings.size(5)), "Step"));
    Formulas formulas = new Formulas(settings);
    boolean proved = true;
    for (Family family : settings.families()) {
      if (family.structureClass().compareTo(StructureClass.DISJOINT_BRANCHES) <= 0) {
        Proof small = prove(read(formulas.of(family, settings.size(4))));
        Proof large = prove(read(formulas.of(family, settings.size(5))));
        double step = (double) large.bytes / small.bytes;
        Markdown.row(List.of(family.label(), small.bytes / 1e6, large.bytes / 1e6, step));
        proved &= small.count != null && large.count != null;
      }
    }
    return proved;
  }

  private boolean printCorpus() throws IOException {
    Duration time = Duration.ofNanos((long) (settings.timeout * 1e9));
    Analyzer analyzer = new Analyzer(AnalysisOptions.defaults().withTimeout(time));
    List<Measured> all = new ArrayList<>();
    for (Path file : settings.corpusFiles()) {
      try {
        measure(file, analyzer, all);
      } catch (DimacsException bad) {
        System.err.println("benchmark: passing over " + file + ": " + bad.getMessage());
      }
    }
    List<Measured> proved = all.stream().filter(Measured::proved).toList();
    double[] ratios = proved.stream().mapToDouble(m -> m.proof.seconds / m.countSeconds).toArray();
    Markdown.begin(
        "Proofs for a corpus",
        String.format(
            "The files that are counted unweighted in %s s, each then compiled, proved and checked"
                + " in %d s, with no file between. Neither time includes the reading.",
            number(settings.timeout), TIME.toSeconds()),
        List.of("Counted", "Proved", "Median time over the count's", "Median MB", "Largest MB"));
    double[] sizes = proved.stream().mapToDouble(m -> m.proof.bytes / 1e6).sorted().toArray();
    if (sizes.length > 0) {
      Markdown.row(
          List.of(
              all.size(),
              proved.size(),
              Runs.median(ratios),
              Runs.median(sizes),
              sizes[sizes.length - 1]));
    }
    Markdown.paragraph(
        "Not proved: %s. Proved with another count: %s.",
        names(all, each -> !each.proved()), names(proved, each -> !each.agrees));
    return proved.stream().allMatch(Measured::agrees);
  }

  private void measure(Path file, Analyzer analyzer, List<Measured> all) throws IOException {
    Formula formula = read(file);
    long start = System.nanoTime();
    Analysis.Count count = analyzer.analyze(formula).count();
    double seconds = (System.nanoTime() - start) / 1e9;
    if (count != null && count.models() != null) {
      Proof proof = prove(formula);
      String name = settings.corpus.toRealPath().relativize(file).toString();
      boolean agrees = count.models().toString().equals(String.valueOf(proof.count));
      all.add(new Measured(name, seconds, proof, agrees));
      System.err.printf(
          "benchmark: %s %s %s %d %s%n",
          name, number(seconds), number(proof.seconds), proof.bytes, proof.limit);
    }
  }

  private static Formula read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return DimacsReader.read(in).problem().formula();
    }
  }

  private static Proof prove(Formula formula) throws IOException {
    AnalysisOptions options = AnalysisOptions.defaults().withTimeout(TIME);
    Budget whole = Budget.of(TIME, options.memoryBytes());
    Budget half = Budget.of(TIME, options.memoryBytes() / 2);
    long start = System.nanoTime();
    ProofChecker checker = new ProofChecker(formula, half);
    CountingOutputStream pipe = new CountingOutputStream(checker);
    BigInteger count = null;
    String limit = "";
    try {
      Prover.write(formula, Proving.compile(formula, options, whole), pipe, half);
      count = checker.finish();
    } catch (Budget.OutOfTime | Budget.TooLarge passed) {
      limit = passed.getMessage();
    }
    return new Proof(count, pipe.getByteCount(), (System.nanoTime() - start) / 1e9, limit);
  }

  private static String names(List<Measured> all, Predicate<Measured> chosen) {
    return Markdown.list(all.stream().filter(chosen).map(Measured::file).toList());
  }
}
