package org.branchwise.check;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.Proving;
import org.branchwise.circuit.SmallFormulas;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.proof.Prover;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A changed proof may still hold, but then its count must be right. */
class AlteredProofTest {
  private final Random random = new Random(1);

  enum Change {
    ALTER,
    DROP,
    MOVE
  }

  private static String proof(Formula formula) throws IOException {
    Budget budget = Budget.unlimited();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Prover.write(
        formula, Proving.compile(formula, AnalysisOptions.defaults(), budget), out, budget);
    return out.toString(US_ASCII);
  }

  private static boolean holds(Formula formula, String proof, int models) throws IOException {
    try {
      assertEquals(BigInteger.valueOf(models), ProofCheckerTest.count(formula, proof), proof);
      return true;
    } catch (InvalidProof refused) {
      return false;
    }
  }

  @ParameterizedTest
  @EnumSource
  void noChangeToALineGivesAWrongCount(Change change) throws IOException {
    Map<String, Integer> refused = new TreeMap<>();
    for (int trial = 0; trial < 60; trial++) {
      Formula formula = SmallFormulas.random(random, 6);
      int models = SmallFormulas.models(formula).length;
      String proof = proof(formula);
      assertTrue(holds(formula, proof, models));
      List<String> lines = proof.lines().toList();
      for (int line = 0; line < lines.size(); line++) {
        if (!holds(formula, changed(lines, line, change), models)) {
          refused.merge(lines.get(line).replaceAll("[^a-z]", ""), 1, Integer::sum);
        }
      }
    }
    Set<String> placed = Set.of("a", "d", "p", "s");
    assertTrue(refused.keySet().containsAll(placed), refused.toString());
    assertEquals(change != Change.MOVE, refused.containsKey("r"), "the root may be named anywhere");
  }

  private String changed(List<String> original, int index, Change change) {
    List<String> lines = new ArrayList<>(original);
    String line = lines.remove(index);
    if (change == Change.MOVE) {
      lines.add(random.nextInt(lines.size() + 1), line);
    } else if (change == Change.ALTER) {
      lines.add(index, altered(line));
    }
    return String.join("\n", lines);
  }

  private String altered(String line) {
    String[] words = line.split(" ");
    int at = random.nextInt(words.length);
    if (Character.isLetter(words[at].charAt(0))) {
      words[at] = List.of("a", "d", "do", "p", "s", "r").get(random.nextInt(6));
    } else {
      int number = Integer.parseInt(words[at]);
      int[] others = {-number, number + 1, number - 1, 1 + random.nextInt(12)};
      words[at] = random.nextInt(5) == 0 ? "" : Integer.toString(others[random.nextInt(4)]);
    }
    return String.join(" ", words);
  }

  @Test
  void aProofHoldsForNoFormulaWithOtherModels() throws IOException {
    int different = 0;
    for (int trial = 0; trial < 60; trial++) {
      Formula formula = SmallFormulas.random(random, 6);
      String proof = proof(formula);
      for (Formula other : neighbours(formula)) {
        int[] models = SmallFormulas.models(other);
        boolean same = Arrays.equals(models, SmallFormulas.models(formula));
        boolean holds = holds(other, proof, models.length);
        assertTrue(same || !holds, proof);
        different += same ? 0 : 1;
      }
    }
    assertTrue(different > 200);
  }

  /** The formula with one sign changed, and with its last clause dropped or one more added. */
  private List<Formula> neighbours(Formula formula) {
    int variables = formula.variableCount();
    int[][] clauses = new int[formula.clauseCount()][];
    Arrays.setAll(clauses, formula::clause);
    List<Formula> others = new ArrayList<>();
    for (int[] clause : clauses) {
      for (int index = 0; index < clause.length; index++) {
        clause[index] *= -1;
        others.add(Formula.of(variables, clauses));
        clause[index] *= -1;
      }
    }
    others.add(Formula.of(variables, Arrays.copyOf(clauses, Math.max(0, clauses.length - 1))));
    int[][] longer = Arrays.copyOf(clauses, clauses.length + 1);
    longer[clauses.length] = new int[] {1 + random.nextInt(variables)};
    others.add(Formula.of(variables, longer));
    return others;
  }
}
