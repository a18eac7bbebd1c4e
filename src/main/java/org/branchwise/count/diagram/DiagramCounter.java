package org.branchwise.count.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.branchwise.count.arithmetic.Computation;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.width.EliminationOrder;
import org.jspecify.annotations.Nullable;

/**
 * Bucket elimination with a decision diagram for each table, and the variables that are not shown
 * first (Dudek, Phan and Vardi, "ProCount"). What is left is one diagram over the shown variables.
 * It suits formulas whose projection is simple though no assignment splits it, such as the outputs
 * of arithmetic.
 */
public final class DiagramCounter {
  /** Bounds the depth of the recursion. */
  private static final int MOST_VARIABLES = 1500;

  private static final int MOST_LITERALS = 40_000;
  private static final int MOST_NODES = 1 << 26;
  private static final int FIRST_COLLECTION = 1 << 16;
  private static final int FIRST_SIFTING = 1000;

  /** The growth of the largest table from one change of order to the next, if the last one paid. */
  private static final int GROWTH_BETWEEN_SIFTINGS = 3;

  /** A diagram, with the levels that it depends on. */
  private record Table(int function, BitSet levels, int nodes) {}

  private final int[] variables;
  private final BitSet unshown = new BitSet();
  private final Diagrams diagrams;
  private final Budget budget;
  private final List<Table> tables = new ArrayList<>();

  /** The tables being joined. */
  private final List<Table> bucket = new ArrayList<>();

  private final int clauses;
  private int nextCollection = FIRST_COLLECTION;
  private long nextSifting = FIRST_SIFTING;
  private @Nullable Sifting sifting;

  /**
   * A counter that has taken no step yet.
   *
   * @param formula one that {@link #fits}, with dense variables, none of them twice in a clause
   * @param order of its primal graph
   */
  public DiagramCounter(
      Formula formula, EliminationOrder order, IntPredicate shown, long bytes, Budget budget) {
    this.budget = budget;
    variables = Levels.of(formula, order, budget);
    clauses = formula.clauseCount();
    int mostNodes = (int) Math.min(MOST_NODES, bytes / Diagrams.BYTES_PER_NODE);
    diagrams = new Diagrams(variables.length, mostNodes, budget);
    int[] levels = new int[variables.length + 1];
    for (int level = 0; level < variables.length; level++) {
      levels[variables[level]] = level;
      unshown.set(level, !shown.test(variables[level]));
    }
    for (int clause = 0; clause < clauses; clause++) {
      tables.add(tableOf(clause(formula.clause(clause), levels)));
    }
  }

  public static boolean fits(Formula formula) {
    return formula.variableCount() <= MOST_VARIABLES && formula.literalCount() <= MOST_LITERALS;
  }

  private int clause(int[] literals, int[] levels) {
    Arrays.setAll(literals, i -> 2 * levels[Math.abs(literals[i])] + (literals[i] > 0 ? 1 : 0));
    Arrays.sort(literals);
    int function = Diagrams.FALSE;
    for (int index = literals.length - 1; index >= 0; index--) {
      int level = literals[index] >> 1;
      function =
          (literals[index] & 1) != 0
              ? diagrams.choice(level, function, Diagrams.TRUE)
              : diagrams.choice(level, Diagrams.TRUE, function);
    }
    return function;
  }

  private Table tableOf(int function) {
    BitSet levels = new BitSet();
    return new Table(function, levels, diagrams.survey(function, levels));
  }

  /** Whether the diagrams have outgrown their memory, so that no further step can be taken. */
  public boolean isStuck() {
    return diagrams.isFull();
  }

  /** The tables that are left, as a share of the clauses. */
  public double shareLeft() {
    return (double) (tables.size() + bucket.size()) / clauses;
  }

  /** Goes on for about so many steps, and gives the way to the count if that finishes the work. */
  public Optional<Computation> advance(long steps) {
    diagrams.allow(steps);
    while (diagrams.hasSteps() && !isStuck()) {
      if (sifting != null) {
        sift(sifting);
      } else if (!bucket.isEmpty() || fillBucket()) {
        joinTwo();
      } else {
        int function = tables.isEmpty() ? Diagrams.TRUE : tables.get(0).function;
        return Optional.of(new DiagramValue(diagrams, function, variables, unshown, budget));
      }
    }
    return Optional.empty();
  }

