package org.branchwise.acyclicity;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.branchwise.formula.Budget;
import org.branchwise.hypergraph.Incidence;
import org.jspecify.annotations.Nullable;

/**
 * The place of one hypergraph in the acyclicity hierarchy, with the certificates.
 *
 * <p>The linear test for alpha-acyclicity comes first and stops at its first fault, so that a
 * cyclic hypergraph costs little more than the pass that finds its core. Every certificate has
 * passed its checker before it is handed out; a failed check throws {@link IllegalStateException}.
 * The arrays returned are not to be changed.
 */
public final class Classification {
  /** Below this many incidences a hypergraph fits the cache however it is numbered. */
  private static final int SMALL = 1 << 15;

  /** Peak memory with a localized copy, in bytes for each incidence, edge and vertex. */
  private static final int BYTES_WITH_COPY = 28;

  private final Incidence graph;
  private final int components;
  private int @Nullable [] joinTree;
  private int @Nullable [] pathTree;
  private int @Nullable [] gammaTriangle;
  private int @Nullable [] joinPathOrder;
  private int @Nullable [] nestPoints;
  private @Nullable Decomposition decomposition;
  private @Nullable BetaCycle cycle;
  private @Nullable AlphaObstacle alphaObstacle;
  private int coreVertices;

  private Classification(Incidence graph, Budget budget) {
    this(graph, graph.componentCount());
    budget.spend(graph.size());
  }

  private Classification(Incidence graph, int components) {
    this.graph = graph;
    this.components = components;
  }

  public static Classification of(Incidence graph, Budget budget) {
    if (graph.size() < SMALL) {
      return recognize(graph, budget).checked();
    }
    Fault fault = Fault.of(SearchTree.probe(graph, budget));
    if (fault != null) {
      Classification result = new Classification(graph, budget);
      result.alphaObstacle = fault.obstacle();
      result.eliminateNestPoints(fault::corner, budget);
      return result.checked();
    }
    long nodes = (long) graph.size() + graph.edgeCount() + graph.vertexCount();
    return BYTES_WITH_COPY * nodes > budget.memoryBytes()
        ? withoutRoom(graph, budget)
        : ofLocalized(graph, budget);
  }

  /** What is kept of a failed search, so that its arrays can go. */
  private record Fault(Corner corner, AlphaObstacle obstacle) {
    static @Nullable Fault of(SearchTree tree) {
      Corner corner = tree.fault();
      return corner == null ? null : new Fault(corner, tree.obstacle());
    }
  }

  private Classification checked() {
    if (pathTree != null) {
      Certificates.require("tree of paths", PathTreeChecker.check(graph, pathTree));
    }
    if (alphaObstacle != null) {
      Certificates.require("obstacle", AlphaObstacleChecker.check(graph, alphaObstacle));
    }
    if (decomposition != null) {
      int[] parent = decomposition.parent();
      Certificates.require("decomposition", DecompositionChecker.check(graph, parent));
    }
    if (cycle != null) {
      Certificates.require("beta-cycle", BetaCycleChecker.check(graph, cycle));
    } else if (joinTree == null) {
      throw new IllegalStateException("a beta-acyclic hypergraph got no join tree");
    }
    return this;
  }

  /** Leaves what the table stores for the caller to check, in their final numbers. */
  private static Classification recognize(Incidence graph, Budget budget) {
    Classification result = new Classification(graph, budget);
    Corner fault = result.searchJoinTree(budget);
    if (result.decomposition == null) {
      result.eliminateNestPoints(() -> fault, budget);
    }
    return result;
  }

  /**
   * Among scattered numbers the search for a join tree is the slowest step. So it comes last here,
   * and not at all if the cycle already rules one out.
   */
  static Classification withoutRoom(Incidence graph, Budget budget) {
    Classification result = new Classification(graph, budget);
    result.eliminateNestPoints(() -> SearchTree.ofAll(graph, budget).fault(), budget);
    if (result.cycle == null || !result.cycle.rulesOutJoinTree(graph, budget)) {
      result.searchJoinTree(budget);
    } else {
      result.alphaObstacle = AlphaObstacle.along(result.cycle);
    }
    return result.checked();
  }

  /** Classifies a renumbered copy. What the table stores is checked in the real numbers. */
  static Classification ofLocalized(Incidence graph, Budget budget) {
    Incidence.Part part = graph.localized(budget);
    Classification local = recognize(part.incidence(), budget);
    Classification result = new Classification(graph, local.components);
    result.coreVertices = local.coreVertices;
    result.joinTree = mapped(local.joinTree, part::parentsInWhole);
    result.pathTree = mapped(local.pathTree, part::parentsInWhole);
    result.gammaTriangle = mapped(local.gammaTriangle, part::edgesInWhole);
    result.joinPathOrder = mapped(local.joinPathOrder, part::edgesInWhole);
    result.nestPoints = mapped(local.nestPoints, part::verticesInWhole);
    if (local.decomposition != null) {
      int[] parent = part.parentsInWhole(local.decomposition.parent());
      int[] rank = part.valuesInWhole(Decomposition.ranks(local.decomposition.parent()));
      Certificates.require("decomposition", DecompositionChecker.check(graph, parent, rank));
      result.decomposition = new Decomposition(parent);
      return result;
    }
    if (local.cycle != null) {
      result.cycle = local.cycle.inWhole(part);
    }
    if (local.alphaObstacle != null) {
      result.alphaObstacle = local.alphaObstacle.inWhole(part);
    }
    if (result.joinTree != null && result.pathTree == null) {
      Certificates.require("join tree", DecompositionChecker.checkJoinTree(graph, result.joinTree));
    }
    return result.checked();
  }

