package org.branchwise.count.elimination;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.branchwise.count.arithmetic.Arithmetic;
import org.branchwise.count.arithmetic.Recycler;
import org.branchwise.formula.Budget;

/**
 * One run of the {@link TableCounter}, in one arithmetic. The bags come in postorder, so the tables
 * that a vertex needs are on top of a stack.
 */
final class BucketElimination<T> {
  static final int BYTES_PER_ROW = 64;
  private static final int MOST_ROWS = 1 << 27;

  /** So many rows may be tried for each that a table may keep. */
  private static final int MOST_DROPPED = 16;

  /** The assignments to some bits whose value is not zero, in no order. */
  private static final class Table<T> {
    final long scope;
    final List<T> values;
    long[] rows;

    /** The vertex that was eliminated, and the recycler's mark from before its subtree. */
    int rank;

    int mark;
    long bytes;

    Table(long scope, int expected) {
      this.scope = scope;
      values = new ArrayList<>(expected);
      rows = new long[expected];
    }

    int size() {
      return values.size();
    }
  }

  private final Bags bags;
  private final boolean subtracts;
  private final Arithmetic<T> arithmetic;
  private final Recycler<T> recycler;
  private final Budget budget;
  private final Prohibitions prohibitions;
  private final RowIndex input = new RowIndex();
  private final RowIndex output = new RowIndex();
  private final List<Table<T>> stack = new ArrayList<>();
  private long stackedBytes;
  private int[] links = new int[0];
  private int mostRows = MOST_ROWS;
  private long lastStep = Long.MAX_VALUE;

  /** The bits of the bag that say whether a clause is satisfied yet, and so only ever get set. */
  private long flags;

  /** Those that the variable being eliminated sets by each of its values. */
  private long setByFalse;

  private long setByTrue;

  /** With {@code subtracts}, clauses in the bags go by inclusion and exclusion, not by flags. */
  BucketElimination(
      Bags bags, boolean subtracts, Arithmetic<T> arithmetic, Recycler<T> recycler, Budget budget) {
    this.bags = bags;
    this.subtracts = subtracts;
    this.arithmetic = arithmetic;
    this.recycler = recycler;
    this.budget = budget;
    prohibitions = new Prohibitions(bags, budget);
  }

  /** Whether {@link #count} ends within so many steps, and about so many rows in each table. */
  boolean staysWithin(long steps, long rows) {
    mostRows = (int) Math.min(MOST_ROWS, rows);
    lastStep = budget.spent() + steps;
    try {
      count();
      return true;
    } catch (Budget.TooLarge e) {
      return false;
    }
  }

  T count() {
    List<T> components = new ArrayList<>();
    for (int rank : bags.postorder()) {
      int first = stack.size();
      while (first > 0 && bags.parent(stack.get(first - 1).rank) == rank) {
        first--;
      }
      int mark = first < stack.size() ? stack.get(first).mark : recycler.mark();
      flags = subtracts ? 0 : bags.clauseBits(rank);
      Table<T> table = sumOut(rank, joinChildren(rank, first));
      if (table.size() == 0) {
        return arithmetic.zero();
      }
      while (stack.size() > first) {
        stackedBytes -= stack.remove(stack.size() - 1).bytes;
      }
      recycler.keepOnly(mark, table.values);
      if (table.scope == 0) {
        components.add(table.values.get(0));
      } else {
        table.rank = rank;
        table.mark = mark;
        table.bytes = requireMemory(table);
        stackedBytes += table.bytes;
        stack.add(table);
      }
    }
    return arithmetic.product(components);
  }