  /** Takes the tables of the next unshown level, or else the two lowest; false at the end. */
  private boolean fillBucket() {
    int level = lightestLevel();
    if (level >= 0) {
      tables.stream().filter(table -> table.levels.get(level)).forEach(bucket::add);
      tables.removeIf(table -> table.levels.get(level));
    } else if (tables.size() > 1) {
      tables.sort(Comparator.comparingInt(table -> table.levels.nextSetBit(0)));
      bucket.add(tables.remove(tables.size() - 1));
      bucket.add(tables.remove(tables.size() - 1));
    }
    quantifyBucket();
    return !bucket.isEmpty();
  }

  /** The unshown level whose tables have the fewest nodes, or -1 if none has a table. */
  private int lightestLevel() {
    long[] weights = new long[variables.length];
    for (Table table : tables) {
      BitSet levels = table.levels;
      for (int level = levels.nextSetBit(0); level >= 0; level = levels.nextSetBit(level + 1)) {
        weights[level] += table.nodes;
      }
      diagrams.spend(12);
    }
    int best = -1;
    for (int level = unshown.nextSetBit(0); level >= 0; level = unshown.nextSetBit(level + 1)) {
      if (weights[level] > 0 && (best < 0 || weights[level] <= weights[best])) {
        best = level;
      }
    }
    return best;
  }

  /** Chooses the unshown levels that only the bucket has. */
  private void quantifyBucket() {
    BitSet own = new BitSet();
    bucket.forEach(table -> own.or(table.levels));
    own.and(unshown);
    tables.forEach(table -> own.andNot(table.levels));
    diagrams.quantify(own);
    diagrams.spend(4L * tables.size());
  }

  /** Joins the bucket's two smallest tables, unless the steps run out. The last join empties it. */
  private void joinTwo() {
    bucket.sort(Comparator.comparingInt(table -> -table.nodes));
    boolean last = bucket.size() <= 2;
    List<Table> pair = bucket.subList(Math.max(0, bucket.size() - 2), bucket.size());
    int left = pair.get(0).function;
    int right = pair.size() > 1 ? pair.get(1).function : Diagrams.TRUE;
    int joined = last ? diagrams.andExists(left, right) : diagrams.and(left, right);
    if (joined == Diagrams.STOPPED) {
      return;
    }
    pair.clear();
    Table table = tableOf(joined);
    if (!last || joined != Diagrams.TRUE) {
      (last ? tables : bucket).add(table);
    }
    boolean reorder = table.nodes > nextSifting && tables.size() + bucket.size() > 1;
    if (reorder || diagrams.size() > nextCollection) {
      int[] functions = functions();
      diagrams.keepOnly(functions);
      replaceTables(functions, false);
    }
    if (reorder) {
      sifting = new Sifting(diagrams, functions(), all().map(Table::levels).toList());
    }
  }

  private void sift(Sifting running) {
    if (!running.advance()) {
      return;
    }
    sifting = null;
    int before = all().mapToInt(Table::nodes).max().orElse(0);
    int[] functions = functions();
    int[] sources = running.copyBack(functions);
    int[] oldVariables = variables.clone();
    BitSet oldUnshown = (BitSet) unshown.clone();
    for (int level = 0; level < sources.length; level++) {
      variables[level] = oldVariables[sources[level]];
      unshown.set(level, oldUnshown.get(sources[level]));
    }
    replaceTables(functions, true);
    quantifyBucket();
    long after = all().mapToInt(Table::nodes).max().orElse(0);
    boolean paid = 2 * after < before;
    nextSifting =
        Math.max(
            nextSifting + nextSifting / 4,
            GROWTH_BETWEEN_SIFTINGS * after * (paid ? 1 : GROWTH_BETWEEN_SIFTINGS));
  }

  private Stream<Table> all() {
    return Stream.concat(tables.stream(), bucket.stream());
  }

  private int[] functions() {
    return all().mapToInt(Table::function).toArray();
  }

  /** Gives the tables, in the order of {@link #functions}, their new numbers. */
  private void replaceTables(int[] functions, boolean reordered) {
    for (int index = 0; index < functions.length; index++) {
      List<Table> list = index < tables.size() ? tables : bucket;
      int place = index < tables.size() ? index : index - tables.size();
      Table old = list.get(place);
      list.set(
          place,
          reordered
              ? tableOf(functions[index])
              : new Table(functions[index], old.levels, old.nodes));
    }
    nextCollection = (int) Math.max(FIRST_COLLECTION, Math.min(MOST_NODES, 4L * diagrams.size()));
  }
}
