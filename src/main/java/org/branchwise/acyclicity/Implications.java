package org.branchwise.acyclicity;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.branchwise.formula.Budget;
import org.branchwise.hypergraph.Incidence;

/**
 * Looks for a claim that implies its denial and is implied by it, as a 2-SAT solver does. A claim
 * that does not lead to its denial is settled with all that it implies, and never followed again.
 */
final class Implications {
  private static final int BYTES_FOR_CLAIM = 128;
  private static final int FEW_FOR_INCIDENCE = 64;

  private final BiConsumer<Claim, Consumer<Claim>> consequences;
  private final Budget budget;
  private final Set<Claim> settled = new HashSet<>();

  /** The rules must include their contrapositives, and name claims as {@link #claim} does. */
  Implications(BiConsumer<Claim, Consumer<Claim>> consequences, Budget budget) {
    this.consequences = consequences;
    this.budget = budget;
  }

  /** Whether the triples of edges that share a vertex are few enough to be followed one by one. */
  static boolean areFew(Incidence graph) {
    double triples =
        IntStream.range(0, graph.vertexCount())
            .mapToDouble(v -> Math.pow(graph.degree(v), 3))
            .sum();
    return triples <= (double) FEW_FOR_INCIDENCE * graph.size();
  }

  /** A claim that has the lower edge first. Where the order matters, the caller minds it. */
  static Claim claim(int one, int other, boolean affirmed) {
    return new Claim(Math.min(one, other), Math.max(one, other), affirmed);
  }

  /** A ring of implications through both claims on the two edges; or an empty list. */
  List<Claim> contradictionAt(int one, int other) {
    Claim yes = claim(one, other, true);
    Claim no = claim(one, other, false);
    budget.spend(1);
    if (settled.contains(yes) || settled.contains(no)) {
      return List.of();
    }
    List<Claim> ring = chain(yes, no);
    List<Claim> back = ring.isEmpty() ? ring : chain(no, yes);
    ring.addAll(back);
    return back.isEmpty() ? List.of() : List.copyOf(ring);
  }

  /** The claims on a shortest way, without its last; if there is none, settles what was reached. */
  private List<Claim> chain(Claim from, Claim to) {
    Map<Claim, Claim> reason = new HashMap<>(Map.of(from, from));
    Queue<Claim> waiting = new ArrayDeque<>(List.of(from));
    while (!waiting.isEmpty() && !reason.containsKey(to)) {
      Claim claim = waiting.remove();
      consequences.accept(
          claim,
          next -> {
            if (!settled.contains(next) && reason.putIfAbsent(next, claim) == null) {
              waiting.add(next);
            }
          });
      budget.requireMemory(
          (long) BYTES_FOR_CLAIM * (reason.size() + settled.size()), "the refutation");
    }
    List<Claim> chain = new ArrayList<>();
    for (Claim at = reason.get(to); at != null; at = at.equals(from) ? null : reason.get(at)) {
      chain.add(at);
    }
    if (chain.isEmpty()) {
      settled.addAll(reason.keySet());
    }
    Collections.reverse(chain);
    return chain;
  }
}
