package org.branchwise.acyclicity;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.branchwise.formula.Budget;
import org.branchwise.hypergraph.Hypergraph;
import org.branchwise.hypergraph.Incidence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The certificates of a "no", and the parts to blame for it. */
class RefutationTest {
  private final Budget budget = Budget.unlimited();

  @Test
  void everyNoIsRefuted() {
    Random random = new Random(1);
    Map<String, Integer> seen = new TreeMap<>();
    for (int trial = 0; trial < 800 * ClassificationTest.SCALE; trial++) {
      Hypergraph graph = any(random, trial % 10 == 0 ? 30 : 12);
      Classification found = Classification.of(graph, budget);
      assertTrue(Refutation.confirmsEveryNo(graph, found, budget), () -> shown(graph));
      for (Acyclicity kind : Acyclicity.values()) {
        Optional<Refutation> refutation = Refutation.of(graph, kind, budget);
        assertEquals(found.isIn(kind), refutation.isEmpty(), () -> kind + " " + shown(graph));
        refutation.ifPresent(it -> seen.merge(it.getClass().getSimpleName(), 1, Integer::sum));
      }
    }
    assertEquals(6, seen.values().stream().filter(count -> count > 5).count(), seen::toString);
  }

  /** Whatever a checker accepts for a changed hypergraph must be true of that one. */
  @Test
  void noCheckerAcceptsARefutationOfAMember() {
    Random random = new Random(2);
    Map<String, Integer> refused = new TreeMap<>();
    for (int trial = 0; trial < 600 * ClassificationTest.SCALE; trial++) {
      Hypergraph graph = any(random, 10);
      for (Acyclicity kind : Acyclicity.values()) {
        Refutation refutation = Refutation.of(graph, kind, budget).orElse(null);
        for (int i = 0; i < 6 && refutation != null; i++) {
          long[] edges = Shapes.masks(graph);
          edges[random.nextInt(edges.length)] ^= 1L << random.nextInt(graph.vertexCount());
          Hypergraph changed = of(edges);
          if (Classification.of(changed, budget).isIn(kind)) {
            assertTrue(fault(changed, refutation).isPresent(), () -> kind + " " + shown(changed));
            refused.merge(refutation.getClass().getSimpleName(), 1, Integer::sum);
          }
        }
      }
    }
    assertEquals(6, refused.size(), refused::toString);
  }

  @ParameterizedTest
  @EnumSource
  void whatIsBlamedIsAtFaultAndMinimal(Acyclicity kind) {
    Random random = new Random(3);
    int blamed = 0;
    for (int trial = 0; trial < 300 * ClassificationTest.SCALE; trial++) {
      Hypergraph graph = any(random, 9);
      long[] all = Shapes.masks(graph);
      if (!holds(kind, all)) {
        Blame blame = Blame.find(graph, kind, budget);
        long kept =
            blame.vertices() == null
                ? -1
                : Arrays.stream(blame.vertices()).mapToLong(v -> 1L << v).sum();
        long[] part = Arrays.stream(blame.edges()).mapToLong(edge -> all[edge] & kept).toArray();
        assertTrue(blame.minimal());
        assertFalse(holds(kind, part));
        assertFalse(holds(kind, cut(all, kept)));
        for (long edge : part) {
          assertTrue(
              holds(kind, Arrays.stream(part).filter(e -> e != edge).toArray())
                  || (kept != -1
                      && Arrays.stream(part).noneMatch(e -> e != edge && (edge & ~e) == 0)));
        }
        for (int vertex : kept == -1 ? List.<Integer>of() : Oracle.members(kept)) {
          assertTrue(holds(kind, cut(all, kept & ~(1L << vertex))));
        }
        assertTrue(Refutation.of(blame.in(graph, budget).incidence(), kind, budget).isPresent());
        blamed++;
      }
    }
    assertTrue(blamed > 5, blamed + " blamed");
  }

