package org.branchwise.cli;

import java.io.PrintWriter;
import org.branchwise.formula.IntList;

/**
 * Draws a verdict for the terminal. A clause's largest subtree continues in its column and only the
 * others are indented, so a tree of n clauses is at most log n columns wide, however deep it is.
 */
final class TextDrawing {
  private TextDrawing() {}

  static void print(Labels labels, Verdict verdict, PrintWriter out) {
    if (verdict instanceof Verdict.Tree tree) {
      out.println(Captions.ofTree(labels));
      out.println(
          (labels.names() == null ? "A clause" : "An edge")
              + "'s children branch off under it, or follow it in its column.");
      printForest(labels, tree.parents(), out);
      return;
    }
    out.println(Captions.reason(labels, verdict));
    if (verdict instanceof Verdict.Blamed blamed) {
      out.println(Captions.ofCheck(blamed.refutation()));
      out.println();
      for (int clause : blamed.clauses()) {
        out.println(labels.clause(clause, blamed.variables()));
      }
    }
  }

  private static void printForest(Labels labels, int[] parents, PrintWriter out) {
    Forest forest = new Forest(parents);
    // The subtrees still to draw: a clause, its column, and whether it branches off there.
    IntList pending = new IntList();
    for (int root = forest.firstChild[0]; root != 0; root = forest.nextSibling[root]) {
      out.println();
      push(pending, root, 0, false);
      while (!pending.isEmpty()) {
        boolean branches = pending.pop() == 1;
        int column = pending.pop();
        int clause = pending.pop();
        String lead = branches ? "│ ".repeat(column - 1) + "├─" : "│ ".repeat(column);
        out.println(lead + "● " + labels.clause(clause, null));
        int largest = forest.largestChild(clause);
        if (largest != 0) {
          push(pending, largest, column, false);
        }
        for (int child = forest.firstChild[clause]; child != 0; child = forest.nextSibling[child]) {
          if (child != largest) {
            push(pending, child, column + 1, true);
          }
        }
      }
    }
  }

  private static void push(IntList pending, int clause, int column, boolean branches) {
    pending.add(clause);
    pending.add(column);
    pending.add(branches ? 1 : 0);
  }

  /** Children and subtree sizes by clause number; the roots are the children of 0. */
  private static final class Forest {
    final int[] firstChild;
    final int[] nextSibling;
    private final int[] size;

    Forest(int[] parents) {
      firstChild = new int[parents.length + 1];
      nextSibling = new int[parents.length + 1];
      size = new int[parents.length + 1];
      for (int clause = parents.length; clause > 0; clause--) {
        nextSibling[clause] = firstChild[parents[clause - 1]];
        firstChild[parents[clause - 1]] = clause;
      }
      IntList downward = new IntList();
      downward.add(0);
      for (int i = 0; i < downward.size(); i++) {
        for (int child = firstChild[downward.get(i)]; child != 0; child = nextSibling[child]) {
          downward.add(child);
        }
      }
      while (downward.size() > 1) {
        int clause = downward.pop();
        size[parents[clause - 1]] += ++size[clause];
      }
    }

    /** The child with the most descendants, or 0 for a leaf. */
    int largestChild(int clause) {
      int largest = firstChild[clause];
      for (int child = largest; child != 0; child = nextSibling[child]) {
        if (size[child] >= size[largest]) {
          largest = child;
        }
      }
      return largest;
    }
  }
}
