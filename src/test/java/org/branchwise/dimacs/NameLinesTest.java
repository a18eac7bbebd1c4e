package org.branchwise.dimacs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.branchwise.formula.Budget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NameLinesTest {
  private static final String FORMULA = "p cnf 4 1\n1 2 0\n";

  /** A bar ends a line. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "c 1 A|c 2$ _X1; {1=A, 2=_X1}",
        "c 3 C|c\t1\tA  |c 9 Z; {1=A, 3=C}",
        "c 1 PC RICHMOND F|c 2 ROG Sheath; {1=PC RICHMOND F, 2=ROG Sheath}",
        "c 1 A|c 3 Air conditioning; {1=A, 3=Air conditioning}",
        "c 1 A bool|c 2 B nonbool \"/var/run\"|c 3 C choice_bool; {1=A, 2=B, 3=C}",
        "c 1 A|c 2 Keypad numeric; {1=A, 2=Keypad numeric}",
        "c 1 A|c 2 Models|c 3 1024; {1=A, 2=Models, 3=1024}",
        "c 2 Bob|c 1 A|c 2 B|c 3 C; {1=A, 2=B, 3=C}",
        "c 4 people wrote this|c 1 A|c 2 B; {1=A, 2=B}",
        "c 1 A|c 2 B|c 3 clauses; {1=A, 2=B}"
      })
  void readsLists(String lines, String expected) throws IOException {
    assertEquals(expected, names(lines.replace('|', '\n') + "\n" + FORMULA, UTF_8).toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "c 4 BN nodes, expanded to 4 nodes, 1 clause",
        "c 3 variables\nc 4 clauses",
        "c 1 variables in total",
        "c 1 -2 0\nc 2 3 0\nc 3 0",
        "c 1 0 0  -->  0 1\nc 2 1 1  -->  1 0",
        "c 1. First\nc 2) Second\nc 3--4) (1992).",
        "c 1\nc 0 A\nc 99999999999999999999 B"
      })
  void proseNamesNothing(String lines) throws IOException {
    assertEquals(Map.of(), names(lines + "\n" + FORMULA, UTF_8));
  }

  @Test
  void keepsEveryScriptAsItIs() throws IOException {
    String persian = "می\u200cرود";
    String text = "c 1 Größe–XL\r\nc 2 名前\r\n" + FORMULA + "c 3 " + persian + "\rc 4 🚲";
    Map<Integer, String> expected = Map.of(1, "Größe–XL", 2, "名前", 3, persian, 4, "🚲");
    assertEquals(expected, names(text, UTF_8));
    assertEquals(expected, names("\ufeff" + text, UTF_8));
    assertEquals(expected, names(text, UTF_16));
    assertEquals(Map.of(1, "Größe"), names("c 1 Größe\n" + FORMULA, ISO_8859_1));
  }

  @Test
  void namesCrossTheWindowAndChangeNothingElse() throws IOException {
    Map<Integer, String> expected =
        IntStream.rangeClosed(1, 9000).boxed().collect(Collectors.toMap(v -> v, v -> "é" + v));
    StringBuilder text = new StringBuilder("c 1 " + "x".repeat(50_000) + "\n");
    expected.forEach((v, name) -> text.append("c ").append(v).append(' ').append(name + "\n"));
    text.append("p cnf 9000 1\n1 2 0\n");
    DimacsFile named = read(text.toString(), UTF_8);
    DimacsFile plain = DimacsReader.read(new ByteArrayInputStream(text.toString().getBytes(UTF_8)));
    assertEquals(expected, named.variableNames());
    assertEquals(Map.of(), plain.variableNames());
    assertEquals(plain.gbdHash(), named.gbdHash());
  }

  private static Map<Integer, String> names(String text, Charset charset) throws IOException {
    return read(text, charset).variableNames();
  }

  private static DimacsFile read(String text, Charset charset) throws IOException {
    return DimacsReader.readWithNames(
        new ByteArrayInputStream(text.getBytes(charset)), "", Limits.NONE, Budget.unlimited());
  }
}
