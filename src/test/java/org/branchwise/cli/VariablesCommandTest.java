package org.branchwise.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariablesCommandTest {
  @TempDir Path folder;

  @Test
  void printsWhatTheManualShows() throws IOException {
    List<Manual.Example> examples =
        Manual.page("docs/variables.md").examples("sh").stream()
            .filter(example -> example.output() != null)
            .toList();
    assertEquals(3, examples.size());
    for (Manual.Example example : examples) {
      Object[] arguments = example.code().strip().replace("jobs/branchwise ", "").split(" ");
      assertEquals(new Invocation(0, example.output(), ""), Invocation.of(arguments));
    }
  }

  @Test
  void namesStayText() throws IOException {
    Path file = write("c 1 =SUM(A1,\"x\")\nc 2 名\u001b[2J\nc 3 @a;+b\np cnf 3 2\n1 0\n-2 0\n");
    assertEquals(
        List.of(
            "variable,name,models,probability,kind",
            "1,\"'=SUM(A1,\"\"x\"\")\",2,1,core",
            "2,名\\x1b[2J,0,0,dead",
            "3,\"'@a;'+b\",1,0.5,open"),
        Invocation.of("variables", file, "--format", "csv").lines());
    assertFalse(Invocation.of("variables", file).out().contains("\u001b"));
    Invocation json = Invocation.of("variables", file, "--format", "jsonl");
    assertEquals("名\u001b[2J", json.json(1).get("name").textValue());
    assertTrue(json.out().matches("[ -~\\n]*"));
  }

  @Test
  void withoutAModelEveryVariableIsDead() throws IOException {
    Path file = write("p cnf 2 2\n1 0\n-1 0\n");
    assertEquals(
        List.of("variable,name,models,probability,kind", "1,,0,,dead", "2,,0,,dead"),
        Invocation.of("variables", file, "--format", "csv").lines());
  }

  @ParameterizedTest
  @CsvSource({
    "data/bad/truncated.cnf, --strict, truncated",
    "data/hypergraphs/orders.hg, --strict, hypergraph",
    "data/dialects/wrong-header.cnf, --strict, --strict refuses",
    "data/classes/beta.cnf, --max-variables=1, --max-variables"
  })
  void aFailurePrintsNoRowAndNamesTheFile(String file, String option, String cause) {
    Invocation run = Invocation.of("variables", file, option);
    assertEquals(1, run.status());
    assertEquals("", run.out());
    assertTrue(run.err().contains(file + ": ") && run.err().contains(cause), run.err());
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("model.cnf"), text);
  }
}
