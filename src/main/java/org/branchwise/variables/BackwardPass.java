package org.branchwise.variables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.branchwise.count.arithmetic.Arithmetic;
import org.branchwise.count.tape.Tape;
import org.branchwise.count.tape.Tape.Kind;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;

/**
 * Evaluates a tape, and then the derivative of its root by every node, from the root down (Baur and
 * Strassen 1983; Darwiche 2003). The root is linear in each variable's leaves, so a leaf's
 * derivative times its value is the part of the total that goes through that leaf.
 *
 * <p>The cost is about three multiplications for each operand, and nothing is divided, so zeros do
 * no harm. Most operands are leaves of wide products. All that goes through such a product goes
 * through each of them, so they cost one addition.
 *
 * @param <T> the type of the values
 */
final class BackwardPass<T> {
  private static final int BYTES_PER_NODE = 20;
  private static final int KEPT = Integer.MAX_VALUE;

  private final Tape tape;
  private final Arithmetic<T> arithmetic;
  private final Ledger<T> ledger;
  private final Budget budget;
  private final T zero;
  private final List<T> values;
  private final List<T> derivatives;

  // The operands of the product at hand.
  private final IntList leaves = new IntList();
  private final IntList others = new IntList();
  private final List<T> tree = new ArrayList<>();

  private long bytes;

  /** What is done with the leaves. */
  interface Ledger<T> {
    /** Whether a product's operands of this kind are left to {@link #product} and {@link #pass}. */
    boolean takes(Kind kind);

    /** The product of some leaves' values. */
    T product(IntList leaves);

    /** Notes that the product of a factor and a cofactor goes through each of some leaves. */
    void pass(IntList leaves, T factor, T cofactor);

    /** Notes the derivative by a leaf, as far as {@link #pass} has not covered it. */
    void reach(int leaf, T derivative);

    /** About how much of the heap the notes take. */
    long bytes();
  }

  private BackwardPass(Tape tape, Arithmetic<T> arithmetic, Ledger<T> ledger, Budget budget) {
    this.tape = tape;
    this.arithmetic = arithmetic;
    this.ledger = ledger;
    this.budget = budget;
    bytes = tape.bytes() + (long) BYTES_PER_NODE * tape.size();
    requireMemory(0);
    zero = arithmetic.zero();
    values = new ArrayList<>(Collections.nCopies(tape.size(), zero));
    derivatives = new ArrayList<>(values);
  }

  /** Fills the ledger, and gives the value of the root. */
  static <T> T run(Tape tape, Arithmetic<T> arithmetic, Ledger<T> ledger, Budget budget) {
    BackwardPass<T> pass = new BackwardPass<>(tape, arithmetic, ledger, budget);
    T total = pass.forward();
    pass.backward();
    return total;
  }

  /** Only the factors of products are needed again; the terms of sums are dropped once added. */
  private T forward() {
    int[] lastUses = lastUses();
    for (int node = 0; node < tape.size(); node++) {
      store(values, node, valueOf(node));
      for (int index = tape.kind(node) == Kind.PRODUCT ? 0 : tape.arity(node); --index >= 0; ) {
        if (lastUses[tape.operand(node, index)] == node) {
          store(values, tape.operand(node, index), zero);
        }
      }
      budget.spend(4L + tape.arity(node));
      requireMemory(0);
    }
    return values.get(tape.root());
  }

  private int[] lastUses() {
    int[] lastUses = new int[tape.size()];
    for (int node = 0; node < tape.size(); node++) {
      int use = tape.kind(node) == Kind.PRODUCT ? KEPT : node;
      for (int index = tape.arity(node); --index >= 0; ) {
        int operand = tape.operand(node, index);
        lastUses[operand] = Math.max(lastUses[operand], use);
      }
      budget.spend(1L + tape.arity(node));
    }
    return lastUses;
  }

