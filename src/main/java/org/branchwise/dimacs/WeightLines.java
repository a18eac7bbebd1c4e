package org.branchwise.dimacs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Projection;
import org.branchwise.formula.Rational;
import org.branchwise.formula.Weights;
import org.branchwise.formula.Weights.Pair;
import org.jspecify.annotations.Nullable;

/**
 * Collects weights in every dialect. What a line means depends on the header and on the other
 * lines, so they are resolved at the end of the file.
 */
final class WeightLines {
  private static final int LONGEST_WEIGHT = 10_000;
  private static final int REMEMBERED_SPELLINGS = 4096;
  private static final int BYTES_PER_WEIGHT = 320;
  private static final Pair ONES = Weights.NONE.fallback();
  private static final Pair HALVES = new Pair(Rational.of(1, 2), Rational.of(1, 2));
  private static final Rational CACHET_UNWEIGHTED = Rational.of(-1, 1);

  private final Text text;
  private final Remarks remarks;
  private final Budget budget;
  private final Map<Integer, Rational> competition = new HashMap<>();
  private final Map<Integer, Rational> wLines = new HashMap<>();
  private final List<Rational> listed = new ArrayList<>();
  private final Map<String, Rational> spellings = new HashMap<>();
  private final List<Integer> unweighed = new ArrayList<>();
  private @Nullable Projection projection;
  private Rational factor = Rational.ONE;
  private boolean present;
  private long bytes;

  WeightLines(Text text, Remarks remarks, Budget budget) {
    this.text = text;
    this.remarks = remarks;
    this.budget = budget;
  }

  /** Whether the file has a weight line, usable or not. */
  boolean present() {
    return present;
  }

  /** Reads what follows {@code c p weight}. */
  void readCompetitionLine() throws IOException {
    if (!readLine(text.word(), competition) && remarks.answerable()) {
      remarks.warn("open weight", text.atLine("a weight line has no closing 0; read as it stands"));
    }
  }

  /** Reads a line {@code w LITERAL WEIGHT}, from its literal on. */
  void readWLine(String literal) throws IOException {
    readLine(literal, wLines);
  }

  /** Reads miniC2D's {@code c weights}, from its first weight on. */
  void readList(String first) throws IOException {
    present = true;
    for (String word = first; !word.isEmpty(); word = text.word()) {
      Rational weight = weightOf(word);
      if (weight == null) {
        return;
      }
      listed.add(weight);
      account(weight);
    }
  }

  /** Returns whether the line has a closing 0. */
  private boolean readLine(String literalWord, Map<Integer, Rational> weights) throws IOException {
    present = true;
    long literal = Numbers.integer(literalWord);
    if (literal == 0 || literal < -Integer.MAX_VALUE || literal > Integer.MAX_VALUE) {
      doubt("expected the literal of a weight but found " + Text.quoted(literalWord));
      return false;
    }
    Rational weight = weightOf(text.word());
    String closing = text.word();
    boolean closed = closing.equals("0");
    String extra = closed ? text.word() : closing;
    if (!extra.isEmpty() && !extra.equals("c")) {
      doubt("found " + Text.quoted(extra) + " after a weight (complex weights are not supported)");
    } else if (weight != null) {
      Rational earlier = weights.putIfAbsent((int) literal, weight);
      if (earlier == null) {
        account(weight);
      } else if (!earlier.equals(weight)) {
        doubt("literal " + literal + " is given two different weights");
      }
    }
    return closed;
  }

  private @Nullable Rational weightOf(String word) {
    Rational weight = spellings.get(word);
    if (weight != null) {
      return weight;
    }
    budget.check();
    weight = word.length() > LONGEST_WEIGHT ? null : Numbers.rational(word);
    if (weight == null) {
      doubt(
          Numbers.startsLikeOne(word) && word.matches("[-+.eE\\d]*[ij]")
              ? "complex weights such as " + Text.quoted(word) + " are not supported"
              : "expected a weight such as 0.25, 2.5e-1 or 1/4, within 10,000 characters and an"
                  + " exponent of 100,000, but found "
                  + Text.quoted(word));
    } else if (spellings.size() < REMEMBERED_SPELLINGS && word.length() < 32 && isShort(weight)) {
      spellings.put(word, weight);
    }
    return weight;
  }

  private static boolean isShort(Rational weight) {
    return weight.numerator().bitLength() + weight.denominator().bitLength() < 1024;
  }

  private void account(Rational weight) {
    long bits = (long) weight.numerator().bitLength() + weight.denominator().bitLength();
    bytes += BYTES_PER_WEIGHT + bits / 4;
    budget.requireMemory(bytes, "reading the weights");
    text.markContent();
  }

  private void doubt(String message) {
    remarks.doubt("weight line", text.atLine(message));
  }

