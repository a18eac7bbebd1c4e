package org.branchwise.proof;

import org.branchwise.count.sat.Literals;
import org.branchwise.formula.IntList;

/** Some nodes of a graph from the bottom up, each with the positions of some of its children. */
record Region(IntList nodes, IntList starts, IntList positions) {
  Region() {
    this(new IntList(), IntList.of(0), new IntList());
  }

  static Region of(Graph graph) {
    Region all = new Region();
    for (int variable = graph.inputs(); variable < graph.variables(); variable++) {
      int node = Literals.positive(variable);
      for (int position = 0; position < graph.arity(node); position++) {
        all.positions.add(position);
      }
      all.close(node);
    }
    return all;
  }

  /** Adds a node with the positions since the last one. */
  void close(int node) {
    nodes.add(node);
    starts.add(positions.size());
  }
}
