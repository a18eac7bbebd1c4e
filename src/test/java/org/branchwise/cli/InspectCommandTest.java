package org.branchwise.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.branchwise.analysis.Column;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "classes/gamma.cnf, ok, gamma, 13, 'gamma-acyclic, so it has disjoint branches'",
    "classes/disjoint-branches.cnf, ok, disjoint_branches, 38, one downward path",
    "classes/beta.cnf, ok, beta, 17, 'beta-acyclic, but has no disjoint branches'",
    "classes/alpha.cnf, ok, alpha, 3, form a beta-cycle",
    "classes/cyclic.cnf, ok, cyclic, 11, the cyclic core has 5 variables",
    "dialects/weighted.cnf, ok, gamma, 0.44, Answer      0.44",
    "dialects/projected.cnf, ok, gamma, 3, projected on 2 variables",
    "dialects/wrong-header.cnf, ok, gamma, 4, Warning     the header",
    "hypergraphs/orders.hg, ok, cyclic, null, 'the cyclic core has 4 vertices'",
    "models/bicycle.cnf, ok, cyclic, 12, 12 variables",
    "bad/truncated.cnf, invalid, null, null, invalid: line 4",
    "bad/xor.cnf, unsupported, null, null, XOR"
  })
  void theSamplesAreWhatTheySay(
      String file, String status, String structureClass, String answer, String phrase)
      throws IOException {
    Path path = Path.of("data", file);
    JsonNode row = Invocation.of("inspect", "--json", path).json(0);
    assertEquals(Column.values().length, row.size());
    assertEquals(status, row.get("status").asText());
    assertEquals(structureClass, row.get("structure_class").asText());
    assertEquals(answer, row.get("answer").asText());
    assertEquals(Files.size(path), row.get("file_bytes").asLong());
    Invocation words = Invocation.of("inspect", path);
    assertEquals(0, words.status());
    assertTrue(words.out().contains(phrase), words.out());
  }

  @Test
  void aHypergraphKeepsItsNamesAsTextAndHasNoCount() throws IOException {
    String odd = "\u8fba\u001b[31m";
    Path file = Files.writeString(folder.resolve("a.hg"), odd + "(a,b), f(b,c), g(c,a).");
    String words = Invocation.of("inspect", file).out();
    assertTrue(words.contains("\u8fba\\x1b[31m"), words);
    Invocation json = Invocation.of("inspect", "--json", file);
    assertEquals(odd, json.json(0).get("edge_names").get(0).asText());
    assertEquals("[\"a\",\"b\",\"c\"]", json.json(0).get("vertex_names").toString());
    assertFalse((json.out() + words).contains("\u001b"));

    Invocation count = Invocation.of("count", file);
    assertEquals(1, count.status());
    assertEquals(List.of("s UNKNOWN"), count.lines());
    assertTrue(count.err().contains("a.hg: this is a hypergraph"), count.err());
  }

  @Test
  void eachFileGetsALineAndNamesStayText() throws IOException {
    Path odd = Files.writeString(folder.resolve("a\n\u001b[31m\".cnf"), "p cnf 300 0");
    Invocation json = Invocation.of("inspect", "--json", "data/bad/xor.cnf", odd);
    assertEquals(2, json.lines().size());
    assertEquals(odd.toString(), json.json(1).get("path").asText());
    String words = Invocation.of("inspect", odd).out();
    assertFalse((json.out() + words).contains("\u001b"));
    assertTrue(words.contains("2.037035976...E+90"), words);
  }
}
