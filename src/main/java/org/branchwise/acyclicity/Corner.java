package org.branchwise.acyclicity;

import org.branchwise.hypergraph.Incidence;

/**
 * Three consecutive nodes of the incidence graph, through which a beta-cycle may run. A vertex is
 * its own node; the nodes of the edges follow those of the vertices.
 */
record Corner(int source, int middle, int target) {
  static Corner atVertex(Incidence graph, int vertex, int edge, int otherEdge) {
    return new Corner(graph.vertexCount() + edge, vertex, graph.vertexCount() + otherEdge);
  }

  static Corner atEdge(Incidence graph, int edge, int vertex, int otherVertex) {
    return new Corner(vertex, graph.vertexCount() + edge, otherVertex);
  }
}
