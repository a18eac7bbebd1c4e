package org.branchwise.acyclicity;

import java.util.Arrays;
import org.branchwise.formula.Formula;
import org.branchwise.formula.VariableIndex;
import org.branchwise.hypergraph.Incidence;

/**
 * What the checkers see of their input: for each vertex, the nodes that hold it. Nodes are a
 * hypergraph's edges, or the clauses of a formula for certificates read back from a table.
 */
interface Occurrences {
  int nodeCount();

  int vertexCount();

  int start(int vertex);

  int end(int vertex);

  int nodeAt(int position);

  /** The vertex, as a complaint names it. */
  String name(int vertex);

  /**
   * For one of these vertices after another, the value of each of its nodes. The values are read in
   * a pass of their own, so that the scattered reads overlap.
   */
  default int[] valuesAround(int[] vertices, int[] valueOfNode) {
    int size = 0;
    for (int vertex : vertices) {
      size += end(vertex) - start(vertex);
    }
    int[] around = new int[size];
    int filled = 0;
    for (int vertex : vertices) {
      for (int at = start(vertex); at < end(vertex); at++) {
        around[filled++] = nodeAt(at);
      }
    }
    for (int i = 0; i < size; i++) {
      around[i] = valueOfNode[around[i]];
    }
    return around;
  }

  static Occurrences of(Incidence graph) {
    return new InEdges(graph);
  }

  static InClauses of(Formula formula) {
    VariableIndex variables = VariableIndex.of(formula);
    int[] ends = new int[variables.size() + 1];
    for (int position = 0; position < formula.literalCount(); position++) {
      ends[variables.indexOf(Math.abs(formula.literalAt(position))) + 1]++;
    }
    for (int vertex = 0; vertex < variables.size(); vertex++) {
      ends[vertex + 1] += ends[vertex];
    }
    int[] starts = Arrays.copyOf(ends, variables.size());
    int[] clauses = new int[formula.literalCount()];
    for (int clause = 0; clause < formula.clauseCount(); clause++) {
      for (int position = formula.start(clause); position < formula.end(clause); position++) {
        int vertex = variables.indexOf(Math.abs(formula.literalAt(position)));
        if (ends[vertex] == starts[vertex] || clauses[ends[vertex] - 1] != clause) {
          clauses[ends[vertex]++] = clause;
        }
      }
    }
    return new InClauses(formula.clauseCount(), variables, starts, ends, clauses);
  }

  /** The edges of each vertex. */
  record InEdges(Incidence graph) implements Occurrences {
    @Override
    public int nodeCount() {
      return graph.edgeCount();
    }

    @Override
    public int vertexCount() {
      return graph.vertexCount();
    }

    @Override
    public int start(int vertex) {
      return graph.vertexStart(vertex);
    }

    @Override
    public int end(int vertex) {
      return graph.vertexEnd(vertex);
    }

    @Override
    public int nodeAt(int position) {
      return graph.edgeAt(position);
    }

    @Override
    public String name(int vertex) {
      return "vertex " + vertex;
    }
  }

  /** The clauses of each variable. */
  record InClauses(int nodeCount, VariableIndex variables, int[] starts, int[] ends, int[] clauses)
      implements Occurrences {
    /** The vertex of any number; negative if that is no variable that occurs. */
    int vertexOf(int variable) {
      return variable > 0 ? variables.indexOf(variable) : -1;
    }

    @Override
    public int vertexCount() {
      return variables.size();
    }

    @Override
    public int start(int vertex) {
      return starts[vertex];
    }

    @Override
    public int end(int vertex) {
      return ends[vertex];
    }

    @Override
    public int nodeAt(int position) {
      return clauses[position];
    }

    @Override
    public String name(int vertex) {
      return "variable " + variables.variableAt(vertex);
    }
  }
}
