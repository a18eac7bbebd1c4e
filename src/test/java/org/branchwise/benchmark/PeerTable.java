package org.branchwise.benchmark;

import static org.branchwise.benchmark.Markdown.number;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.Analyzer;
import org.branchwise.analysis.Figure;
import org.branchwise.generate.Family;

/** Small formulas of each family, against other counters. */
final class PeerTable {
  private final Settings settings;
  private final Formulas formulas;
  private final List<Peer> peers;

  /** As the count command runs it, without the columns that no peer computes. */
  final Analyzer analyzer = new Analyzer(AnalysisOptions.defaults().withAnswerOnly(true));

  private int compared;
  private int differing;

  /** A row's name and its formula. */
  record Case(String label, Path file) {}

  PeerTable(Settings settings) {
    this.settings = settings;
    this.formulas = new Formulas(settings);
    this.peers = settings.peers();
  }

  boolean print() throws IOException, InterruptedException {
    List<Family> families = new ArrayList<>(settings.families());
    families.removeAll(List.of(Family.RANDOM, Family.HSTAR));
    for (int round = 0; round < 4; round++) {
      for (Family family : families) {
        Runs.of(analyzer, formulas.of(family, settings.size(4)), 40, 0.25);
      }
    }
    List<Case> cases = new ArrayList<>();
    for (Family family : families) {
      cases.add(new Case(family.label(), formulas.of(family, settings.size(4))));
    }
    return print(
        "Against other counters at " + Markdown.size(settings.size(4)) + " literals", cases);
  }

  boolean print(String title, List<Case> cases) throws IOException, InterruptedException {
    List<String> columns = new ArrayList<>(List.of("Family", "Branchwise"));
    peers.forEach(peer -> columns.add(peer.name()));
    columns.add("Times faster");
    Markdown.begin(
        title,
        "Milliseconds to parse, classify and count. Branchwise is warm, the median of up to 41 runs;"
            + " a peer is one run of its whole process. The ratio is to the fastest peer, and a"
            + " timeout counts as its limit.",
        columns);
    double[] ratios = new double[cases.size()];
    for (int i = 0; i < ratios.length; i++) {
      ratios[i] = row(cases.get(i).label(), cases.get(i).file());
    }
    double mean = Math.exp(DoubleStream.of(ratios).map(Math::log).average().orElse(Double.NaN));
    double least = DoubleStream.of(ratios).min().orElse(Double.NaN);
    Markdown.paragraph(
        "The geometric mean is %s and the least ratio %s. Of %d counts compared, %d differ.",
        number(mean), number(least), compared, differing);
    return differing == 0;
  }

  /** Returns how many times faster than the fastest peer Branchwise was. */
  private double row(String label, Path file) throws IOException, InterruptedException {
    Runs runs = Runs.of(analyzer, file, 41, 1);
    Figure models = runs.last().count().models();
    if (models == null) {
      throw new IllegalStateException(file + ": " + runs.last().count().reason());
    }
    double ours = runs.median(Runs.Times::whole);
    List<Object> cells = new ArrayList<>(List.of(label, ours));
    double fastest = Double.POSITIVE_INFINITY;
    for (Peer peer : peers) {
      Peer.Result result = peer.count(file, settings.peerTimeout);
      cells.add(cell(result, models.toString()));
      if (result.timedOut() || result.count() != null) {
        fastest = Math.min(fastest, 1e3 * Math.min(result.seconds(), settings.peerTimeout));
      }
    }
    cells.add(fastest / ours);
    Markdown.row(cells);
    return fastest / ours;
  }

  private String cell(Peer.Result result, String ourCount) {
    if (result.count() == null) {
      return result.timedOut() ? "over " + number(1e3 * settings.peerTimeout) : "failed";
    }
    boolean agrees = result.count().equals(ourCount);
    compared++;
    differing += agrees ? 0 : 1;
    return number(1e3 * result.seconds()) + (agrees ? "" : " (**another count**)");
  }
}
