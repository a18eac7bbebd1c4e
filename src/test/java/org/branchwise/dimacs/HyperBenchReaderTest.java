package org.branchwise.dimacs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.branchwise.dimacs.Reading.clausesOf;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.branchwise.formula.Budget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HyperBenchReaderTest {
  private static final String PATH = "3 [[1, 2], [2, 3]]";

  private static DimacsFile read(byte[] bytes, String name) throws IOException {
    return DimacsReader.read(
        new ByteArrayInputStream(bytes), name, Limits.NONE, Budget.unlimited());
  }

  /** In the text, {@code |} stands for a line end. */
  private static DimacsFile read(String text) throws IOException {
    return read(text.replace('|', '\n').getBytes(UTF_8), "a.hg");
  }

  private static List<String> vertices(DimacsFile file) {
    return requireNonNull(file.names()).vertices();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "e(a,b),f(b,c).",
        "% e(x), \"y|C0:1 (X0:2, X1:1),|p (X1:1,|% within|c) . % after|",
        "c (1,2),|c2 (2,0).",
        "e(a,e),f(e,A).",
        "r.1(t.a,t.b),r.2(t.b,t.c).",
        "\"my (edge)\"(\"a, b\",\"%\\\"\"),f(\"%\\\"\",c).",
        "<defVar: a,b,c>|<defRel: e/2,f/2>|e(a,b),f(b,c).",
        "e(a-b,a\u2013b),f(a\u2013b\u200b,\u00a0a\u200cb)."
      })
  void anEdgeIsAClauseWhateverTheFileIsCalled(String text) throws IOException {
    for (DimacsFile file : List.of(read(text), Reading.read(text))) {
      assertEquals(PATH, clausesOf(file));
      assertEquals(List.of(), file.warnings());
      assertNull(file.gbdHash());
      assertFalse(file.problem().answerable());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          e(a,b),|f(b,c)||    => 3 [[1, 2], [2, 3]] => line 2: no '.' follows
          e(a,b)|f(b,c).      => 3 [[1, 2], [2, 3]] => line 1: no comma
          e(a,b),|f(b,c),|.   => 3 [[1, 2], [2, 3]] => line 2: a comma follows
          e(a,b),|e(b,c,b).   => 3 [[1, 2], [2, 3, 2]] => line 2: a second edge is called 'e'
          e(a),|f().          => 1 [[1], []]        => line 2: the edge 'f' has no vertex
          """)
  void whatIsOddGetsAWarning(String text, String clauses, String warning) throws IOException {
    DimacsFile file = read(text);
    assertEquals(clauses, clausesOf(file));
    assertEquals(1, file.warnings().size());
    assertTrue(file.warnings().get(0).startsWith(warning), file.warnings().get(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          ``                      => the file is empty
          % only this|            => the file has no edge
          e(a,b),|f(b,c||         => line 2: expected ',' or ')' in the edge 'f' but found the end
          e(a,b),|f(b,c),||       => line 2: expected another edge after ','
          e(a,b,|f(b,c).          => line 2: expected ',' or ')' in the edge 'e' but found '('
          e(a b).                 => line 1: expected ',' or ')' in the edge 'e' but found 'b'
          e(a;b).                 => line 1: expected ',' or ')' in the edge 'e' but found ';'
          e(a\uff0cb).            => line 1: expected ',' or ')' in the edge 'e' but found '\uff0c'
          e(a,\0b).               => line 1: expected a vertex of 'e' but found '<U+0000>'
          e(a),|f(a,,b).          => line 2: expected a vertex of 'f' but found ','
          e(a),|(b).              => line 2: expected the name of an edge but found '('
          e(a),|f|g(b).           => line 2: expected '(' after 'f' but found 'g'
          e(a)),|f(b).            => line 1: expected ',' or '.' after an edge but found ')'
          e(a).|f(b).             => line 2: expected nothing after the '.'
          e(a),|#f(b),|g(c).      => line 2: expected the name of an edge but found '#f'
          e("a),|f(b).            => line 1: the name '"a),' lacks its closing quote
          <defVar: a|e(a).        => line 2: expected '>'
          4 7|1 2                 => line 1: expected '(' after '4'
          <!DOCTYPE html>         => line 1: this is a web page
          """)
  void aMalformedFileGetsItsLineAndCause(String text, String message) {
    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
      String found =
          assertThrows(DimacsException.class, () -> read(text.replace("|", lineEnd))).getMessage();
      assertTrue(String.valueOf(found).startsWith(message), found);
    }
  }

  /** Enough names that some character lies across the end of each buffer. */
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void namesInAnyScriptSurviveEncodingAndCompression(String charset) throws IOException {
    List<String> names =
        IntStream.range(0, 9_000).mapToObj(i -> "\u00e0\u0420\u9802\ud835\udc65" + i).toList();
    String text =
        "\ufeff% \u00e9\r\n\u8fba(" + String.join(",", names) + "),\r\nf(" + names.get(7) + ").";
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(text.getBytes(Charset.forName(charset)));
    }
    DimacsFile file = read(packed.toByteArray(), "a.HG.gz");
    assertEquals(new HypergraphNames(List.of("\u8fba", "f"), names), file.names());
    assertEquals(8, file.problem().formula().clause(1)[0]);
    assertEquals(List.of(), file.warnings());
  }

  @Test
  void namesInACodePageStayApart() throws IOException {
    DimacsFile file = read("e(\u00e9,\u00e8),f(\u00e8,\u00e0).".getBytes(ISO_8859_1), "");
    assertEquals(List.of("\u00e9", "\u00e8", "\u00e0"), vertices(file));
    assertEquals(List.of("line 1: a name is not UTF-8; read as Latin-1"), file.warnings());
  }

  @Test
  void aFormulaIsNeverTakenForAHypergraph() throws IOException {
    String formula = "p cnf 3 2|1 2 0|2 3 0";
    assertEquals(PATH, clausesOf(read("c(a,b),c(d).|" + formula)));
    assertEquals(PATH, clausesOf(Reading.read("c (a)|1 2 0 |2 3 0 |")));
    DimacsFile late = Reading.read("Copyright (c)|" + "c more|".repeat(9_000) + formula);
    assertEquals(PATH, clausesOf(late));
    assertNull(late.names());
    assertThrows(DimacsException.class, () -> read("e(a).".getBytes(UTF_8), "a.cnf.xz"));
    assertNotNull(Reading.read("c(a,b),|".repeat(9_000) + "c(d).").names());
    assertNotNull(Reading.read("c(" + "a, ".repeat(20_000) + "b).").names());
  }

  private static String pastLimit(InputStream in, Limits limits) {
    Budget budget = Budget.of(Duration.ofMinutes(5), 1 << 20);
    return String.valueOf(
        assertThrows(Budget.TooLarge.class, () -> DimacsReader.read(in, "a.hg", limits, budget))
            .getMessage());
  }

  @Test
  void theLimitsAreThoseOfAFormula() throws IOException {
    byte[] text = "e(a,b),f(b,c).".getBytes(UTF_8);
    InputStream whole = new ByteArrayInputStream(text);
    assertEquals(
        PATH, clausesOf(DimacsReader.read(whole, "", new Limits(4, 3, 14), Budget.unlimited())));
    assertTrue(
        pastLimit(new ByteArrayInputStream(text), new Limits(3, 3, 14)).contains("--max-literals"));
    assertTrue(
        pastLimit(new ByteArrayInputStream(text), new Limits(4, 2, 14))
            .contains("--max-variables"));
    assertTrue(
        pastLimit(new ByteArrayInputStream(text), new Limits(4, 3, 13)).contains("--max-bytes"));
    assertTrue(pastLimit(Reading.endless("", "e(),"), Limits.NONE).contains("memory limit"));
    assertTrue(pastLimit(Reading.endless("e(", "a,"), Limits.NONE).contains("memory limit"));
    assertTrue(pastLimit(Reading.endless("", "e"), Limits.NONE).contains("a name is past"));
    Budget brief = Budget.of(Duration.ofMillis(20), 1 << 20);
    assertThrows(
        Budget.OutOfTime.class,
        () -> DimacsReader.read(Reading.endless("", "%\n"), "a.hg", Limits.NONE, brief));
  }
}