  /** The weights of a formula's variables. They mean nothing if a doubt has been noted. */
  Weights resolve(@Nullable Header header, int variables, @Nullable Projection shown) {
    projection = shown;
    List<Weights> dialects = new ArrayList<>();
    if (!competition.isEmpty()) {
      dialects.add(paired(competition, variables, this::complement));
    }
    if (!wLines.isEmpty()) {
      dialects.add(ofWLines(header, variables));
    }
    if (!listed.isEmpty()) {
      dialects.add(ofList(variables));
    }
    if (dialects.stream().anyMatch(dialect -> !dialect.equals(dialects.get(0)))) {
      remarks.doubt("dialects", "the file gives weights in two dialects, and they differ");
    }
    return dialects.isEmpty() ? Weights.NONE : dialects.get(0);
  }

  /** The literals without a weight that could be inferred; good once the weights are resolved. */
  List<Integer> unweighed() {
    return unweighed.stream().sorted().toList();
  }

  /** A multiplier times the factor of the resolved weights. */
  Rational withFactor(Rational multiplier) {
    return factor.equals(Rational.ONE)
        ? multiplier
        : new Rational(
            multiplier.numerator().multiply(factor.numerator()),
            multiplier.denominator().multiply(factor.denominator()));
  }

  private Weights ofWLines(@Nullable Header header, int variables) {
    boolean of2020 = header != null && (header.weighted() || header.projected());
    // With a weight for every literal, no dialect has anything to fill in.
    if (of2020 || wLines.size() == 2L * variables) {
      return paired(wLines, variables, (literal, weight) -> Rational.ONE);
    }
    if (header != null && wLines.keySet().stream().anyMatch(literal -> literal < 0)) {
      return ofLiterals(variables);
    }
    if (header == null) {
      remarks.doubt("dialect", "without a header, the 'w' lines may be Cachet's or those of 2020");
    }
    return ofCachet(variables);
  }

  /**
   * Pairs literals up. The rule gives a missing weight from the opposite literal and its weight.
   */
  private Weights paired(
      Map<Integer, Rational> weights, int variables, BiFunction<Integer, Rational, Rational> rule) {
    Map<Integer, Pair> pairs = new HashMap<>();
    weights.forEach(
        (literal, weight) -> {
          checkVariable(literal, variables);
          Rational opposite = weights.get(-literal);
          if (opposite == null) {
            opposite = rule.apply(literal, weight);
          }
          pairs.put(
              Math.abs(literal),
              literal > 0 ? new Pair(weight, opposite) : new Pair(opposite, weight));
        });
    return new Weights(pairs, ONES);
  }

  private Rational complement(int literal, Rational weight) {
    budget.check();
    Rational complement = weight.complement();
    return weight.signum() > 0 && complement.signum() > 0 ? complement : unknown(literal, weight);
  }

  /** Any value will do, since there is an answer only if no model uses it. */
  private Rational unknown(int literal, Rational weight) {
    if (isShown(Math.abs(literal))) {
      unweighed.add(-literal);
    }
    return weight;
  }

  /** WAPS: each literal has its own line, and a lone positive one is a probability. */
  private Weights ofLiterals(int variables) {
    Weights given =
        paired(
            wLines,
            variables,
            (literal, weight) ->
                literal > 0 ? complement(literal, weight) : unknown(literal, weight));
    return new Weights(given.byVariable(), HALVES);
  }

  private boolean isShown(int variable) {
    return projection == null || projection.shows(variable);
  }

  private Weights ofCachet(int variables) {
    Map<Integer, Pair> pairs = new HashMap<>();
    wLines.forEach(
        (variable, weight) -> {
          budget.check();
          checkVariable(variable, variables);
          Pair pair =
              weight.equals(CACHET_UNWEIGHTED) ? ONES : new Pair(weight, weight.complement());
          boolean negative = pair.positive().signum() < 0 || pair.negative().signum() < 0;
          if (variable < 0 || (negative && isShown(variable))) {
            remarks.doubt(
                "cachet",
                "the line 'w "
                    + variable
                    + "' does not give a variable its probability or -1, as Cachet's dialect under"
                    + " 'p cnf' does; weights of literals need 'p wcnf' or 'c p weight'");
          }
          pairs.put(Math.abs(variable), pair);
        });
    return new Weights(pairs, HALVES);
  }

  private Weights ofList(int variables) {
    if (listed.size() == 2L * variables + 1) {
      factor = listed.get(listed.size() - 1);
      if (factor.signum() == 0) {
        remarks.doubt("list", "the 0 that ends 'c weights' may be a factor, or close the line");
      }
    } else if (listed.size() != 2L * variables) {
      remarks.doubt(
          "list",
          "'c weights' lists " + listed.size() + " weights for " + 2L * variables + " literals");
    }
    Map<Integer, Pair> pairs = new HashMap<>();
    for (int i = 0; i + 1 < listed.size(); i += 2) {
      pairs.put(i / 2 + 1, new Pair(listed.get(i), listed.get(i + 1)));
    }
    return new Weights(pairs, ONES);
  }

  private void checkVariable(int literal, int variables) {
    if (Math.abs(literal) > variables) {
      remarks.doubt(
          "weight range",
          "literal " + literal + " has a weight, but the last variable is " + variables);
    }
  }
}