  private static int @Nullable [] mapped(int @Nullable [] items, UnaryOperator<int[]> map) {
    return items == null ? null : map.apply(items);
  }

  /** Runs the tests that rest on a join tree, or returns the fault if there is none. */
  private @Nullable Corner searchJoinTree(Budget budget) {
    SearchTree tree = SearchTree.ofAll(graph, budget);
    if (tree.fault() != null) {
      alphaObstacle = tree.obstacle();
      return tree.fault();
    }
    decompose(tree, budget);
    if (decomposition == null) {
      pathTree = UndirectedPaths.find(tree, budget);
    }
    return null;
  }

  private void decompose(SearchTree tree, Budget budget) {
    joinTree = tree.parents();
    int[] triangle = GammaAcyclicity.findTriangle(tree, budget);
    if (triangle.length == 0) {
      Certificates.require("gamma join tree", GammaChecker.checkJoinTree(graph, joinTree));
    } else {
      Certificates.require("join tree", DecompositionChecker.checkJoinTree(graph, joinTree));
      Certificates.require("gamma-cycle", GammaChecker.checkTriangle(graph, triangle));
      gammaTriangle = triangle;
      BetaCycle near = new HoleSearch(graph, budget).nearby();
      if (near != null) {
        Certificates.require("beta-cycle", BetaCycleChecker.check(graph, near));
        return;
      }
    }
    int[] parent = new int[graph.edgeCount()];
    if (!DisjointBranches.decompose(tree, parent, budget)) {
      if (gammaTriangle == null) {
        throw new IllegalStateException("a gamma-acyclic hypergraph got no decomposition");
      }
      return;
    }
    decomposition = new Decomposition(parent);
    joinPathOrder = JoinPath.find(graph, budget);
    if (joinPathOrder != null) {
      Certificates.require("join path", DecompositionChecker.checkJoinPath(graph, joinPathOrder));
    }
  }

  private void eliminateNestPoints(Supplier<@Nullable Corner> fault, Budget budget) {
    BetaAcyclicity verdict = BetaAcyclicity.of(graph, fault, budget);
    if (verdict instanceof BetaAcyclicity.Acyclic acyclic) {
      Certificates.require("nest points", NestPointChecker.check(graph, acyclic.nestPoints()));
      nestPoints = acyclic.nestPoints();
    } else if (verdict instanceof BetaAcyclicity.Cyclic cyclic) {
      cycle = cyclic.cycle();
      coreVertices = cyclic.coreVertices();
    }
  }

  /** The number of connected components. */
  public int componentCount() {
    return components;
  }

  public boolean gammaAcyclic() {
    return joinTree != null && gammaTriangle == null;
  }

  public boolean joinPath() {
    return joinPathOrder != null;
  }

  public boolean disjointBranches() {
    return decomposition != null;
  }

  /** Whether there is a join tree in which the edges of each vertex form a path. */
  public boolean undirectedPath() {
    return pathTree() != null;
  }

  public boolean betaAcyclic() {
    return cycle == null;
  }

  public boolean alphaAcyclic() {
    return joinTree != null;
  }

  public boolean isIn(Acyclicity kind) {
    return switch (kind) {
      case GAMMA -> gammaAcyclic();
      case JOIN_PATH -> joinPath();
      case DISJOINT_BRANCHES -> disjointBranches();
      case UNDIRECTED_PATH -> undirectedPath();
      case BETA -> betaAcyclic();
      case ALPHA -> alphaAcyclic();
    };
  }

  public StructureClass structureClass() {
    if (disjointBranches()) {
      return gammaAcyclic() ? StructureClass.GAMMA : StructureClass.DISJOINT_BRANCHES;
    }
    if (betaAcyclic()) {
      return StructureClass.BETA;
    }
    return alphaAcyclic() ? StructureClass.ALPHA : StructureClass.CYCLIC;
  }

  /**
   * If alpha-acyclic: each edge's parent in a join forest, or -1 at a root. If gamma-acyclic, it
   * also passes {@link GammaChecker#checkJoinTree}.
   */
  public int @Nullable [] joinTree() {
    return joinTree;
  }

  /** If undirected path: each edge's parent in such a join forest, or -1 at a root. */
  public int @Nullable [] pathTree() {
    return decomposition != null ? decomposition.parent() : pathTree;
  }

  /** Present exactly if the hypergraph is not alpha-acyclic. */
  public @Nullable AlphaObstacle alphaObstacle() {
    return alphaObstacle;
  }

  /** If alpha-acyclic but not gamma-acyclic: the three edges of a gamma-cycle. */
  public int @Nullable [] gammaTriangle() {
    return gammaTriangle;
  }

  /** If there is a join path: the edges in its order. */
  public int @Nullable [] joinPathOrder() {
    return joinPathOrder;
  }

  public @Nullable Decomposition decomposition() {
    return decomposition;
  }

  /** If beta-acyclic: all vertices, each a nest point once those before it are gone. */
  public int @Nullable [] nestPoints() {
    if (decomposition == null) {
      return nestPoints;
    }
    int[] order = decomposition.nestPoints(graph);
    Certificates.require("nest points", NestPointChecker.check(graph, order));
    return order;
  }

  /** Present exactly if the hypergraph is not beta-acyclic. */
  public @Nullable BetaCycle cycle() {
    return cycle;
  }

  /** The number of vertices left when no nest point remains. */
  public int cyclicCoreVariables() {
    return coreVertices;
  }
}
