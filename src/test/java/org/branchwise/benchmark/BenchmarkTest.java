package org.branchwise.benchmark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.branchwise.analysis.Analyzer;
import org.branchwise.formula.Formula;
import org.branchwise.generate.Family;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** That the benchmark compares what it says it does. No time is tested. */
class BenchmarkTest {
  @TempDir Path folder;

  @Test
  void theBaselineAgreesOnEveryFamily() {
    for (Family family : Family.values()) {
      Formula formula = family.generate(150, 1);
      assertEquals(
          LogicNgCounter.count(formula).toString(),
          new Analyzer().analyze(formula).count().models().toString(),
          family.label());
    }
  }

  @Test
  void readsTheCountsOfTheUsualCounters() {
    assertEquals("12", Peer.countIn("c 7\ns 12\n"));
    assertEquals(
        "12", Peer.countIn("s SATISFIABLE\nc s log10-estimate 1.07\nc s exact arb int 12"));
    assertEquals("0", Peer.countIn("s UNSATISFIABLE\n"));
    assertNull(Peer.countIn("s UNKNOWN\n"));
    assertEquals("1.5e-07", Peer.countIn("c s exact double prec-sci 1.5e-07\n"));
    assertEquals("3/8", Peer.countIn("c s exact arb frac 3/8\n"));
  }

  @Test
  void wholeAnswersMustBeEqualAndWeightedOnesClose() {
    assertFalse(TracksTable.agree("12345678901234567", "12345678901234568", false));
    assertTrue(TracksTable.agree("0.333333333333333", "1/3", true));
    assertFalse(TracksTable.agree("1E-400", "0", true));
    assertFalse(TracksTable.agree("0.3334", "0.3333", true));
  }

  @Test
  void aPeerWithAnotherCountFailsTheRunAndOneThatHangsIsStopped() throws Exception {
    Path liar = Files.writeString(folder.resolve("liar.sh"), "echo s 13");
    Path sleeper =
        Files.writeString(folder.resolve("sleeper.sh"), "grep -q 'cnf 3' $1 && sleep 60");
    List<String> command = Processes.java(List.of("-XX:TieredStopAtLevel=1"), Benchmark.class);
    command.addAll(
        List.of("--tables=corpus", "--corpus=data/classes", "--timeout=3", "--no-logicng"));
    command.addAll(List.of("--peer=liar=sh " + liar, "--peer=sleeper=sh " + sleeper));
    Process run = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(run.getInputStream().readAllBytes());
    assertEquals(1, run.waitFor(), output);
    assertTrue(output.contains("| **All** | 5 | 5 | 5 | 0 |"), output);
    assertTrue(
        output.contains("differ: alpha.cnf, beta.cnf, cyclic.cnf, disjoint-branches.cnf."), output);
  }
}
