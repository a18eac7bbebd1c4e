package org.branchwise.count.sat;

import org.branchwise.formula.IntList;

/** A partial assignment: its literals in the order they were set, by decision level. */
public final class Trail {
  /** The reason of a decision, and of a literal that holds in every model. */
  static final int NO_REASON = -1;

  /** For each literal 1 if it is true, -1 if it is false, and otherwise 0. */
  final byte[] values;

  /** For each assigned variable; 0 if its value holds in every model, wherever it was set. */
  final int[] levels;

  /** For each assigned variable a clause's reference, or the result of {@link #binaryReason}. */
  final int[] reasons;

  private final int[] literals;
  private final int[] phases;
  private final IntList levelStarts = new IntList();
  private int size;

  Trail(int variables) {
    values = new byte[2 * variables];
    levels = new int[variables];
    reasons = new int[variables];
    literals = new int[variables];
    phases = new int[variables];
    for (int variable = 0; variable < variables; variable++) {
      phases[variable] = Literals.not(Literals.positive(variable));
    }
  }

  /** Codes the false literal of a binary clause as a reason, and decodes it again. */
  static int binaryReason(int literal) {
    return -2 - literal;
  }

  public int variableCount() {
    return levels.length;
  }

  public int size() {
    return size;
  }

  public int literalAt(int position) {
    return literals[position];
  }

  /** The current decision level; 0 before any decision. */
  public int level() {
    return levelStarts.size();
  }

  /** The level of an assigned variable. */
  public int levelOf(int variable) {
    return levels[variable];
  }

  public boolean isTrue(int literal) {
    return values[literal] > 0;
  }

  public boolean isFalse(int literal) {
    return values[literal] < 0;
  }

  public boolean isAssigned(int variable) {
    return values[Literals.positive(variable)] != 0;
  }

  /** The variable's literal that was true last, or that was last preferred. */
  public int phase(int variable) {
    return phases[variable];
  }

  /** Makes the literal its variable's phase. */
  public void prefer(int literal) {
    phases[Literals.variable(literal)] = literal;
  }

  void openLevel() {
    levelStarts.add(size);
  }

  void assign(int literal, int reason) {
    int variable = Literals.variable(literal);
    values[literal] = 1;
    values[Literals.not(literal)] = -1;
    levels[variable] = levelStarts.size();
    reasons[variable] = reason;
    phases[variable] = literal;
    literals[size++] = literal;
  }

  /** The number of literals up to and including a level. */
  int sizeAt(int level) {
    return level < level() ? levelStarts.get(level) : size;
  }

  void backtrack(int level) {
    int kept = sizeAt(level);
    while (size > kept) {
      int literal = literals[--size];
      values[literal] = 0;
      values[Literals.not(literal)] = 0;
    }
    levelStarts.truncate(Math.min(level, level()));
  }
}
