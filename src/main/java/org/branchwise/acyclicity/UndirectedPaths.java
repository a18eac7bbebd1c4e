package org.branchwise.acyclicity;

import static org.branchwise.acyclicity.Decomposition.ROOT;

import java.util.Arrays;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;
import org.branchwise.hypergraph.Incidence;
import org.jspecify.annotations.Nullable;

/**
 * Finds a join forest in which the edges of each vertex form a path, in any direction.
 *
 * <p>It works up a {@link SearchTree}. Once an edge's subtree is rebuilt, the paths of its
 * attachment all start at one <em>near</em> edge, and each stops at a <em>far</em> end. A vertex of
 * the parent has two sides on which to go on. {@link Sides} gives each child its sides, and the
 * child's near edge is then linked to where the paths on those sides end so far. The cost is O(N
 * log N) for N incidences; docs/algorithms.md has the steps.
 */
final class UndirectedPaths {
  private static final int NONE = -1;

  /** Peak memory, in bytes for each incidence, edge and vertex. */
  private static final int BYTES_FOR_INCIDENCE = 4;

  private static final int BYTES_FOR_EDGE = 48;
  private static final int BYTES_FOR_VERTEX = 24;

  private final SearchTree tree;
  private final Incidence graph;
  private final Budget budget;
  private final Sides sides;
  private final int[] near;

  /** For each position of an attachment's vertex in its edge, the far end of its path. */
  private final int[] far;

  /** For each vertex of the edge at hand, where its path ends so far on either side. */
  private final int[] ends;

  /** The links of the new forest: how many each edge has, and the xor of their other ends. */
  private final int[] linkCount;

  private final int[] linked;

  private UndirectedPaths(SearchTree tree, Budget budget) {
    this.tree = tree;
    this.graph = tree.graph();
    this.budget = budget;
    budget.requireMemory(
        (long) BYTES_FOR_INCIDENCE * graph.size()
            + (long) BYTES_FOR_EDGE * graph.edgeCount()
            + (long) BYTES_FOR_VERTEX * graph.vertexCount(),
        "the test for undirected paths");
    near = new int[graph.edgeCount()];
    far = new int[graph.size()];
    ends = new int[2 * graph.vertexCount()];
    linkCount = new int[graph.edgeCount()];
    linked = new int[graph.edgeCount()];
    sides = new Sides(tree, far, budget);
  }

  /** Each edge's parent in such a forest, unchecked; or null if there is none. */
  static int @Nullable [] find(SearchTree tree, Budget budget) {
    UndirectedPaths paths = new UndirectedPaths(tree, budget);
    return paths.build() == NONE ? paths.rooted() : null;
  }

  /** The edge around which the paths cannot be laid, where there is no such forest. */
  static int faultyEdge(SearchTree tree, Budget budget) {
    return new UndirectedPaths(tree, budget).build();
  }

  /** Links the edges, and returns the first at which that fails, if any. */
  private int build() {
    int[] firstChild = new int[graph.edgeCount()];
    int[] nextSibling = new int[graph.edgeCount()];
    Arrays.fill(firstChild, NONE);
    for (int edge : tree.byAttachmentSize()) {
      nextSibling[edge] = firstChild[tree.parent(edge)];
      firstChild[tree.parent(edge)] = edge;
    }
    IntList items = new IntList();
    for (int rank = tree.size() - 1; rank >= 0; rank--) {
      int edge = tree.edgeAt(rank);
      listChildren(firstChild[edge], nextSibling, items);
      if (tree.parent(edge) != ROOT) {
        items.add(edge);
      }
      if (!sides.choose(edge, items) || !assemble(edge, items)) {
        return edge;
      }
    }
    return NONE;
  }

  /** Larger attachments first, and among equal ones those whose paths stay together. */
  private void listChildren(int first, int[] nextSibling, IntList items) {
    items.clear();
    int firstSplit = 0;
    for (int child = first; child != NONE; child = nextSibling[child]) {
      if (!items.isEmpty() && tree.attachmentSize(child) < tree.attachmentSize(items.last())) {
        firstSplit = items.size();
      }
      items.add(child);
      if (staysTogether(child)) {
        items.set(items.size() - 1, items.get(firstSplit));
        items.set(firstSplit++, child);
      }
    }
  }

  private boolean staysTogether(int child) {
    int end = NONE;
    for (int at = graph.edgeStart(child); at < graph.edgeEnd(child); at++) {
      if (tree.isOlder(graph.vertexAt(at), child)) {
        if (end != NONE && far[at] != end) {
          return false;
        }
        end = far[at];
      }
    }
    return true;
  }

  /** Hangs the children, and finds the edge's own near and far ends; false if paths disagree. */
  private boolean assemble(int edge, IntList items) {
    for (int at = graph.edgeStart(edge); at < graph.edgeEnd(edge); at++) {
      ends[2 * graph.vertexAt(at)] = edge;
      ends[2 * graph.vertexAt(at) + 1] = edge;
    }
    for (int i = 0; i < items.size(); i++) {
      int item = items.get(i);
      int place = NONE;
      for (int at = graph.edgeStart(item); at < graph.edgeEnd(item); at++) {
        int vertex = graph.vertexAt(at);
        if (tree.isOlder(vertex, item)) {
          int slot = 2 * vertex + sides.of(i, vertex);
          if (place != NONE && ends[slot] != place) {
            return false;
          }
          place = ends[slot];
          if (item == edge) {
            far[at] = ends[slot ^ 1];
          } else {
            ends[slot] = far[at];
          }
        }
      }
      if (item == edge) {
        near[edge] = place;
      } else {
        link(near[item], place, 1);
        link(place, near[item], 1);
      }
      budget.spend(graph.edgeSize(item));
    }
    return true;
  }

  private void link(int edge, int other, int change) {
    linkCount[edge] += change;
    linked[edge] ^= other;
  }

  /** Plucks leaves. The one link that a leaf has left leads to its parent. */
  private int[] rooted() {
    int[] parent = near;
    Arrays.fill(parent, ROOT);
    for (int start = 0; start < parent.length; start++) {
      for (int leaf = start; linkCount[leaf] == 1 && tree.parent(leaf) != ROOT; ) {
        parent[leaf] = linked[leaf];
        linkCount[leaf] = 0;
        link(parent[leaf], leaf, -1);
        leaf = parent[leaf];
      }
    }
    budget.spend(parent.length);
    return parent;
  }
}
