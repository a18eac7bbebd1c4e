package org.branchwise.circuit;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import org.branchwise.count.Decisions;
import org.branchwise.count.sat.Literals;
import org.branchwise.count.tape.Tape;
import org.branchwise.formula.Budget;

/**
 * Writes decisions as a smooth d-DNNF in the format of c2d (Darwiche, 2004), with one line for each
 * node of the tape and each literal.
 *
 * <p>After the header {@code nnf NODES EDGES VARIABLES}, lines are numbered from 0 and the last is
 * the root: {@code L LITERAL}, {@code A ARITY LINES} and {@code O VARIABLE ARITY LINES}. Readers
 * take no comment, and ddnnife expects each literal once.
 */
public final class NnfWriter {
  private static final int CHUNK = 1 << 16;

  private final Tape tape;
  private final OutputStream out;
  private final Budget budget;
  private final StringBuilder text = new StringBuilder();

  /** By coded {@link Literals}: the line of each literal that is used. */
  private final int[] literalLines;

  private final boolean[] used;
  private final int[] nodeLines;

  private NnfWriter(Tape tape, OutputStream out, Budget budget) {
    this.tape = tape;
    this.out = out;
    this.budget = budget;
    budget.requireMemory(
        tape.bytes() + 14L * tape.variableCount() + 4L * tape.size(), "writing the circuit");
    literalLines = new int[2 * tape.variableCount()];
    used = new boolean[literalLines.length];
    nodeLines = new int[tape.size()];
  }

  /** Leaves the stream open. */
  public static void write(Decisions decisions, OutputStream out, Budget budget)
      throws IOException {
    NnfWriter writer = new NnfWriter(decisions.tape(), out, budget);
    writer.writeHeader();
    writer.writeNodes(writer.writeLiterals());
    writer.drain();
  }

  private void writeHeader() {
    long lines = 0;
    long edges = 0;
    for (int node = 0; node < tape.size(); node++) {
      budget.spend(1);
      switch (tape.kind(node)) {
        case LITERAL -> lines += use(tape.literal(node));
        case EITHER -> {
          lines += 1L + use(tape.literal(node)) + use(-tape.literal(node));
          edges += 2;
        }
        case PRODUCT, SUM -> {
          lines++;
          edges += tape.arity(node);
        }
        case DIFFERENCE -> throw new IllegalStateException("a difference is no decision");
      }
    }
    text.append("nnf " + lines + " " + edges + " " + tape.variableCount() + "\n");
  }

  /** Returns the number of lines that this adds. */
  private int use(int literal) {
    int added = used[Literals.fromDimacs(literal)] ? 0 : 1;
    used[Literals.fromDimacs(literal)] = true;
    return added;
  }

  private int writeLiterals() throws IOException {
    int line = 0;
    for (int slot = 0; slot < used.length; slot++) {
      if (used[slot]) {
        literalLines[slot] = line++;
        text.append("L ").append(Literals.toDimacs(slot));
        endLine();
      }
    }
    return line;
  }

  private void writeNodes(int firstLine) throws IOException {
    int line = firstLine;
    for (int node = 0; node < tape.size(); node++) {
      Tape.Kind kind = tape.kind(node);
      if (kind == Tape.Kind.LITERAL) {
        nodeLines[node] = literalLines[Literals.fromDimacs(tape.literal(node))];
        continue;
      }
      nodeLines[node] = line++;
      int arity = tape.arity(node);
      if (kind == Tape.Kind.EITHER) {
        int variable = tape.literal(node);
        text.append("O ")
            .append(variable)
            .append(" 2 ")
            .append(literalLines[Literals.fromDimacs(variable)]);
        text.append(' ').append(literalLines[Literals.fromDimacs(-variable)]);
      } else if (kind == Tape.Kind.SUM) {
        text.append("O ").append(arity == 0 ? 0 : decidedBy(node));
        text.append(' ').append(arity);
      } else {
        text.append("A ").append(arity);
      }
      for (int index = 0; index < arity; index++) {
        text.append(' ').append(nodeLines[tape.operand(node, index)]);
      }
      endLine();
    }
  }

  private int decidedBy(int sum) {
    int literal = firstFactor(tape.operand(sum, 0));
    if (literal == 0 || literal != -firstFactor(tape.operand(sum, 1))) {
      throw new IllegalStateException("the sum " + sum + " decides no variable");
    }
    return Math.abs(literal);
  }

  /** The literal that {@link Decisions} has first in a sum's operand, or 0 if none is there. */
  private int firstFactor(int operand) {
    int node = operand;
    while (tape.kind(node) == Tape.Kind.PRODUCT && tape.arity(node) > 0) {
      budget.spend(1);
      node = tape.operand(node, 0);
    }
    return tape.kind(node) == Tape.Kind.LITERAL ? tape.literal(node) : 0;
  }

  private void endLine() throws IOException {
    if (text.append('\n').length() >= CHUNK) {
      drain();
    }
  }

  private void drain() throws IOException {
    budget.spend(text.length());
    out.write(text.toString().getBytes(US_ASCII));
    text.setLength(0);
  }
}
