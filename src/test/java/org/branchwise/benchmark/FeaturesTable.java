package org.branchwise.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.branchwise.dimacs.DimacsException;
import org.branchwise.dimacs.DimacsReader;
import org.branchwise.features.Features;
import org.branchwise.formula.Budget;
import org.branchwise.generate.Family;

/** Parsing with the base features and both hashes, against gbdc's base features alone. */
final class FeaturesTable {
  private static final int RUNS = 3;

  private final Settings settings;
  private boolean sound = true;

  FeaturesTable(Settings settings) {
    this.settings = settings;
  }

  boolean print() throws IOException, InterruptedException {
    Markdown.begin(
        "Features",
        "Each family is a plain file of "
            + Markdown.size(settings.size(7))
            + " literals. Branchwise parses, and computes the base features, isohash and gbd_hash"
            + " on one thread. gbdc computes the base features alone, in a process for each file."
            + " Medians of 3 runs after one to warm up.",
        List.of("Input", "Files", "MB", "Branchwise, s", "gbdc, s", "Times faster"));
    for (Family family : List.of(Family.RANDOM, Family.CHAIN, Family.WIDE, Family.BICLIQUE)) {
      row(family.label(), List.of(new Formulas(settings).of(family, settings.size(7))));
    }
    if (settings.corpus != null) {
      try (Stream<Path> files = Files.walk(settings.corpus)) {
        row("corpus", files.filter(Files::isRegularFile).sorted().toList());
      }
    }
    if (settings.gbdc != null) {
      Markdown.paragraph(
          "Files that either refuses are left out. The values %s.", sound ? "agree" : "**differ**");
    }
    return sound;
  }

  private void row(String name, List<Path> offered) throws IOException, InterruptedException {
    List<Path> files = new ArrayList<>();
    long bytes = 0;
    for (Path file : offered) {
      if (compare(file)) {
        files.add(file);
        bytes += Files.size(file);
      }
    }
    double[] ours = new double[RUNS];
    double[] theirs = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      System.gc();
      for (Path file : files) {
        long start = System.nanoTime();
        featuresOf(file);
        ours[run] += (System.nanoTime() - start) / 1e9;
        theirs[run] += settings.gbdc == null ? Double.NaN : gbdc("base", file).seconds();
      }
    }
    double our = Runs.median(ours);
    double their = Runs.median(theirs);
    Markdown.row(List.of(name, files.size(), bytes / 1e6, our, their, their / our));
  }

  /** False if either refuses the file. An entropy's last bit depends on gbdc's machine. */
  private boolean compare(Path file) throws IOException, InterruptedException {
    Features features;
    try {
      features = featuresOf(file);
    } catch (DimacsException refused) {
      return false;
    }
    if (settings.gbdc == null) {
      return true;
    }
    List<String> lines = gbdc("base", file).output().lines().toList();
    if (lines.size() != Features.NAMES.size()) {
      return false;
    }
    for (String line : lines) {
      String[] words = line.split(" ");
      double value = Double.parseDouble(words[1]);
      double slack = words[0].endsWith("_entropy") ? 2 * Math.ulp(value) : 0;
      sound &= Math.abs(value - features.get(words[0])) <= slack;
    }
    sound &= gbdc("isohash", file).output().contains(features.isohash());
    return true;
  }

  private static Features featuresOf(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      Budget budget = Budget.unlimited();
      return Features.of(DimacsReader.read(in).gbdClauses(budget), budget);
    }
  }

  private Processes.Outcome gbdc(String tool, Path file) throws IOException, InterruptedException {
    return Processes.run(List.of(settings.gbdc, "--gbd", tool, file.toString()), 600);
  }
}
