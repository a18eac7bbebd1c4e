package org.branchwise.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.branchwise.formula.Formula;

/**
 * Seeded formulas composed of simple shapes, for the search for slow cases.
 *
 * <p>A name is a base followed by changes, as in {@code grid_6.modes_4.cover}. A number after an
 * underscore is the part's parameter. A hyphen joins two such names by one binary clause. A base is
 * one of {@link #NARROW}, one of {@link #DENSE}, or a {@link Family}.
 */
public final class Composition {
  /** Bases of small incidence treewidth. Every change keeps it small. */
  public static final List<String> NARROW =
      List.of(
          "chain",
          "ring",
          "star",
          "windows_8",
          "spans_4",
          "grid_2",
          "grid_4",
          "counter",
          "exactly_one",
          "dumbbell",
          "binary_tree",
          "triangles",
          "comb",
          "clash");

  /** Beta-acyclic bases whose width grows. */
  public static final List<String> DENSE =
      List.of("dense_intervals", "halves", "prefixes", "long_spans", "nested", "hn", "biclique");

  public static final List<String> CHANGES =
      List.of(
          "cover", "half", "modes_3", "hub", "twins_2", "own", "units", "bells", "closed", "tails",
          "copies");

  private final Random random;
  private final List<int[]> clauses = new ArrayList<>();
  private int variables;

  private Composition(Random random) {
    this.random = random;
  }

  /** A shuffled formula of about so many literals. */
  public static Formula generate(String name, int literals, long seed) {
    return Shuffle.of(generateInOrder(name, literals, seed), new Random(seed));
  }

  public static Formula generateInOrder(String name, int literals, long seed) {
    int probe = Math.min(literals, 20_000);
    double growth = Math.max(1, (double) build(name, probe, seed).literalCount() / probe);
    return build(name, (int) (literals / growth), seed);
  }

  /** A name of one or two of the bases, each with up to three changes. */
  public static String randomName(List<String> bases, Random random) {
    StringBuilder name = new StringBuilder(bases.get(random.nextInt(bases.size())));
    for (int changes = random.nextInt(4); changes > 0; changes--) {
      String change = "." + CHANGES.get(random.nextInt(CHANGES.size()));
      name.append(name.indexOf(change) < 0 ? change : "");
    }
    return random.nextInt(5) > 0 ? name.toString() : name + "-" + randomName(bases, random);
  }

  private static Formula build(String name, int literals, long seed) {
    Composition whole = new Composition(new Random(seed));
    String[] terms = name.split("-");
    for (String term : terms) {
      int joint = whole.variables;
      whole.append(whole.term(List.of(term.split("\\.")), literals / terms.length));
      if (joint > 0) {
        whole.add(joint, joint + 1);
      }
    }
    Formula.Builder builder = new Formula.Builder();
    whole.clauses.forEach(builder::addClause);
    return builder.build(0);
  }

  private Composition term(List<String> parts, int literals) {
    String last = parts.get(parts.size() - 1);
    List<String> before = parts.subList(0, parts.size() - 1);
    Composition result = new Composition(random);
    int number = last.matches(".*_\\d+") ? Integer.parseInt(last.replaceAll(".*_", "")) : 3;
    String word = last.replaceAll("_\\d+$", "");
    if (before.isEmpty()) {
      result.base(word, number, Math.max(64, literals));
    } else if (word.equals("copies")) {
      int copies = (int) Math.cbrt(literals) + 1;
      for (int i = 0; i < copies; i++) {
        result.append(term(before, literals / copies));
      }
    } else {
      result.append(term(before, literals));
      result.change(word, number);
    }
    return result;
  }

