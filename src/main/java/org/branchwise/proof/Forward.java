package org.branchwise.proof;

import java.util.ArrayList;
import java.util.List;
import org.branchwise.count.sat.Literals;
import org.branchwise.count.sat.Trail;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;

/**
 * Derives the root from the clauses, so that the graph misses no model.
 *
 * <p>It walks down the graph, making its decisions and propagating. On the way back each node gets
 * a lemma: the node is true, or else one of some literals that were set above it. Those are the
 * ones that its derivation used, all in open clauses below it. So the lemma applies again where the
 * counter used the node again, and the walk is about as long as the graph.
 */
final class Forward {
  /** A node being proved, and its current branch. */
  private static final class Frame {
    int node;
    int level;
    int firstMark;
    int firstUsed;

    /** The node, or the current child of a sum; and the next of its factors to prove. */
    int body;

    int nextFactor;

    /** The lemma of a sum's first branch, or 0. */
    int firstBranch;
  }

  private final Graph graph;
  private final Steps steps;
  private final Reasons reasons;
  private final Trail trail;
  private final ImpliedLiterals implied;
  private final Budget budget;
  private final List<Frame> frames = new ArrayList<>();
  private int depth;

  /** For each variable the depth of the highest open frame that has it as a factor, or 0. */
  private final int[] depths;

  private final IntList marked = new IntList();

  /** The lemmas of the factors of the open branches. */
  private final IntList used = new IntList();

  /** For each node, the start of a linked list of its lemmas in the pairs of {@link #lemmas}. */
  private final int[] latest;

  private final IntList lemmas = IntList.of(0, 0);

  /** The clauses must be named. */
  Forward(Graph graph, List<int[]> clauses, Chains chains, Steps steps, Budget budget) {
    this.graph = graph;
    this.steps = steps;
    this.budget = budget;
    reasons = new Reasons(chains.variables(), chains.derive(steps), steps, budget);
    trail = reasons.trail;
    implied = new ImpliedLiterals(graph.inputs(), clauses, reasons, steps, budget);
    depths = new int[graph.inputs()];
    latest = new int[graph.variables()];
  }

  /** The step whose clause is the root alone. */
  int derive(int root) {
    enter(root);
    while (depth > 0) {
      Frame frame = frames.get(depth - 1);
      if (frame.nextFactor < factorCount(frame.body)) {
        int factor = factor(frame.body, frame.nextFactor++);
        if (graph.isNode(factor) && !reuse(factor)) {
          enter(factor);
        }
      } else if (graph.isSum(frame.node) && frame.firstBranch == 0) {
        frame.firstBranch = close(frame);
        open(frame);
      } else {
        int lemma = close(frame);
        lemmas.add(lemma);
        lemmas.add(latest[Literals.variable(frame.node)]);
        latest[Literals.variable(frame.node)] = lemmas.size() - 2;
        used.add(lemma);
        depth--;
      }
    }
    return used.last();
  }

  private int factorCount(int body) {
    return graph.isProduct(body) ? graph.arity(body) : 1;
  }

  private int factor(int body, int position) {
    return graph.isProduct(body) ? graph.child(body, position) : body;
  }

  private boolean reuse(int node) {
    for (int at = latest[Literals.variable(node)]; at != 0; at = lemmas.get(at + 1)) {
      int lemma = lemmas.get(at);
      int index = 1;
      while (index < steps.length(lemma) && trail.isFalse(steps.literal(lemma, index))) {
        index++;
      }
      budget.spend(index);
      if (index == steps.length(lemma)) {
        used.add(lemma);
        return true;
      }
    }
    return false;
  }

  private void enter(int node) {
    if (depth == frames.size()) {
      frames.add(new Frame());
    }
    Frame frame = frames.get(depth++);
    frame.node = node;
    frame.level = trail.level();
    frame.firstMark = marked.size();
    frame.firstUsed = used.size();
    frame.firstBranch = 0;
    open(frame);
  }

  /** Makes the decision, and then the branch's literals true. */
  private void open(Frame frame) {
    frame.body = frame.node;
    frame.nextFactor = 0;
    if (graph.isSum(frame.node)) {
      frame.body = graph.child(frame.node, frame.firstBranch == 0 ? 0 : 1);
      int decision = graph.lead(frame.body);
      if (trail.isAssigned(Literals.variable(decision)) || !reasons.assume(decision, 0)) {
        throw new IllegalStateException("the count has a branch without models");
      }
    }
    for (int position = 0; position < factorCount(frame.body); position++) {
      int factor = factor(frame.body, position);
      int lead = graph.lead(factor);
      if (lead != Graph.NONE && (trail.isTrue(lead) || isLiterals(factor))) {
        implied.establish(lead);
        mark(Literals.variable(lead));
      }
    }
  }

  /** Equivalent literals come as a product, whose first stands for all in the clauses. */
  private boolean isLiterals(int factor) {
    for (int position = 0; position < factorCount(factor); position++) {
      if (graph.isNode(factor(factor, position))) {
        return false;
      }
    }
    return true;
  }

  private void mark(int variable) {
    if (depths[variable] == 0 && trail.levelOf(variable) > 0) {
      depths[variable] = depth;
      marked.add(variable);
    }
  }

  /** Whether a variable belongs to the frames above. Propagation also sets some that do not. */
  private boolean isAbove(int variable) {
    return variable < depths.length
        ? depths[variable] > 0 && depths[variable] < depth
        : trail.levelOf(variable) > 0 && trail.levelOf(variable) <= frames.get(depth - 1).level;
  }

  /** Derives the branch's lemma, which starts with the node, and undoes the branch. */
  private int close(Frame frame) {
    reasons.begin(this::isAbove);
    reasons.clause.add(frame.node);
    if (frame.firstBranch != 0) {
      reasons.skip(Literals.variable(graph.lead(frame.body)));
      apply(frame.firstBranch);
    }
    int nextUsed = frame.firstUsed;
    for (int position = 0; position < factorCount(frame.body); position++) {
      int factor = factor(frame.body, position);
      if (graph.isNode(factor)) {
        apply(used.get(nextUsed++));
      } else {
        reasons.falsify(Literals.not(factor));
      }
    }
    if (graph.isProduct(frame.body)) {
      reasons.hints.add(graph.clause(frame.body));
    }
    if (graph.isSum(frame.node)) {
      reasons.hints.add(graph.clause(frame.node, frame.firstBranch == 0 ? 0 : 1));
    }
    used.truncate(frame.firstUsed);
    while (marked.size() > frame.firstMark) {
      depths[marked.pop()] = 0;
    }
    reasons.propagator.backtrack(frame.level);
    return reasons.finish();
  }

  private void apply(int lemma) {
    for (int index = 1; index < steps.length(lemma); index++) {
      reasons.falsify(steps.literal(lemma, index));
    }
    reasons.hints.add(lemma);
  }
}
