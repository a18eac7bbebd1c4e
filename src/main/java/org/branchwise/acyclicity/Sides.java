package org.branchwise.acyclicity;

import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;
import org.branchwise.hypergraph.Incidence;

/**
 * Chooses, at one edge of a {@link SearchTree}, on which of a vertex's two sides each item lies.
 * The <em>items</em> are the attachments of the edge's children, larger ones first, and then its
 * own.
 *
 * <p>An item <em>carries</em> a later one if it holds all its vertices and their paths have one far
 * end. Two items that meet may share a side only then. An item that nothing carries is a
 * <em>trunk</em>. Every item has one bit, which says whether it is on the side of its trunk, so the
 * demands are equations between two bits, and a union-find with parities solves them.
 *
 * <p>There can be quadratically many demands. So each vertex keeps its items as a stack of
 * <em>groups</em>: the bits in a group are tied, and its items carry all those of later groups. A
 * new item is compared only with the last on either side of each group that it swallows. If the
 * demands can be met at all, the result meets them; the caller finds out whether it does.
 */
final class Sides {
  private static final int NONE = -1;

  private final SearchTree tree;
  private final Incidence graph;
  private final int[] far;
  private final Budget budget;

  /** For each vertex its trunks, of which the first defines side 0, and its top group. */
  private final int[] firstTrunk;

  private final int[] secondTrunk;
  private final int[] topGroup;

  /** For each group its last item, the last on the other side, and the group below. */
  private final IntList last = new IntList();

  private final IntList lastOpposite = new IntList();
  private final IntList below = new IntList();

  /** For each item its trunk, and its link and parity in the union-find; a root has -size. */
  private final IntList trunk = new IntList();

  private final IntList link = new IntList();
  private final IntList parity = new IntList();
  private final IntList vertices = new IntList();
  private IntList items = new IntList();

  /** Reads the far ends of the children from {@code far}, by position. */
  Sides(SearchTree tree, int[] far, Budget budget) {
    this.tree = tree;
    this.graph = tree.graph();
    this.far = far;
    this.budget = budget;
    firstTrunk = new int[graph.vertexCount()];
    secondTrunk = new int[graph.vertexCount()];
    topGroup = new int[graph.vertexCount()];
  }

  /** Takes the items, each named by its edge; false if a vertex lies in three trunks. */
  boolean choose(int edge, IntList edgesOfItems) {
    reset(edge);
    items = edgesOfItems;
    for (int item = 0; item < items.size(); item++) {
      tree.attachment(items.get(item), vertices);
      link.add(-1);
      parity.add(0);
      if (!findTrunk(item)) {
        return false;
      }
      for (int i = 0; i < vertices.size(); i++) {
        push(item, vertices.get(i));
      }
    }
    return true;
  }

  /** The side, 0 or 1, of the item with this index at one of its vertices. */
  int of(int item, int vertex) {
    return relativeSide(item, vertex) ^ parityOf(0);
  }

  private void reset(int edge) {
    for (int at = graph.edgeStart(edge); at < graph.edgeEnd(edge); at++) {
      firstTrunk[graph.vertexAt(at)] = NONE;
      secondTrunk[graph.vertexAt(at)] = NONE;
      topGroup[graph.vertexAt(at)] = NONE;
    }
    last.clear();
    lastOpposite.clear();
    below.clear();
    trunk.clear();
    link.clear();
    parity.clear();
  }

  /** Every trunk's bit is tied to that of item 0, which is one. */
  private boolean findTrunk(int item) {
    int first = firstTrunk[vertices.get(0)];
    int second = secondTrunk[vertices.get(0)];
    trunk.add(
        first != NONE && carries(first)
            ? first
            : second != NONE && carries(second) ? second : item);
    if (trunk.get(item) != item) {
      return true;
    }
    tie(item, 0, parityOf(0));
    for (int i = 0; i < vertices.size(); i++) {
      int vertex = vertices.get(i);
      if (secondTrunk[vertex] != NONE) {
        return false;
      }
      (firstTrunk[vertex] == NONE ? firstTrunk : secondTrunk)[vertex] = item;
    }
    return true;
  }

  /** Makes one group of the item and all groups down to the first that carries it freely. */
  private void push(int item, int vertex) {
    int opposite = NONE;
    int group = topGroup[vertex];
    for (; group != NONE; group = below.get(group)) {
      int one = last.get(group);
      int other = lastOpposite.get(group);
      if (root(one) != root(item)) {
        int rival = isRival(one, vertex) ? one : isRival(other, vertex) ? other : NONE;
        if (rival == NONE) {
          break;
        }
        tie(item, rival, relativeSide(item, vertex) ^ relativeSide(rival, vertex) ^ 1);
      }
      if (opposite == NONE) {
        opposite = relativeSide(one, vertex) != relativeSide(item, vertex) ? one : other;
      }
      budget.spend(1);
    }
    topGroup[vertex] = last.size();
    last.add(item);
    lastOpposite.add(opposite);
    below.add(group);
    budget.spend(1);
  }

  /**
   * Whether an item that is not yet tied to the newest fails to carry it. After the first vertex,
   * all that hold that vertex and are still untied do carry it.
   */
  private boolean isRival(int item, int vertex) {
    int first = vertices.get(0);
    return item != NONE
        && !(vertex == first ? carries(item) : graph.contains(items.get(item), first));
  }

  /** Whether the item carries the newest. It costs at most the size of the smaller. */
  private boolean carries(int item) {
    int end = NONE;
    for (int i = 0; i < vertices.size(); i++) {
      int at = graph.positionOf(items.get(item), vertices.get(i));
      budget.spend(1);
      if (at < 0 || (end != NONE && far[at] != end)) {
        return false;
      }
      end = far[at];
    }
    return true;
  }

  /** The side, if the bit of the item's root is 0. */
  private int relativeSide(int item, int vertex) {
    return parityOf(item) ^ (trunk.get(item) == firstTrunk[vertex] ? 0 : 1);
  }

  /** Joins the items' sets by size, with this parity between their roots. */
  private void tie(int item, int other, int between) {
    int one = root(item);
    int two = root(other);
    if (one != two) {
      int larger = link.get(one) < link.get(two) ? one : two;
      int smaller = one + two - larger;
      link.set(larger, link.get(one) + link.get(two));
      link.set(smaller, larger);
      parity.set(smaller, between);
    }
  }

  private int root(int item) {
    int node = item;
    while (link.get(node) >= 0) {
      node = link.get(node);
    }
    return node;
  }

  private int parityOf(int item) {
    int sum = 0;
    for (int node = item; link.get(node) >= 0; node = link.get(node)) {
      sum ^= parity.get(node);
    }
    return sum;
  }
}