  /** The product of the tables on the stack from {@code first} on, or the vertex's own rows. */
  private Table<T> joinChildren(int rank, int first) {
    if (first == stack.size()) {
      prohibitions.load(rank, 0);
      long own = bags.bit(rank);
      Table<T> leaf = new Table<>(own, 2);
      put(leaf, 0, arithmetic.one(), false);
      if ((own & flags) == 0) {
        put(leaf, own, arithmetic.one(), false);
      }
      return leaf;
    }
    Table<T> heaviest = stack.get(first);
    for (int index = first + 1; index < stack.size(); index++) {
      if (bags.variablesBelow(stack.get(index).rank) > bags.variablesBelow(heaviest.rank)) {
        heaviest = stack.get(index);
      }
    }
    prohibitions.load(rank, heaviest.scope);
    if (first + 1 == stack.size()) {
      return heaviest;
    }
    List<Table<T>> others = new ArrayList<>(stack.subList(first, stack.size()));
    others.remove(heaviest);
    Table<T> joined = heaviest;
    for (Table<T> other : joinEqualScopes(others)) {
      long scope = joined.scope | other.scope;
      prohibitions.select(scope, joined.size() * Math.pow(2, Long.bitCount(scope ^ joined.scope)));
      joined = join(joined, other);
    }
    return joined;
  }

  /** Joins in pairs, round by round, so that many small children make a balanced product. */
  private List<Table<T>> joinEqualScopes(List<Table<T>> tables) {
    if (tables.size() == 1) {
      return tables;
    }
    tables.sort(Comparator.comparingLong(table -> table.scope));
    prohibitions.select(0, 0);
    List<Table<T>> round = tables;
    for (int before = 0; round.size() != before; ) {
      before = round.size();
      List<Table<T>> next = new ArrayList<>();
      for (int index = 0; index < before; ) {
        Table<T> table = round.get(index++);
        boolean paired = index < before && round.get(index).scope == table.scope;
        next.add(paired ? join(table, round.get(index++)) : table);
      }
      round = next;
    }
    return round;
  }

  /** A hash join on the shared variables. A flag is set if either side has set it. */
  private Table<T> join(Table<T> left, Table<T> right) {
    long shared = left.scope & right.scope & ~flags;
    boolean merges = (left.scope & right.scope & flags) != 0;
    int size = right.size();
    int[] chains = links(2 * size);
    input.reset(size);
    for (int index = 0; index < size; index++) {
      int head = size + input.number(right.rows[index] & shared);
      chains[index] = chains[head];
      chains[head] = index;
    }
    Table<T> joined = newTable(left.scope | right.scope, left.size(), merges);
    for (int index = 0; index < left.size(); index++) {
      int group = input.find(left.rows[index] & shared);
      int pairs = 0;
      for (int other = group < 0 ? -1 : chains[size + group]; other >= 0; other = chains[other]) {
        long row = left.rows[index] | right.rows[other];
        if (prohibitions.allow(row)) {
          T product = arithmetic.multiply(left.values.get(index), right.values.get(other));
          put(joined, row, product, merges);
        }
        pairs++;
      }
      budget.spend(1 + pairs * (1L + prohibitions.steps()));
      requireRows(0);
    }
    return joined;
  }

