package org.branchwise.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.branchwise.circuit.NnfFile;
import org.branchwise.generate.Family;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CompileAndCheckTest {
  private static final String PENTAGON = "data/classes/cyclic.cnf";

  private final Path folder;
  private final Path circuit;
  private final Path proof;

  CompileAndCheckTest(@TempDir Path folder) {
    this.folder = folder;
    circuit = folder.resolve("cyclic.nnf");
    proof = folder.resolve("cyclic.cpog");
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  private static void assertFails(int status, String cause, Object... arguments) {
    Invocation run = Invocation.of(arguments);
    assertEquals(status, run.status(), run.err());
    assertEquals("", run.out());
    assertTrue(run.err().contains(cause) && run.err().lines().count() == status, run.err());
  }

  @Test
  void theManualsExampleRuns() throws IOException {
    Manual.Example example = Manual.page("docs/proofs.md").examples("sh").get(0);
    StringBuilder out = new StringBuilder();
    for (String command : example.code().lines().toList()) {
      Stream<String> words = Stream.of(command.split(" ")).skip(1);
      Invocation run =
          Invocation.of(words.map(w -> w.startsWith("cyclic.") ? folder.resolve(w) : w).toArray());
      assertEquals(new Invocation(0, run.out(), ""), run);
      out.append(run.out());
    }
    assertEquals(example.output(), out.toString());
    assertEquals(List.of(proof, circuit), files());
    assertEquals(BigInteger.valueOf(11), new NnfFile(Files.readString(circuit), 5).count());
    assertEquals(Files.readString(proof), Invocation.of("compile", PENTAGON, "--proof", "-").out());
  }

  @ParameterizedTest
  @CsvSource({"weighted, 3, weights", "projected, 4, projection"})
  void bothSayWhatTheyLeaveOut(String name, int models, String part) {
    String file = "data/dialects/" + name + ".cnf";
    String warning = Invocation.of("compile", file, "--proof", proof).err();
    assertTrue(warning.contains("without the file's " + part), warning);
    List<String> lines = Invocation.of("check", file, proof).lines();
    assertEquals("the proof holds: " + models + " models", lines.get(0));
    assertTrue(lines.get(1).endsWith("without the file's " + part), lines.get(1));
  }

  @Test
  void aProofMayBeCompressedAndMeetsTheLimits() throws IOException {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(proof))) {
      out.write(Invocation.of("compile", PENTAGON, "--proof", "-").out().getBytes(UTF_8));
    }
    assertEquals(0, Invocation.of("check", PENTAGON, proof, "--max-digits", 2).status());
    assertFails(1, "raise --max-digits", "check", PENTAGON, proof, "--max-digits", 1);
    assertFails(1, proof + ": the proof is past", "check", PENTAGON, proof, "--max-bytes", 200);
    assertFails(
        1, proof + ": the proof does not hold: line ", "check", "data/classes/beta.cnf", proof);
    assertFails(1, "does not hold: line 2", "check", PENTAGON, PENTAGON);
    assertFails(1, "hypergraph", "check", "data/hypergraphs/orders.hg", proof);
    assertFails(2, "standard input", "check", "-", "-");
  }

  @Test
  void aFailureLeavesTheFolderAsItWas() throws IOException {
    Path hard = folder.resolve("hard.cnf");
    Invocation.of("generate", "random", 9000, "--output", hard);
    String formula = Files.readString(hard);
    Files.writeString(circuit, "older");
    Path link = Files.createSymbolicLink(folder.resolve("link"), hard);
    assertFails(1, "--timeout", "compile", hard, "-o", circuit, "--proof", proof, "--timeout", 0.1);
    assertFails(1, "own file", "compile", hard, "-o", circuit, "--proof", link);
    assertFails(1, "folder does not", "compile", hard, "-o", circuit, "--proof", folder + "/a/b");
    assertFails(1, "this is a folder", "compile", hard, "-o", folder);
    assertFails(1, "truncated.cnf", "compile", "data/bad/truncated.cnf", "-o", circuit);
    assertFails(2, "same file", "compile", hard, "-o", proof, "--proof", folder + "/./cyclic.cpog");
    assertFails(2, "--output, --proof or both", "compile", hard);
    assertEquals(List.of(circuit, hard, link), files());
    assertEquals("older", Files.readString(circuit));
    assertEquals(formula, Files.readString(hard));
  }

  @Test
  void aWriteThatFailsHalfWayLeavesNoFile() throws IOException {
    OutputFile.Content half =
        out -> {
          out.write(new byte[1 << 17]);
          throw new IOException("No space left on device");
        };
    try (OutputFile file = OutputFile.named(proof.toString(), InputFile.named(PENTAGON))) {
      PrintWriter unused = new PrintWriter(Writer.nullWriter());
      assertEquals(
          proof + ": cannot be written: No space left on device",
          assertThrows(Failure.class, () -> file.write(half, unused)).getMessage());
    }
    assertEquals(List.of(), files());
  }

  @Test
  void aLinkIsKeptAndItsFileReplaced() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Files.writeString(circuit, "old"));
    assertEquals(0, Invocation.of("compile", PENTAGON, "--output", link).status());
    assertTrue(Files.isSymbolicLink(link) && Files.readString(circuit).startsWith("nnf "));
  }

  /** Its count is not compared, since its own arithmetic gets some large numbers wrong. */
  @ParameterizedTest
  @EnumSource
  @EnabledIfSystemProperty(named = "branchwise.cpogCheck", matches = ".+")
  void cpogCheckAcceptsOurProofs(Family family) throws IOException, InterruptedException {
    Path file = folder.resolve("formula.cnf");
    Invocation.of("generate", family.label(), 300, "--output", file);
    assertEquals(0, Invocation.of("compile", file, "--proof", proof).status());
    Process peer =
        new ProcessBuilder(System.getProperty("branchwise.cpogCheck"), "" + file, "" + proof)
            .redirectErrorStream(true)
            .start();
    String said = new String(peer.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, peer.waitFor(), said);
    assertTrue(said.contains("FULL-PROOF SUCCESS"), said);
  }
}
