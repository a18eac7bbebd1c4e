package org.branchwise.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.branchwise.dimacs.DimacsReader;
import org.branchwise.generate.Family;

/** Parsing with the hash, against gbdc's hash alone. */
final class ParsingTable {
  private static final int RUNS = 3;

  private final Settings settings;
  private boolean sound = true;

  ParsingTable(Settings settings) {
    this.settings = settings;
  }

  boolean print() throws IOException, InterruptedException {
    Markdown.begin(
        "Parsing",
        "Plain files of "
            + Markdown.size(settings.size(7))
            + " literals in the page cache, on one thread. Medians of 3 runs after one to warm up.",
        List.of("Family", "MB", "Branchwise, MB/s", "gbdc, MB/s", "Times faster"));
    double least = Double.POSITIVE_INFINITY;
    for (Family family : List.of(Family.RANDOM, Family.CHAIN, Family.WIDE, Family.BICLIQUE)) {
      least = Math.min(least, row(family));
    }
    if (settings.gbdc != null) {
      Markdown.paragraph(
          "The least ratio is %s. The hashes %s.",
          Markdown.number(least), sound ? "agree" : "**differ**");
    }
    return sound;
  }

  private double row(Family family) throws IOException, InterruptedException {
    Path file = new Formulas(settings).of(family, settings.size(7));
    String hash = hashOf(file);
    double[] ours = new double[RUNS];
    double[] theirs = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      System.gc();
      long start = System.nanoTime();
      sound &= hashOf(file).equals(hash);
      ours[run] = (System.nanoTime() - start) / 1e9;
      theirs[run] = settings.gbdc == null ? Double.NaN : gbdcSeconds(file, hash);
    }
    double megabytes = Files.size(file) / 1e6;
    double ourSpeed = megabytes / Runs.median(ours);
    double theirSpeed = megabytes / Runs.median(theirs);
    Markdown.row(List.of(family.label(), megabytes, ourSpeed, theirSpeed, ourSpeed / theirSpeed));
    return ourSpeed / theirSpeed;
  }

  private static String hashOf(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return DimacsReader.read(in).gbdHash();
    }
  }

  private double gbdcSeconds(Path file, String hash) throws IOException, InterruptedException {
    Processes.Outcome outcome = Processes.run(List.of(settings.gbdc, "id", file.toString()), 600);
    sound &= outcome.output().contains(hash);
    return outcome.seconds();
  }
}
