package org.branchwise.dimacs;

import java.io.IOException;
import java.util.Locale;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.Problem;
import org.branchwise.formula.Problem.Multiplier;
import org.branchwise.formula.Projection;
import org.branchwise.formula.Rational;
import org.branchwise.formula.Weights;
import org.jspecify.annotations.Nullable;

/**
 * The comments and extra lines that say what a file asks for: its type, weights, projection and
 * multiplier. A line that is malformed, or at odds with another, puts the answer in doubt; the
 * clauses, and so the classes and the number of models, stand regardless.
 */
final class Directives {
  private final Text text;
  private final Remarks remarks;
  private final Budget budget;
  private final WeightLines weights;
  private final ShowLines shown;

  /** The variables of {@code c p optshow}: a hint, whose faults are of no concern. */
  private final ShowLines optional;

  /** Null where names are not wanted. */
  private final @Nullable NameLines names;

  private boolean shifted;
  private boolean mentionsMaxSat;
  private Problem.@Nullable Type declaredType;
  private @Nullable Multiplier multiplier;

  Directives(Text text, Remarks remarks, @Nullable NameLines names, Budget budget) {
    this.names = names;
    this.text = text;
    this.remarks = remarks;
    this.budget = budget;
    this.weights = new WeightLines(text, remarks, budget);
    this.shown = new ShowLines(text, remarks, budget);
    this.optional = new ShowLines(text, new Remarks(), budget);
  }

  /** Reads a comment, from after its {@code c} to the end of the line. */
  void readComment() throws IOException {
    int next = text.peek();
    if (next == ' ' && "ptiwmsPTIWMS".indexOf(text.skipBlanks()) >= 0) {
      readDirective(keyword());
    } else if ("rpiRPI".indexOf(next) >= 0) {
      readGlued(keyword());
    } else if (names != null && next == ' ' && text.peek() >= '0' && text.peek() <= '9') {
      names.read();
    }
    text.skipLine();
  }

  /**
   * Reads a line that starts with {@code w}, {@code vp} or {@code cr}, given its first two words.
   */
  void readExtraLine(String keyword, String first) throws IOException {
    if (keyword.equalsIgnoreCase("w")) {
      weights.readWLine(first);
    } else {
      shown.read(first);
    }
    text.skipLine();
  }

  private void readDirective(String keyword) throws IOException {
    switch (keyword) {
      case "p" -> readCompetitionDirective(keyword());
      case "t" -> readType(keyword());
      case "ind", "weights" -> readList(keyword, text.word());
      case "must" -> readDemand(text.word());
      case "max" -> {
        if (isListOfNumbers()) {
          doubt("directive", "'c max' asks for the greatest of several counts (Max#SAT)");
        }
      }
      case "standardized", "standarized" -> mentionsMaxSat |= keyword().equals("maxsat");
      default -> {}
    }
  }

  /** These two words also open sentences, so they are directives only before a number. */
  private void readList(String keyword, String first) throws IOException {
    if (!Numbers.startsLikeOne(first)) {
      return;
    }
    if (keyword.equals("ind")) {
      shown.read(first);
    } else {
      weights.readList(first);
    }
  }

  private void readCompetitionDirective(String keyword) throws IOException {
    switch (keyword) {
      case "weight" -> weights.readCompetitionLine();
      case "show" -> shown.read(text.word());
      case "optshow" -> optional.read(text.word());
      case "distribution", "indicator", "semirings", "quantify", "transform" ->
          doubt("directive", "'c p " + keyword + "' changes the question and is not supported");
      case "exist", "auxilliary", "auxiliary", "cnf", "wcnf", "edge" -> {}
      default -> {
        if (keyword.matches("[a-z][\\w-]*") && endsWithZero()) {
          remarks.warnOfEach(
              "unknown directive",
              keyword,
              text.atLine(
                  "the directive " + Text.quoted("c p " + keyword) + " is not known; ignored"));
        }
      }
    }
  }

  /** A word that follows the {@code c} without a blank. Only {@code cr} is meant to. */
  private void readGlued(String word) throws IOException {
    String first = word.matches("r|p|ind") ? keyword() : "";
    if (word.equals("r") && Numbers.startsLikeOne(first)) {
      shown.read(first);
    } else if (word.equals("p") ? first.matches("show|weight") : Numbers.startsLikeOne(first)) {
      doubt("glued", "'c" + word + "' is a directive to some counters and a comment to others");
    }
  }

  /** Reads what follows {@code c MUST}. In capitals that is no prose, whatever it asks for. */
  private void readDemand(String spelled) throws IOException {
    String verb = spelled.toLowerCase(Locale.ROOT);
    String next = text.word();
    if (next.equalsIgnoreCase("by") && verb.matches("mul?tiply|shift")) {
      boolean shift = verb.equals("shift");
      if (multiplier != null && shift != shifted) {
        doubt("multiplier", "the file asks both to shift and to multiply the count");
      }
      shifted = shift;
      readMultiplier((shift ? "2**" : "") + text.word());
    } else if (next.equals("BY") && spelled.matches("[A-Z]+")) {
      doubt("directive", Text.quoted("c MUST " + spelled + " BY") + " is not supported");
    }
  }

