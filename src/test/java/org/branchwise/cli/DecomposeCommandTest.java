package org.branchwise.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.branchwise.analysis.Shared;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecomposeCommandTest {
  private static final String TREE = "data/classes/disjoint-branches.cnf";
  private static final String NO_TREE = "data/classes/beta.cnf";

  @TempDir Path folder;

  @Test
  void drawsTheTreeFromTheRootAskedFor() throws IOException {
    assertEquals(
        List.of(
            "● 1: 1 -2 3", "● 2: 2 -3 4 5", "├─● 3: 3 -4", "● 4: -5 6 7", "├─● 5: -6 8", "● 6: -7"),
        Invocation.of("decompose", TREE, "--root", 1).lines().subList(3, 9));
    JsonNode json = Invocation.of("decompose", TREE, "--root", 3, "--format", "json").json(0);
    assertEquals("[2,3,0,2,4,4]", json.get("decomposition").toString());
    String dot = Invocation.of("decompose", TREE, "--root", 1, "--format", "dot").out();
    assertTrue(dot.contains("c1 -> c2 [label=\" 2 3\"];"), dot);
  }

  @Test
  void aWrongRootIsAClearNo() throws IOException {
    Invocation run = Invocation.of("decompose", TREE, "--root", 2, "--format", "json");
    assertEquals(0, run.status());
    assertFalse(run.json(0).get("disjoint_branches").asBoolean());
    assertTrue(run.json(0).get("decomposition").isNull());
    assertTrue(Set.of(1, 3).contains(run.json(0).get("valid_root").asInt()));
    assertEquals(2, Invocation.of("decompose", TREE, "--root", 0).status());
    assertEquals(2, Invocation.of("decompose", TREE, "--root", 7).status());
  }

  @Test
  void namesTheClausesToBlame() throws IOException {
    Invocation run = Invocation.of("decompose", NO_TREE, "--format", "json");
    assertEquals(0, run.status());
    assertEquals("[1,2,3,4,5]", run.json(0).get("blame").toString());
    assertTrue(run.json(0).get("blame_minimal").asBoolean());
    assertTrue(Invocation.of("decompose", NO_TREE).out().contains("These 5 clauses"));
    assertTrue(Invocation.of("decompose", NO_TREE, "--format", "dot").out().contains("c3 -> v2"));
  }

  @ParameterizedTest
  @CsvSource({
    "cyclic, alpha, alpha_acyclic, alpha_obstacle",
    "cyclic, undirected_path, undirected_path, alpha_obstacle",
    "alpha, beta, beta_acyclic, beta_cycle",
    "beta, disjoint_branches, disjoint_branches, order_contradiction",
    "disjoint-branches, gamma, gamma_acyclic, gamma_cycle",
    "disjoint-branches, join_path, join_path, asteroidal_triple",
    "alpha, alpha, alpha_acyclic,",
    "beta, undirected_path, undirected_path,",
    "beta, beta, beta_acyclic,",
    "gamma, gamma, gamma_acyclic,"
  })
  void eachClassGetsATreeOrARefutation(
      String file, String kind, String key, @Nullable String refutation) throws IOException {
    String path = "data/classes/" + file + ".cnf";
    JsonNode json = Invocation.of("decompose", path, "--class", kind, "--format", "json").json(0);
    assertEquals(refutation == null, json.get(key).booleanValue());
    assertEquals(refutation == null, json.path("join_tree").isArray());
    assertEquals(refutation, json.get("refutation").textValue());
  }

  @Test
  void aJoinPathHoldsRepeatedClausesAndEveryComponent() throws IOException {
    Path file = Files.writeString(folder.resolve("path.cnf"), "1 2 0 3 4 0 2 3 0 -2 3 0 7 8 0\n");
    String out = Invocation.of("decompose", file, "--class", "join_path").out();
    assertEquals(5, out.lines().filter(line -> line.startsWith("●")).count(), out);
    assertEquals(2, Invocation.of("decompose", file, "--class", "beta", "--root", 1).status());
  }

  @Test
  void aForkIsBlamedOnItsVariables() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("fork.cnf"), "9 10 0 1 2 3 4 9 0 1 -2 5 0 1 3 6 0 1 4 7 0\n");
    JsonNode json =
        Invocation.of("decompose", file, "--class", "undirected_path", "--format", "json").json(0);
    assertEquals("[2,3,4,5]", json.get("blame").toString());
    assertEquals("[1,2,3,4]", json.get("blame_variables").toString());
    assertEquals("side_contradiction", json.get("refutation").asText());
    assertEquals(
        List.of("2: 1 2 3 4", "3: 1 -2", "4: 1 3", "5: 1 4"),
        Invocation.of("decompose", file, "--class", "undirected_path").lines().subList(3, 7));
  }

  @Test
  void aHypergraphKeepsItsNamesAsText() throws IOException {
    Path file =
        Files.writeString(folder.resolve("q.hg"), "r(X, Y&lt), s\\N(Y&lt, Z), t(Z, X), u(Z, W).");
    assertEquals(
        List.of("1: r(X, Y&lt)", "2: s\\N(Y&lt, Z)", "3: t(Z, X)"),
        Invocation.of("decompose", file).lines().subList(3, 6));
    String dot = Invocation.of("decompose", file, "--format", "dot").out();
    assertTrue(dot.contains("c2 [label=\"2: s\\\\N(Y&amp;lt, Z)\"];"), dot);
    JsonNode json = Invocation.of("decompose", file, "--format", "json").json(0);
    assertEquals("t", json.get("edge_names").get(2).asText());
  }

  @Test
  void aDeepTreeIsDrawnInShortLines() throws IOException {
    StringBuilder caterpillar = new StringBuilder();
    for (int i = 1; i <= 20_000; i++) {
      caterpillar.append(i + " " + (i + 1) + " " + (i + 50_000) + " 0 " + (i + 50_000) + " 0\n");
    }
    Path file = Files.writeString(folder.resolve("deep.cnf"), caterpillar);
    List<String> lines = Invocation.of("decompose", file).lines();
    assertEquals(40_000, lines.stream().filter(line -> line.contains("●")).count());
    assertTrue(lines.stream().allMatch(line -> line.length() < 80));
  }

  @Test
  void anyClauseOfAValidEdgeCanBeTheRoot() throws IOException {
    List<JsonNode> rooted = Shared.smallCases().stream().filter(c -> c.has("roots")).toList();
    for (int i = 0; i < rooted.size(); i += 25) {
      JsonNode small = rooted.get(i);
      Path file = Files.writeString(folder.resolve("small.cnf"), Shared.dimacs(small));
      Set<Set<Integer>> roots = new HashSet<>();
      small.get("roots").forEach(root -> roots.add(variables(root)));
      for (int clause = 1; clause <= small.get("clauses").size(); clause++) {
        Set<Integer> edge = variables(small.get("clauses").get(clause - 1));
        JsonNode parents =
            Invocation.of("decompose", file, "--root", clause, "--format", "json")
                .json(0)
                .get("decomposition");
        if (!edge.isEmpty()) {
          assertEquals(roots.contains(edge), parents.isArray(), small::toString);
        }
        assertTrue(parents.isNull() || parents.get(clause - 1).asInt() == 0);
      }
    }
  }

  private static Set<Integer> variables(JsonNode literals) {
    Set<Integer> variables = new HashSet<>();
    literals.forEach(literal -> variables.add(Math.abs(literal.asInt())));
    return variables;
  }
}