  /** Pairs the rows that differ in the vertex alone, and extends each pair to the whole bag. */
  private Table<T> sumOut(int rank, Table<T> table) {
    long own = bags.bit(rank);
    long scope = bags.scope(rank);
    long fresh = scope & ~table.scope & ~flags;
    double candidates = (double) table.size() * (1L << Long.bitCount(fresh));
    requireRows(candidates / MOST_DROPPED);
    readEdges(rank);
    prohibitions.select(scope | own, candidates);
    int[] pairs = links(2 * table.size());
    input.reset(table.size());
    for (int index = 0; index < table.size(); index++) {
      long row = table.rows[index];
      pairs[2 * input.number(row & ~own) + ((row & own) == 0 ? 0 : 1)] = index;
    }
    boolean isClause = bags.isClause(rank);
    T whenFalse = isClause ? arithmetic.one() : arithmetic.literal(-bags.variable(rank));
    T whenTrue = isClause ? arithmetic.one() : arithmetic.literal(bags.variable(rank));
    boolean merges = (setByFalse | setByTrue) != 0;
    Table<T> result = newTable(scope, table.size() + 2, merges);
    T zero = arithmetic.zero();
    for (int pair = 0; pair < input.size(); pair++) {
      T low = weighed(table, pairs[2 * pair], whenFalse);
      T high = weighed(table, pairs[2 * pair + 1], whenTrue);
      high = isClause && subtracts ? arithmetic.subtract(zero, high) : high;
      T both = null;
      long extension = 0;
      do {
        long row = input.row(pair) | extension;
        boolean hasLow = low != zero && prohibitions.allow(row);
        boolean hasHigh = high != zero && prohibitions.allow(row | own);
        if (hasLow && hasHigh && (row | setByFalse) == (row | setByTrue)) {
          both = both == null ? arithmetic.add(low, high) : both;
          put(result, row | setByFalse, both, merges);
        } else {
          put(result, row | setByFalse, hasLow ? low : zero, merges);
          put(result, row | setByTrue, hasHigh ? high : zero, merges);
        }
        budget.spend(2 + 2L * prohibitions.steps());
        extension = (extension - fresh) & fresh;
      } while (extension != 0);
    }
    return result;
  }

  private T weighed(Table<T> table, int index, T weight) {
    return index < 0 ? arithmetic.zero() : arithmetic.multiply(weight, table.values.get(index));
  }

  /** Turns the vertex's edges in the incidence graph into prohibitions, or into flags to set. */
  private void readEdges(int rank) {
    long own = bags.bit(rank);
    long mask = own;
    long negative = 0;
    for (int edge = bags.edgeStart(rank); edge < bags.edgeStart(rank + 1); edge++) {
      long other = bags.bit(bags.edgeEnd(edge));
      mask |= other;
      negative |= bags.isNegativeEdge(edge) ? other : 0;
      if (subtracts) {
        long clause = bags.isClause(rank) ? own : other;
        prohibitions.add(own | other, bags.isNegativeEdge(edge) ? clause : own | other);
      }
    }
    boolean setsFlags = !subtracts && !bags.isClause(rank);
    setByFalse = setsFlags ? negative : 0;
    setByTrue = setsFlags ? mask & ~own & ~negative : 0;
    if ((own & flags) != 0) {
      prohibitions.add(mask, negative);
    }
  }

  /** Scratch space, filled with -1. */
  private int[] links(int length) {
    if (links.length < length) {
      links = new int[length + length / 4];
    }
    Arrays.fill(links, 0, length, -1);
    return links;
  }

  private Table<T> newTable(long scope, int expected, boolean merges) {
    if (merges) {
      output.reset(expected);
    }
    return new Table<>(scope, expected);
  }

  /** Adds a value to a row, which can be in the table already only if it {@code merges}. */
  private void put(Table<T> table, long row, T value, boolean merges) {
    if (arithmetic.isZero(value)) {
      return;
    }
    int size = table.size();
    int index = merges ? output.number(row) : size;
    if (index < size) {
      table.values.set(index, arithmetic.add(table.values.get(index), value));
      return;
    }
    if (size == table.rows.length) {
      requireMemory(table);
      table.rows = Arrays.copyOf(table.rows, size + size / 2 + 2);
    }
    table.rows[size] = row;
    table.values.add(value);
  }

  /** The table's bytes, judged by one value. Twice as many must fit beside the stack. */
  private long requireMemory(Table<T> table) {
    int size = table.size();
    long bytes = size * (BYTES_PER_ROW + arithmetic.bytes(table.values.get(size / 2)));
    budget.requireMemory(stackedBytes + 2 * bytes, "a bag's table");
    requireRows(size);
    return bytes;
  }

  private void requireRows(double rows) {
    if (rows > mostRows || (lastStep < Long.MAX_VALUE && budget.spent() > lastStep)) {
      throw new Budget.TooLarge("a bag's table is past the limit of " + mostRows + " rows");
    }
  }
}
