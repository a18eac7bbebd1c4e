package org.branchwise.count.sweep;

import java.util.function.IntPredicate;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@link Traces} at each cut of a {@link BranchTree}. Going up, it finds a node's
 * <em>effects</em>: those of its variables on the clauses outside. Going down, it finds its
 * <em>contexts</em>: those of the variables outside on its clauses.
 */
final class JoinSearch {
  private static final int LONGEST_MEETING = 1 << 28;

  /** A cut is given up if so many more like it would not fit the allowance. */
  private static final int LOOKAHEAD = 4;

  private final Columns columns;
  private final BranchTree tree;
  private final Budget budget;
  private final Traces[] effects;
  private final Traces[] contexts;
  private final JoinSweep.Cut[] cuts;

  /** A subtree is a range of the preorder. */
  private final int[] starts;

  private final int[] sizes;
  private long stepsLeft;
  private long bytesLeft;

  private JoinSearch(Columns columns, BranchTree tree, long allowance, Budget budget) {
    this.columns = columns;
    this.tree = tree;
    this.budget = budget;
    stepsLeft = allowance;
    bytesLeft = budget.memoryBytes() / 4 - 400L * tree.size();
    effects = new Traces[tree.size()];
    contexts = new Traces[tree.size()];
    cuts = new JoinSweep.Cut[tree.size()];
    sizes = new int[tree.size()];
    starts = new int[tree.size()];
    for (int node = 0; node < tree.size(); node++) {
      sizes[node] = tree.isLeaf(node) ? 1 : 1 + sizes[tree.left(node)] + sizes[tree.right(node)];
    }
    for (int node = tree.size() - 1; node >= 0; node--) {
      if (!tree.isLeaf(node)) {
        starts[tree.left(node)] = starts[node] + 1;
        starts[tree.right(node)] = starts[node] + 1 + sizes[tree.left(node)];
      }
    }
  }

  /** The sweep over the tree, unless finding it takes more steps, or a quarter of the memory. */
  static @Nullable JoinSweep run(Columns columns, BranchTree tree, long allowance, Budget budget) {
    JoinSearch search = new JoinSearch(columns, tree, allowance, budget);
    return search.goUp() && search.goDown() ? new JoinSweep(tree, search.cuts, budget) : null;
  }

  private boolean goUp() {
    Traces none = Traces.none();
    for (int node = 0; node < tree.size() && bytesLeft > 0; node++) {
      cuts[node] = new JoinSweep.Cut();
      if (tree.isLeaf(node)) {
        int variable = tree.variable(node);
        effects[node] = variable == BranchTree.NONE ? none : Traces.of(columns, variable);
      } else {
        int parent = node;
        Traces left = effects[tree.left(node)];
        Traces right = effects[tree.right(node)];
        cuts[node].effectOfPair = meet(left, right, c -> !holds(parent, c), effects, node);
        if (cuts[node].effectOfPair.length == 0) {
          return false;
        }
      }
      cuts[node].effects = effects[node].size();
    }
    return bytesLeft > 0;
  }

  private boolean goDown() {
    contexts[tree.size() - 1] = Traces.none();
    for (int node = tree.size() - 1; node >= 0; node--) {
      cuts[node].contexts = contexts[node].size();
      if (tree.isLeaf(node)) {
        cuts[node].satisfying = contexts[node].satisfying();
      } else if (!inherit(tree.left(node), node, tree.right(node))
          || !inherit(tree.right(node), node, tree.left(node))) {
        return false;
      }
    }
    return true;
  }

  private boolean inherit(int child, int parent, int sibling) {
    cuts[child].contextOfPair =
        meet(contexts[parent], effects[sibling], c -> holds(child, c), contexts, child);
    return cuts[child].contextOfPair.length > 0;
  }

  private boolean holds(int node, int clause) {
    int offset = starts[tree.home(clause)] - starts[node];
    return offset >= 0 && offset < sizes[node];
  }

  /** Stores the joint traces for the node. Returns that of each pair, or nothing past a limit. */
  private int[] meet(Traces first, Traces second, IntPredicate kept, Traces[] into, int node) {
    int[] clauses = union(first.clauses, second.clauses, kept);
    long steps = Traces.meetingSteps(first, second, clauses);
    stepsLeft -= steps;
    bytesLeft -= (long) Integer.BYTES * first.size() * second.size();
    if (stepsLeft < LOOKAHEAD * steps || bytesLeft < 0 || steps > LONGEST_MEETING) {
      return new int[0];
    }
    int[] results = new int[first.size() * second.size()];
    Traces both = Traces.meet(first, second, clauses, results, bytesLeft, budget);
    if (both == null) {
      return new int[0];
    }
    into[node] = both;
    bytesLeft -= both.bytes();
    return results;
  }

  private static int[] union(int[] first, int[] second, IntPredicate kept) {
    IntList union = new IntList();
    for (int i = 0, j = 0; i < first.length || j < second.length; ) {
      int left = i < first.length ? first[i] : Integer.MAX_VALUE;
      int right = j < second.length ? second[j] : Integer.MAX_VALUE;
      i += left <= right ? 1 : 0;
      j += right <= left ? 1 : 0;
      if (kept.test(Math.min(left, right))) {
        union.add(Math.min(left, right));
      }
    }
    return union.toArray();
  }
}
