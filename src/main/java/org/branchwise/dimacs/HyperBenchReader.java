package org.branchwise.dimacs;

import static org.branchwise.dimacs.HyperBenchScanner.quoted;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.Problem;

/**
 * Reads a hypergraph in HyperBench's format, {@code edge(vertex, ...), ... .}, in one pass and
 * linear time. The grammar is that of Samer's det-k-decomp, with names in any script. {@code
 * docs/input.md} has the rules.
 */
final class HyperBenchReader {
  private static final String COMPRESSED = "(?:\\.\\w{2,5})?\\z";
  private static final Pattern HYPERGRAPH_NAME = Pattern.compile("(?i)\\.hg" + COMPRESSED);
  private static final Pattern FORMULA_NAME =
      Pattern.compile("(?i)\\.\\w*(?:cnf|dimacs)" + COMPRESSED);

  private static final String MARK = "(?:\u00ef\u00bb\u00bf)?+";
  private static final String FILLER = "(?:\\s++|%[^\\r\\n]*+)*+";
  private static final String EDGE_START = FILLER + "[^\\s(),%]++\\s*+\\(";
  private static final Pattern ONE_EDGE = Pattern.compile(MARK + EDGE_START);
  private static final String SECOND_EDGE = "[^()]*+\\)\\s*+," + EDGE_START;
  private static final String ENDLESS_LIST = "(?:\\s*+[^\\s(),]*+\\s*+,)++\\s*+[^\\s(),]*+\\s*+\\z";
  private static final Pattern SURE_START =
      Pattern.compile(
          MARK
              + "(?:"
              + FILLER
              + "<def|"
              + EDGE_START
              + "(?:"
              + SECOND_EDGE
              + "|"
              + ENDLESS_LIST
              + "))");
  private static final Pattern HEADER_OR_CLAUSE =
      Pattern.compile(
          "(?im)^" + MARK + "(?:[ \\t]*+p[ \\t]++\\w*cnf|[-\\d \\t]++(?<=[ \\t]0[ \\t]{0,9})$)");

  private static final Pattern DEFINITIONS = Pattern.compile("<\\s*def(?:Var|Rel)\\b");

  /** A growing list and its copy. */
  private static final int BYTES_PER_OCCURRENCE = 10;

  /** A string, its entry in a hash table, and its places in lists. */
  private static final int BYTES_PER_NAME = 128;

  private final Text text;
  private final Limits limits;
  private final Budget budget;
  private final Remarks remarks = new Remarks();
  private final HyperBenchScanner scanner;
  private final Formula.Builder clauses = new Formula.Builder();
  private final List<String> edges = new ArrayList<>();
  private final Set<String> edgeNames = new HashSet<>();
  private final Map<String, Integer> vertices = new LinkedHashMap<>();
  private long occurrences;
  private long bytes;

  /** Where the last edge ended, which is where a missing separator belongs. */
  private long lastEdgeLine;

  HyperBenchReader(Text text, Limits limits, Budget budget) {
    this.text = text;
    this.limits = limits;
    this.budget = budget;
    scanner = new HyperBenchScanner(text, remarks);
  }

  /**
   * Whether the file's name or its start shows a hypergraph, and nothing there shows DIMACS. Where
   * a header may lie further on, one short edge is not enough: {@code Copyright (c)} is a comment.
   */
  static boolean suits(String name, Text text) throws IOException {
    if (FORMULA_NAME.matcher(name).find()) {
      return false;
    }
    String start = text.ahead(Text.WINDOW_BYTES);
    boolean whole = start.length() < Text.WINDOW_BYTES;
    boolean likely =
        HYPERGRAPH_NAME.matcher(name).find()
            || SURE_START.matcher(start).lookingAt()
            || (whole && ONE_EDGE.matcher(start).lookingAt());
    return likely && !HEADER_OR_CLAUSE.matcher(start).find();
  }

  DimacsFile read() throws IOException {
    skipDefinitions();
    OtherFormats.refuseStandIn(text.ahead(), text);
    if (scanner.next() == Text.END) {
      throw DimacsException.invalid(
          (text.isEmpty() ? "the file is empty" : "the file has no edge")
              + "; a hypergraph is written 'e1(a,b), e2(b,c).'");
    }
    do {
      readEdge();
    } while (readSeparator());
    Problem problem =
        new Problem(clauses.build(0), Problem.Type.MC, null, true, Problem.Multiplier.ONE, false);
    HypergraphNames names = new HypergraphNames(edges, List.copyOf(vertices.keySet()));
    return new DimacsFile(problem, null, remarks.warnings(), names, null, Map.of());
  }