  private void base(String word, int k, int size) {
    switch (word) {
      case "windows" -> repeat(size / k, i -> range(i, i + k - 1));
      case "spans" -> repeat(2 * size / (k + 2), i -> signed(range(i, i + between(1, k - 1))));
      case "grid" -> grid(k, size / (4 * k - 2) + 2);
      case "counter" -> counter(size / 6);
      case "exactly_one" -> {
        counter(size / 7);
        add(range(1, size / 7));
      }
      case "dumbbell" -> {
        base("chain", k, size);
        change("bells", k);
      }
      case "binary_tree" -> repeat(size / 2, i -> new int[] {(i + 1) / 2, i + 1});
      case "triangles" -> {
        base("chain", k, 2 * size / 3);
        repeat(variables / 2 - 1, i -> new int[] {2 * i - 1, 2 * i + 1});
      }
      case "dense_intervals" -> repeat(size / 29, i -> signed(interval(between(1, 42), 18, 60)));
      case "long_spans" -> {
        int n = (int) Math.sqrt(3.0 * size);
        repeat(n, i -> signed(interval(between(1, n - 1), 1, n)));
      }
      case "prefixes" -> repeat((int) Math.sqrt(2.0 * size), i -> signed(range(1, i)));
      case "halves" -> halves(1, size / (int) (Math.log(size) / Math.log(2) - 3));
      default -> {
        Family family =
            Family.named(word).orElseThrow(() -> new IllegalArgumentException("no shape " + word));
        Formula formula = family.generateInOrder(size, random.nextInt());
        repeat(formula.clauseCount(), i -> formula.clause(i - 1));
      }
    }
  }

  private void change(String word, int k) {
    int n = variables;
    switch (word) {
      case "cover" -> add(IntStream.rangeClosed(1, n).map(v -> -v).toArray());
      case "half" -> add(signed(IntStream.rangeClosed(1, n).filter(v -> v % 2 == 1).toArray()));
      case "modes" -> {
        clauses.replaceAll(clause -> both(clause, signed(range(n + 1, n + k))));
        variables += k;
      }
      case "hub" -> repeat(n, v -> new int[] {v, n + 1});
      case "twins" -> {
        clauses.replaceAll(
            clause ->
                IntStream.of(clause)
                    .flatMap(x -> IntStream.range(0, k).map(i -> x + Integer.signum(x) * i * n))
                    .toArray());
        variables *= k;
      }
      case "own" -> clauses.replaceAll(clause -> both(clause, new int[] {++variables}));
      case "units" -> repeat(n / 16, i -> new int[] {16 * i});
      case "bells" -> {
        bell(1);
        bell(n);
      }
      case "closed" -> add(1, n);
      case "tails" -> repeat(n, v -> new int[] {v, n + v});
      default -> throw new IllegalArgumentException("no change " + word);
    }
  }

  private void grid(int rows, int columns) {
    for (int cell = 1; cell <= rows * columns; cell++) {
      if (cell > rows) {
        add(cell - rows, cell);
      }
      if (cell % rows != 0) {
        add(cell, cell + 1);
      }
    }
  }

  /** At most one of the first n variables; variable n + i says that one of the first i is true. */
  private void counter(int n) {
    for (int i = 1; i <= n; i++) {
      add(-i, n + i);
      if (i > 1) {
        add(-(n + i - 1), n + i);
        add(-(n + i - 1), -i);
      }
    }
  }

  private void halves(int first, int last) {
    if (first < last) {
      add(signed(range(first, last)));
      halves(first, (first + last) / 2);
      halves((first + last) / 2 + 1, last);
    }
  }

  /** A triangle at a variable. */
  private void bell(int variable) {
    int n = variables;
    add(variable, n + 1);
    add(n + 1, n + 2);
    add(n + 2, variable);
  }

  private void append(Composition other) {
    int offset = variables;
    for (int[] clause : other.clauses) {
      for (int i = 0; i < clause.length; i++) {
        clause[i] += Integer.signum(clause[i]) * offset;
      }
      add(clause);
    }
  }

  private void repeat(int times, IntFunction<int[]> clause) {
    for (int i = 1; i <= times; i++) {
      add(clause.apply(i));
    }
  }

  private void add(int... clause) {
    clauses.add(clause);
    for (int literal : clause) {
      variables = Math.max(variables, Math.abs(literal));
    }
  }

  private int[] interval(int first, int leastSpan, int limit) {
    return range(first, between(first + leastSpan, limit));
  }

  private int between(int least, int most) {
    return least + random.nextInt(most - least + 1);
  }

  private int[] signed(int[] clause) {
    return IntStream.of(clause).map(v -> random.nextBoolean() ? v : -v).toArray();
  }

  private static int[] range(int first, int last) {
    return IntStream.rangeClosed(first, last).toArray();
  }

  private static int[] both(int[] one, int[] other) {
    return IntStream.concat(IntStream.of(one), IntStream.of(other)).toArray();
  }
}
