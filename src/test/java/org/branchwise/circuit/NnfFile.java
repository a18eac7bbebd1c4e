package org.branchwise.circuit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads c2d's format, and asserts that the text is a smooth decision-DNNF. */
public final class NnfFile {
  /**
   * One line.
   *
   * @param label a literal, or the variable that a disjunction decides
   * @param positive the variables that are true in all of the node's models
   */
  private record Node(
      char kind,
      int label,
      int[] children,
      BitSet variables,
      BitSet positive,
      BitSet negative,
      BigInteger count) {}

  private final List<Node> nodes = new ArrayList<>();

  public NnfFile(String text, int variables) {
    List<String> lines = text.lines().toList();
    Set<String> literals = new HashSet<>();
    for (String line : lines.subList(1, lines.size())) {
      assertTrue(line.matches("L -?[1-9]\\d*|[AO]( \\d++)++"), line);
      assertTrue(line.charAt(0) != 'L' || literals.add(line), line);
      int[] numbers =
          Arrays.stream(line.substring(2).split(" ")).mapToInt(Integer::parseInt).toArray();
      nodes.add(
          switch (line.charAt(0)) {
            case 'L' -> literal(numbers[0]);
            case 'A' -> conjunction(children(numbers, 0));
            default -> disjunction(numbers[0], children(numbers, 1));
          });
    }
    int edges = nodes.stream().mapToInt(node -> node.children.length).sum();
    assertEquals("nnf " + nodes.size() + " " + edges + " " + variables, lines.get(0));
    BitSet all = new BitSet();
    all.set(1, variables + 1);
    if (count().signum() > 0) {
      assertEquals(all, nodes.get(nodes.size() - 1).variables);
    } else {
      assertEquals(List.of("O 0 0"), lines.subList(1, lines.size()));
    }
  }

  private static int[] children(int[] numbers, int arityAt) {
    assertEquals(numbers.length - arityAt - 1, numbers[arityAt]);
    return Arrays.copyOfRange(numbers, arityAt + 1, numbers.length);
  }

  private static Node blank(char kind, int label, int[] children, BigInteger count) {
    return new Node(kind, label, children, new BitSet(), new BitSet(), new BitSet(), count);
  }

  private static Node literal(int literal) {
    Node node = blank('L', literal, new int[0], BigInteger.ONE);
    node.variables.set(Math.abs(literal));
    (literal > 0 ? node.positive : node.negative).set(Math.abs(literal));
    return node;
  }

  private Node conjunction(int[] children) {
    List<Node> factors = Arrays.stream(children).mapToObj(nodes::get).toList();
    BigInteger count =
        factors.stream().map(Node::count).reduce(BigInteger.ONE, BigInteger::multiply);
    Node node = blank('A', 0, children, count);
    for (Node factor : factors) {
      assertFalse(node.variables.intersects(factor.variables), "decomposable");
      node.variables.or(factor.variables);
      node.positive.or(factor.positive);
      node.negative.or(factor.negative);
    }
    return node;
  }

  private Node disjunction(int decided, int[] children) {
    if (children.length == 0) {
      return blank('O', decided, children, BigInteger.ZERO);
    }
    assertEquals(2, children.length);
    Node one = nodes.get(children[0]);
    Node other = nodes.get(children[1]);
    assertEquals(one.variables, other.variables, "smooth");
    assertTrue(
        (one.positive.get(decided) && other.negative.get(decided))
            || (one.negative.get(decided) && other.positive.get(decided)),
        "deterministic");
    Node node = blank('O', decided, children, one.count.add(other.count));
    node.variables.or(one.variables);
    return node;
  }

  public BigInteger count() {
    return nodes.get(nodes.size() - 1).count;
  }

  boolean holds(int assignment) {
    boolean[] values = new boolean[nodes.size()];
    for (int line = 0; line < values.length; line++) {
      Node node = nodes.get(line);
      values[line] =
          switch (node.kind) {
            case 'L' -> SmallFormulas.holds(node.label, assignment);
            case 'A' -> Arrays.stream(node.children).allMatch(child -> values[child]);
            default -> Arrays.stream(node.children).anyMatch(child -> values[child]);
          };
    }
    return values[values.length - 1];
  }
}
