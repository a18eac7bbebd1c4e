package org.branchwise.benchmark;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.branchwise.count.sweep.DenseFamily;
import org.branchwise.dimacs.DimacsWriter;

/** Formulas of large treewidth and small ps-width, against other counters. */
final class DenseTable {
  private static final double NEGATIVE_LITERALS = 2;

  private DenseTable() {}

  /** Returns whether every count that could be compared agreed. */
  static boolean print(Settings settings) throws IOException, InterruptedException {
    Formulas formulas = new Formulas(settings);
    PeerTable table = new PeerTable(settings);
    List<PeerTable.Case> cases = new ArrayList<>();
    for (String family : settings.denseFamilies) {
      for (int size : settings.denseSizes) {
        Path file = formulas.dense(family, size);
        Runs.of(table.analyzer, file, 10, 1);
        cases.add(new PeerTable.Case(family + " " + size, file));
      }
    }
    return table.print("Dense formulas of small ps-width", cases);
  }

  /** Prints the shuffled formula of a {@link DenseFamily} and a size. */
  public static void main(String[] args) throws IOException {
    Random random = new Random(1);
    DenseFamily family = DenseFamily.valueOf(args[0].toUpperCase(Locale.ROOT));
    OutputStream out = new BufferedOutputStream(System.out);
    DimacsWriter.write(
        DenseFamily.shuffled(
            family.formula(Integer.parseInt(args[1]), NEGATIVE_LITERALS, random), random),
        out);
    out.flush();
  }
}