  private T valueOf(int node) {
    return switch (tape.kind(node)) {
      case LITERAL -> arithmetic.literal(tape.literal(node));
      case EITHER -> arithmetic.either(tape.literal(node));
      case SUM -> tape.arity(node) == 0 ? zero : arithmetic.add(term(node, 0), term(node, 1));
      case DIFFERENCE -> arithmetic.subtract(term(node, 0), term(node, 1));
      case PRODUCT -> {
        sortOperands(node);
        yield arithmetic.multiply(productOfOthers(), ledger.product(leaves));
      }
    };
  }

  private T term(int node, int index) {
    return values.get(tape.operand(node, index));
  }

  private void backward() {
    store(derivatives, tape.root(), arithmetic.one());
    for (int node = tape.root(); node >= 0; node--) {
      T derivative = derivatives.get(node);
      if (!arithmetic.isZero(derivative)) {
        handDown(node, derivative);
      }
      store(derivatives, node, zero);
      store(values, node, zero);
      budget.spend(4L + tape.arity(node));
      requireMemory(ledger.bytes());
    }
  }

  private void handDown(int node, T derivative) {
    Kind kind = tape.kind(node);
    if (kind.isLeaf()) {
      ledger.reach(node, derivative);
    } else if (kind == Kind.PRODUCT) {
      handToFactors(node, derivative);
    } else if (tape.arity(node) > 0) {
      add(tape.operand(node, 0), derivative);
      add(
          tape.operand(node, 1),
          kind == Kind.SUM ? derivative : arithmetic.subtract(zero, derivative));
    }
  }

  /** Each factor gets the product of all the rest, which a balanced tree hands down in halves. */
  private void handToFactors(int node, T derivative) {
    sortOperands(node);
    T scaled = arithmetic.multiply(derivative, ledger.product(leaves));
    int count = others.size();
    if (!leaves.isEmpty()) {
      ledger.pass(leaves, scaled, productOfOthers());
    } else if (count > 1) {
      growTree();
    }
    if (count == 1) {
      add(others.get(0), scaled);
    } else if (count > 1) {
      tree.set(1, scaled);
      long treeBytes = 0;
      for (int place = 1; place < count; place++) {
        T left = tree.get(2 * place);
        tree.set(2 * place, arithmetic.multiply(tree.get(place), tree.get(2 * place + 1)));
        tree.set(2 * place + 1, arithmetic.multiply(tree.get(place), left));
        treeBytes += arithmetic.bytes(tree.set(place, zero));
        requireMemory(treeBytes + ledger.bytes());
      }
      for (int index = 0; index < count; index++) {
        add(others.get(index), tree.get(count + index));
      }
    }
  }

  private void sortOperands(int product) {
    leaves.clear();
    others.clear();
    for (int index = tape.arity(product); --index >= 0; ) {
      int operand = tape.operand(product, index);
      (ledger.takes(tape.kind(operand)) ? leaves : others).add(operand);
    }
  }

  /** With several factors, this leaves their tree behind. */
  private T productOfOthers() {
    if (others.size() < 2) {
      return others.isEmpty() ? arithmetic.one() : values.get(others.get(0));
    }
    growTree();
    return arithmetic.multiply(tree.get(2), tree.get(3));
  }

  /** The factors from place n on, and at each place p from 2 the product of 2p and 2p + 1. */
  private void growTree() {
    int count = others.size();
    tree.clear();
    for (int place = 0; place < 2 * count; place++) {
      tree.add(place < count ? zero : values.get(others.get(place - count)));
    }
    for (int place = count - 1; place > 1; place--) {
      tree.set(place, arithmetic.multiply(tree.get(2 * place), tree.get(2 * place + 1)));
    }
  }

  private void add(int node, T part) {
    store(derivatives, node, arithmetic.add(derivatives.get(node), part));
  }

  private void store(List<T> numbers, int node, T value) {
    bytes += bytesOf(value) - bytesOf(numbers.set(node, value));
  }

  private long bytesOf(T value) {
    return arithmetic.isZero(value) ? 0 : arithmetic.bytes(value);
  }

  private void requireMemory(long more) {
    budget.requireMemory(bytes + more, "counting for every variable");
  }
}
