package org.branchwise.count.sweep;

import java.util.Arrays;
import org.branchwise.formula.IntList;

/**
 * A branch decomposition: a binary tree in which each variable is a leaf, and each clause lies in
 * one of the other leaves. Nodes are numbered as they are made, so the root is the last.
 */
final class BranchTree {
  static final int NONE = -1;

  private final IntList lefts = new IntList();
  private final IntList rights = new IntList();
  private final IntList variables = new IntList();
  private final int[] homes;

  BranchTree(int clauses) {
    homes = new int[clauses];
    Arrays.fill(homes, NONE);
  }

  int variableLeaf(int variable) {
    return add(NONE, NONE, variable);
  }

  /** A leaf for the clauses that {@link #place} puts there. */
  int clauseLeaf() {
    return add(NONE, NONE, NONE);
  }

  void place(int clause, int leaf) {
    homes[clause] = leaf;
  }

  /** The parent of two trees, or the right one alone if the left is {@link #NONE}. */
  int join(int left, int right) {
    return left == NONE ? right : add(left, right, NONE);
  }

  private int add(int left, int right, int variable) {
    lefts.add(left);
    rights.add(right);
    variables.add(variable);
    return size() - 1;
  }

  int size() {
    return lefts.size();
  }

  boolean isLeaf(int node) {
    return left(node) == NONE;
  }

  int left(int node) {
    return lefts.get(node);
  }

  int right(int node) {
    return rights.get(node);
  }

  /** The variable of a leaf that has one, and otherwise {@link #NONE}. */
  int variable(int node) {
    return variables.get(node);
  }

  int home(int clause) {
    return homes[clause];
  }
}