  /** Blocks that declare the names, which det-k-decomp too ignores unless it is told otherwise. */
  private void skipDefinitions() throws IOException {
    while (scanner.next() == '<' && DEFINITIONS.matcher(text.ahead()).lookingAt()) {
      while (!scanner.skip('>')) {
        int next = scanner.next();
        if (next == Text.END || next == '(') {
          throw expected("'>' after the definitions", "close them before the first edge");
        }
        scanner.skip(next);
      }
    }
  }

  private void readEdge() throws IOException {
    String edge = scanner.next() == '.' ? "" : scanner.name();
    if (edge.isEmpty()) {
      throw expected("the name of an edge", "an edge is written 'name(a,b)'");
    }
    if (edge.startsWith("#") || edge.startsWith("//")) {
      throw text.invalid(
          "expected the name of an edge but found " + quoted(edge) + "; a comment starts with '%'");
    }
    long line = text.line;
    if (!scanner.skip('(')) {
      throw expected(
          line,
          "'(' after " + quoted(edge),
          "an edge is written 'name(a,b)', and a comment starts with '%'");
    }
    if (!edgeNames.add(edge)) {
      remarks.warn(
          "repeated name",
          text.atLine("a second edge is called " + quoted(edge) + "; each is an edge of its own"));
    }
    if (scanner.skip(')')) {
      remarks.warn(
          "empty edge",
          text.atLine("the edge " + quoted(edge) + " has no vertex; it joins nothing"));
    } else {
      readVertices(edge);
    }
    lastEdgeLine = text.line;
    edges.add(edge);
    clauses.endClause();
    grow(BYTES_PER_NAME + 2L * edge.length());
  }

  private void readVertices(String edge) throws IOException {
    long line;
    do {
      String vertex = scanner.name();
      if (vertex.isEmpty()) {
        throw expected("a vertex of " + quoted(edge), "one comma stands between two vertices");
      }
      line = text.line;
      add(vertex);
    } while (scanner.skip(','));
    if (!scanner.skip(')')) {
      throw expected(
          line,
          "',' or ')' in the edge " + quoted(edge),
          "commas separate its vertices, and ')' closes it");
    }
  }

  private void add(String vertex) {
    if (++occurrences > limits.literals()) {
      throw text.tooLarge(
          "the edges are past the limit of "
              + limits.literals()
              + " vertices in all; raise --max-literals to read them");
    }
    Integer known = vertices.putIfAbsent(vertex, vertices.size() + 1);
    if (vertices.size() > limits.variables()) {
      throw text.tooLarge(
          "the hypergraph is past the limit of "
              + limits.variables()
              + " vertices; raise --max-variables to read it");
    }
    grow(BYTES_PER_OCCURRENCE + (known == null ? BYTES_PER_NAME + 2L * vertex.length() : 0));
    clauses.add(known == null ? vertices.size() : known);
  }

  private void grow(long more) {
    bytes += more;
    budget.requireMemory(bytes, "reading the hypergraph");
    budget.spend(more);
    text.markContent();
  }

  /** Reads what follows an edge, and tells whether another edge must come. */
  private boolean readSeparator() throws IOException {
    boolean comma = scanner.skip(',');
    if (scanner.skip('.')) {
      if (comma) {
        warnAfterEdge("last comma", "a comma follows the last edge; ignored");
      }
      if (scanner.next() != Text.END) {
        throw expected(
            "nothing after the '.' that ends the hypergraph",
            "commas separate edges, and each hypergraph needs a file of its own");
      }
      return false;
    }
    boolean ended = scanner.next() == Text.END;
    if (comma && ended) {
      throw expected(lastEdgeLine, "another edge after ','", "");
    }
    if (ended) {
      warnAfterEdge("no dot", "no '.' follows the last edge; read as it stands");
    } else if (!comma && !scanner.startsName()) {
      throw expected(lastEdgeLine, "',' or '.' after an edge", "commas separate edges");
    } else if (!comma) {
      warnAfterEdge("no comma", "no comma stands between two edges; both were read");
    }
    return !ended;
  }

  private void warnAfterEdge(String kind, String message) {
    remarks.warn(kind, "line " + lastEdgeLine + ": " + message);
  }

  private DimacsException expected(String what, String advice) throws IOException {
    return expected(text.line, what, advice);
  }

  private DimacsException expected(long line, String what, String advice) throws IOException {
    boolean ended = scanner.next() == Text.END;
    return DimacsException.invalid(
        ("line " + line + ": expected " + what + " but found " + scanner.found() + "; ")
            + (ended ? "if the file is truncated, copy it again" : advice));
  }
}
