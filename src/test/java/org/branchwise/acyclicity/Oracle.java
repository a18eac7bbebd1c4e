package org.branchwise.acyclicity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The classes by exhaustive search, on edges written as bit masks of at most 64 vertices. */
final class Oracle {
  private final long[] edges;
  private final Map<List<Long>, Boolean> rootable = new HashMap<>();

  Oracle(long[] edges) {
    this.edges = edges;
  }

  boolean disjointBranches() {
    return components(all()).stream()
        .allMatch(component -> members(component).stream().anyMatch(e -> rooted(component, e)));
  }

  boolean isRoot(int edge) {
    return disjointBranches()
        && components(all()).stream().anyMatch(c -> (c >> edge & 1) != 0 && rooted(c, edge));
  }

  /** The subtrees of a root are the components without it, each with a top that continues it. */
  private boolean rooted(long set, int root) {
    List<Long> key = List.of(set, (long) root);
    Boolean known = rootable.get(key);
    if (known == null) {
      known = true;
      for (long component : components(set & ~(1L << root))) {
        long shared = edges[root] & vertices(component);
        known &=
            members(component).stream()
                .anyMatch(top -> (shared & ~edges[top]) == 0 && rooted(component, top));
      }
      rootable.put(key, known);
    }
    return known;
  }

  boolean joinPath() {
    return extend(0, 0, new HashSet<>());
  }

  /** A vertex that was seen and occurs later must be in the next edge. */
  private boolean extend(long placed, long seen, Set<Long> failed) {
    if (placed == all()) {
      return true;
    }
    long open = seen & vertices(all() & ~placed);
    return failed.add(placed)
        && members(all() & ~placed).stream()
            .anyMatch(
                e -> (open & ~edges[e]) == 0 && extend(placed | 1L << e, seen | edges[e], failed));
  }

  /** Tries every tree: each edge but the first picks a parent, until a fault shows. */
  boolean undirectedPath() {
    return edges.length == 0 || pickParents(1, new int[edges.length], 0);
  }

  /** In a join tree, each vertex is in one edge whose parent lacks it: its top. */
  private boolean pickParents(int edge, int[] parent, long withTop) {
    if (edge == edges.length) {
      return true;
    }
    for (parent[edge] = 0; parent[edge] < edges.length; parent[edge]++) {
      int top = parent[edge];
      while (top != 0 && top < edge) {
        top = parent[top];
      }
      long topped = edges[edge] & ~edges[parent[edge]];
      if (top != edge
          && (topped & (withTop | edges[0])) == 0
          && !forks(edge, edge, parent)
          && !forks(parent[edge], edge, parent)
          && pickParents(edge + 1, parent, withTop | topped)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a vertex lies on three of the node's links, among those picked so far. */
  private boolean forks(int node, int picked, int[] parent) {
    long once = 0;
    long twice = 0;
    for (int e = 1; e <= picked; e++) {
      long shared = e == node || parent[e] == node ? edges[e] & edges[parent[e]] : 0;
      if ((shared & twice) != 0) {
        return true;
      }
      twice |= shared & once;
      once |= shared;
    }
    return false;
  }

  /** Graham's reduction: drop lone vertices and covered edges. */
  boolean alphaAcyclic() {
    List<Long> left = new ArrayList<>(Arrays.stream(edges).boxed().toList());
    for (int i = 0; i < left.size() && left.size() > 1; i++) {
      long edge = left.remove(i);
      long shared = edge & left.stream().reduce(0L, (a, b) -> a | b);
      if (left.stream().anyMatch(other -> (shared & ~other) == 0)) {
        i = -1;
      } else {
        left.add(i, edge);
      }
    }
    return left.size() <= 1;
  }

  int coreSize() {
    long left = vertices(all());
    for (long before = 0; before != left; ) {
      before = left;
      for (int vertex : members(before)) {
        left &= isNestPoint(vertex, left) ? ~(1L << vertex) : -1L;
      }
    }
    return Long.bitCount(left);
  }

  boolean isNestPoint(int vertex, long left) {
    for (long e : edges) {
      for (long f : edges) {
        if (((e & f) >> vertex & 1) != 0 && (e & ~f & left) != 0 && (f & ~e & left) != 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** Fagin: no beta-cycle, and no gamma-cycle of three edges. */
  boolean gammaAcyclic() {
    for (long e : edges) {
      for (long f : edges) {
        for (long g : edges) {
          if ((e & f & g) != 0 && (e & f & ~g) != 0 && (~e & f & g) != 0) {
            return false;
          }
        }
      }
    }
    return coreSize() == 0;
  }

  long all() {
    return (1L << edges.length) - 1;
  }

  long vertices(long set) {
    long union = 0;
    for (long rest = set; rest != 0; rest &= rest - 1) {
      union |= edges[Long.numberOfTrailingZeros(rest)];
    }
    return union;
  }

  List<Long> components(long set) {
    List<Long> components = new ArrayList<>();
    for (long left = set; left != 0; ) {
      long component = Long.lowestOneBit(left);
      for (long before = 0; before != component; ) {
        before = component;
        long reached = vertices(before);
        for (int edge = 0; edge < edges.length; edge++) {
          component |= (edges[edge] & reached) != 0 ? left & 1L << edge : 0;
        }
      }
      components.add(component);
      left &= ~component;
    }
    return components;
  }

  static List<Integer> members(long set) {
    List<Integer> members = new ArrayList<>();
    for (long rest = set; rest != 0; rest &= rest - 1) {
      members.add(Long.numberOfTrailingZeros(rest));
    }
    return members;
  }
}