  @ParameterizedTest
  @EnumSource
  void aLongRingIsBlamedAtOnceButNotWithoutTime(Acyclicity kind) {
    int length = 3_000;
    Hypergraph ring =
        Shapes.of(
            IntStream.rangeClosed(1, length)
                .mapToObj(i -> new int[] {i, i % length + 1, length + i})
                .toArray(int[][]::new));
    assertTrue(Blame.find(ring, kind, budget).minimal());
    assertTrue(budget.spent() < 100L * ring.size(), budget.spent() + " steps");
    Budget late = Budget.of(Duration.ZERO, Long.MAX_VALUE);
    late.spend(1 << 15);
    Blame hasty = Blame.find(ring, kind, late);
    assertFalse(hasty.minimal());
    assertEquals(length, hasty.edges().length);
  }

  /** A vertex in 2,000 edges has billions of triples, so only the blamed part can be searched. */
  @ParameterizedTest
  @ValueSource(ints = {4, 5})
  void aFaultAmongManyEdgesOfOneVertexIsRefutedInFewSteps(int rim) {
    List<int[]> clauses = new ArrayList<>();
    IntStream.range(0, 2_000).forEach(i -> clauses.add(new int[] {1, 10 + i}));
    clauses.add(IntStream.rangeClosed(1, rim).toArray());
    if (rim == 4) {
      IntStream.rangeClosed(2, 4).forEach(i -> clauses.add(new int[] {1, i, 4 + i}));
    } else {
      IntStream.range(1, 5).forEach(i -> clauses.add(new int[] {i, i + 1}));
    }
    Hypergraph graph = Shapes.of(clauses.toArray(int[][]::new));
    Classification found = Classification.of(graph, budget);
    assertTrue(found.betaAcyclic() && !found.disjointBranches());
    assertEquals(rim == 5, found.undirectedPath());
    assertTrue(Refutation.confirmsEveryNo(graph, found, budget));
    assertTrue(budget.spent() < 1_000L * graph.size(), budget.spent() + " steps");
  }

  private static Hypergraph any(Random random, int most) {
    int edges = 4 + random.nextInt(most - 3);
    return random.nextBoolean()
        ? Shapes.small(random, most)
        : Shapes.walks(random, edges, 3 + random.nextInt(edges), random.nextInt(3));
  }

  /** The oracle tries every tree for undirected paths, which only a few edges allow. */
  private boolean holds(Acyclicity kind, long[] edges) {
    if (kind == Acyclicity.UNDIRECTED_PATH && edges.length > 6) {
      return Classification.of(of(edges), budget).undirectedPath();
    }
    Oracle oracle = new Oracle(edges);
    return switch (kind) {
      case GAMMA -> oracle.gammaAcyclic();
      case JOIN_PATH -> oracle.joinPath();
      case DISJOINT_BRANCHES -> oracle.disjointBranches();
      case UNDIRECTED_PATH -> oracle.undirectedPath();
      case BETA -> oracle.coreSize() == 0;
      case ALPHA -> oracle.alphaAcyclic();
    };
  }

  private static Optional<String> fault(Incidence graph, Refutation refutation) {
    if (refutation instanceof Refutation.Obstacle it) {
      return AlphaObstacleChecker.check(graph, it.obstacle());
    } else if (refutation instanceof Refutation.Cycle it) {
      return BetaCycleChecker.check(graph, it.cycle());
    } else if (refutation instanceof Refutation.Triple it) {
      return AsteroidalTripleChecker.check(graph, it.edges());
    } else if (refutation instanceof Refutation.NoRoot it) {
      return ContradictionChecker.checkBranches(graph, it.claims());
    } else if (refutation instanceof Refutation.NoSides it) {
      return ContradictionChecker.checkPaths(graph, it.centre(), it.claims());
    }
    return GammaChecker.checkTriangle(graph, ((Refutation.Triangle) refutation).edges());
  }

  private static long[] cut(long[] edges, long kept) {
    return Arrays.stream(edges).map(edge -> edge & kept).filter(e -> e != 0).distinct().toArray();
  }

  private static Hypergraph of(long[] edges) {
    return Shapes.of(
        Arrays.stream(edges)
            .mapToObj(edge -> Oracle.members(edge).stream().mapToInt(v -> v + 1).toArray())
            .toArray(int[][]::new));
  }

  private static String shown(Incidence graph) {
    List<List<Integer>> edges = new ArrayList<>();
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      edges.add(graph.verticesOf(edge).boxed().toList());
    }
    return edges.toString();
  }
}