  /** Whether the rest of the line is whole numbers, the last of them 0. */
  private boolean isListOfNumbers() throws IOException {
    String last = "";
    String word = text.word();
    for (; Numbers.integer(word) != Numbers.NOT_AN_INTEGER; word = text.word()) {
      last = word;
    }
    return word.isEmpty() && last.equals("0");
  }

  private boolean endsWithZero() throws IOException {
    String last = "";
    for (String word = text.word(); !word.isEmpty(); word = text.word()) {
      last = word;
    }
    return last.equals("0");
  }

  private void readType(String name) {
    Problem.Type type =
        switch (name) {
          case "mc" -> Problem.Type.MC;
          case "wmc" -> Problem.Type.WMC;
          case "pmc" -> Problem.Type.PMC;
          case "pwmc", "wpmc" -> Problem.Type.PWMC;
          default -> null;
        };
    if (type == null) {
      if (name.matches("[a-z]{0,3}mc(-.*)?")) {
        doubt("type", "the problem type " + Text.quoted(name) + " is not supported");
      }
    } else if (declaredType != null && declaredType != type) {
      doubt("type", "a second 'c t' line names another problem type");
    } else {
      declaredType = type;
    }
  }

  private void readMultiplier(String word) throws IOException {
    Multiplier value = multiplierOf(word);
    String closing = text.word();
    if (value == null || !(closing.isEmpty() || closing.equals("0")) || !text.atLineEnd()) {
      doubt(
          "multiplier",
          "expected one multiplier such as 1024 or 2**10, within 100,000 digits, at "
              + Text.quoted(word));
    } else if (multiplier == null || multiplier.equals(Multiplier.ONE)) {
      multiplier = value;
    } else if (!value.equals(Multiplier.ONE)) {
      doubt("multiplier", "a second multiplier may replace the first or multiply it");
    }
  }

  private @Nullable Multiplier multiplierOf(String word) {
    budget.check();
    if (word.startsWith("2**") || word.startsWith("2^")) {
      long power = Numbers.integer(word.substring(word.startsWith("2^") ? 2 : 3));
      return power < 0 ? null : new Multiplier(Rational.ONE, power);
    }
    Rational factor = Numbers.rational(word);
    return factor == null ? null : new Multiplier(factor, 0);
  }

  private String keyword() throws IOException {
    return text.word().toLowerCase(Locale.ROOT);
  }

  private void doubt(String kind, String message) {
    remarks.doubt(kind, text.atLine(message));
  }

  /** Whether any line shows that the file is meant for a model counter. */
  boolean asksForCount() {
    return declaredType != null || weights.present() || shown.present() || multiplier != null;
  }

  /** Whether the file has the banner of the MaxSAT Evaluation's instances. */
  boolean mentionsMaxSat() {
    return mentionsMaxSat;
  }

  /** What the whole file asks about its formula. */
  Problem resolve(@Nullable Header header, Formula formula) {
    Problem.Type declared = declaredType == null ? Problem.Type.MC : declaredType;
    boolean weighted =
        declared.isWeighted() || weights.present() || (header != null && header.weighted());
    boolean projected =
        declared.isProjected() || shown.present() || (header != null && header.projected());
    if (declaredType != null && !declared.isWeighted() && weights.present()) {
      remarks.doubt("type", "the 'c t' line asks for no weights, yet the file has weight lines");
    }
    int variables = formula.variableCount();
    Projection projection = shown.present() ? shown.resolve(variables) : null;
    if (projected && projection == null && variables > 0) {
      remarks.doubt("show", "the count is projected, but no line says on which variables");
    }
    Weights resolved = weighted ? weights.resolve(header, variables, projection) : null;
    if (resolved != null && projection != null) {
      checkOptionalWeights(resolved, projection, variables);
    }
    Multiplier stated = multiplier == null ? Multiplier.ONE : multiplier;
    return new Problem(
        formula,
        Problem.Type.of(weighted, projected),
        remarks.answerable() ? resolved : null,
        !projected || (projection == null ? 0 : projection.size()) == variables,
        new Multiplier(weights.withFactor(stated.factor()), stated.powerOfTwo()),
        remarks.answerable(),
        projection,
        weights.unweighed());
  }

  /** Ganak counts the weights of the optional variables, and other counters do not. */
  private void checkOptionalWeights(Weights resolved, Projection projection, int variables) {
    for (int variable : optional.resolve(variables).variables()) {
      if (!projection.shows(variable) && !resolved.of(variable).equals(Weights.NONE.fallback())) {
        remarks.doubt(
            "optshow", "variable " + variable + " has weights, but is only in 'c p optshow'");
      }
    }
  }
}
