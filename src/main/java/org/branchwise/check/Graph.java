package org.branchwise.check;

import java.util.ArrayList;
import java.util.List;
import org.branchwise.formula.Budget;

/**
 * The variables of a proof: those of the formula, and the products and sums over them, each with
 * the formula's variables that it depends on.
 *
 * <p>They are numbered afresh from 1 as they appear, so a node comes after its operands. The
 * literals of {@code v} are {@code 2v} and, negated, {@code 2v + 1}.
 */
final class Graph {
  /** What a variable is. */
  enum Kind {
    INPUT,
    PRODUCT,
    SUM,
    DELETED
  }

  private static final int PAGE_BITS = 8;
  private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;

  // The fields of a variable.
  private static final int OPERANDS_END = 0;
  private static final int FIRST_CLAUSE = 1;

  /** A node's set. For an input, its number in such sets, from 1 in the order of first use. */
  private static final int DEPENDENCY = 2;

  private static final int FIELDS = 3;

  private final int inputs;
  private final Memory memory;
  private final Pages names;
  private final VariableSets sets;
  private final List<Kind> kinds = new ArrayList<>(List.of(Kind.DELETED));
  private int[] fields = new int[FIELDS];
  private int[] operands = {};
  private int[] inputOperands = {};
  private int size = 1;
  private int inputsUsed;

  Graph(int inputs, Memory memory, Budget budget) {
    this.inputs = inputs;
    this.memory = memory;
    names = new Pages(memory);
    sets = new VariableSets(memory, budget);
  }

  /** One more than the highest variable. */
  int size() {
    return size;
  }

  Kind kind(int variable) {
    return kinds.get(variable);
  }

  int arity(int variable) {
    return fields[FIELDS * variable + OPERANDS_END] - operandsStart(variable);
  }

  int operand(int variable, int index) {
    return operands[operandsStart(variable) + index];
  }

  private int operandsStart(int variable) {
    return fields[FIELDS * (variable - 1) + OPERANDS_END];
  }

  int firstClause(int node) {
    return fields[FIELDS * node + FIRST_CLAUSE];
  }

  /** The literal that the proof writes so. */
  int literal(int written) throws InvalidProof {
    int name = Math.abs(written);
    int variable = named(name);
    if (variable == 0) {
      if (name == 0 || name > inputs) {
        throw new InvalidProof(name + " is neither a variable of the formula nor a node");
      }
      variable = add(name, Kind.INPUT, 0);
    }
    return variable << 1 | (written < 0 ? 1 : 0);
  }

  private int named(int name) {
    int[] page = names.get(name >> PAGE_BITS);
    return page.length == 0 ? 0 : page[name & PAGE_MASK];
  }

  private int add(int name, Kind kind, int arity) {
    int[] page = memory.atLeast(names.get(name >> PAGE_BITS), PAGE_MASK + 1);
    names.put(name >> PAGE_BITS, page);
    page[name & PAGE_MASK] = size;
    fields = memory.atLeast(fields, FIELDS * (size + 1L));
    operands = memory.atLeast(operands, (long) operandsStart(size) + arity);
    memory.claim(Long.BYTES);
    kinds.add(kind);
    fields[FIELDS * size + OPERANDS_END] = operandsStart(size) + arity;
    return size++;
  }

  /** Adds a node and returns its literal. A product's operands must share no variable. */
  int define(int name, Kind kind, int[] literals, int arity, int firstClause) throws InvalidProof {
    if (name <= inputs) {
      throw new InvalidProof(
          "a node needs a number above the formula's " + inputs + " variables, not " + name);
    }
    if (named(name) != 0) {
      throw new InvalidProof("node " + name + " is defined already");
    }
    int dependencies = dependencies(literals, arity);
    long apart = 0;
    for (int index = 0; index < arity; index++) {
      int operand = literals[index] >> 1;
      apart += kind(operand) == Kind.INPUT ? 1 : sets.size(fields[FIELDS * operand + DEPENDENCY]);
    }
    if (kind == Kind.PRODUCT && apart != sets.size(dependencies)) {
      throw new InvalidProof("operands of the product " + name + " depend on the same variable");
    }
    int node = add(name, kind, arity);
    System.arraycopy(literals, 0, operands, operandsStart(node), arity);
    fields[FIELDS * node + FIRST_CLAUSE] = firstClause;
    fields[FIELDS * node + DEPENDENCY] = dependencies;
    return node << 1;
  }

  private int dependencies(int[] literals, int arity) {
    inputOperands = memory.atLeast(inputOperands, arity);
    int count = 0;
    int ofNodes = VariableSets.EMPTY;
    for (int index = 0; index < arity; index++) {
      int operand = literals[index] >> 1;
      int field = FIELDS * operand + DEPENDENCY;
      if (kind(operand) == Kind.INPUT) {
        if (fields[field] == 0) {
          fields[field] = ++inputsUsed;
        }
        inputOperands[count++] = fields[field];
      } else {
        ofNodes = sets.union(ofNodes, fields[field]);
      }
    }
    return sets.union(ofNodes, sets.of(inputOperands, count));
  }

  /**
   * Frees a node's name and returns the node. Clauses that still mention it keep their meaning,
   * since a later node of that name is another variable here.
   */
  int delete(int name) throws InvalidProof {
    int node = name > inputs ? named(name) : 0;
    if (node == 0) {
      throw new InvalidProof("node " + name + " does not exist, or was deleted");
    }
    names.get(name >> PAGE_BITS)[name & PAGE_MASK] = 0;
    kinds.set(node, Kind.DELETED);
    return node;
  }
}
