package org.branchwise.features;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The features straight from the definitions of docs/features.md, slowly, for small formulas. */
final class Definitions {
  private final List<int[]> clauses;
  private final int highest;
  private final Map<String, Double> features = new LinkedHashMap<>();

  Definitions(List<int[]> clauses) {
    this.clauses = clauses;
    this.highest = literals().map(Math::abs).max().orElse(0);
  }

  Map<String, Double> features() {
    Predicate<int[]> horn = clause -> count(clause, literal -> literal > 0) <= 1;
    Predicate<int[]> inverseHorn = clause -> count(clause, literal -> literal < 0) <= 1;
    put("clauses", clauses.size());
    put("variables", highest);
    put("bytes", 2 * clauses.size() + literals().map(Definitions::bytes).sum());
    put("ccs", components());
    for (int length = 1; length <= 9; length++) {
      int wanted = length;
      putClauses("cls" + length, clause -> clause.length == wanted);
    }
    putClauses("cls10p", clause -> clause.length >= 10);
    putClauses("horn", horn);
    putClauses("invhorn", inverseHorn);
    putClauses("positive", clause -> count(clause, literal -> literal < 0) == 0);
    putClauses("negative", clause -> count(clause, literal -> literal > 0) == 0);
    describe("hornvars", perVariable(clause -> horn.test(clause) ? 1 : 0));
    describe("invhornvars", perVariable(clause -> inverseHorn.test(clause) ? 1 : 0));
    describe(
        "balancecls",
        clauses.stream()
            .filter(clause -> clause.length > 0)
            .mapToDouble(c -> balance(count(c, l -> l > 0), count(c, l -> l < 0))));
    describe(
        "balancevars",
        IntStream.range(1, highest)
            .filter(variable -> degree(variable) > 0)
            .mapToDouble(variable -> balance(occurrences(variable), occurrences(-variable))));
    describe("vcg_vdegree", perVariable(clause -> 1));
    describe("vcg_cdegree", clauses.stream().mapToDouble(clause -> clause.length));
    describe("vg_degree", perVariable(clause -> clause.length));
    describe(
        "cg_degree",
        clauses.stream().mapToDouble(c -> Arrays.stream(c).mapToLong(this::degree).sum()));
    return features;
  }

  String isohash() throws NoSuchAlgorithmException {
    String text =
        IntStream.rangeClosed(1, highest)
            .filter(variable -> degree(variable) > 0)
            .mapToObj(v -> List.of(occurrences(v), occurrences(-v)).stream().sorted().toList())
            .sorted(
                Comparator.<List<Long>, Long>comparing(pair -> pair.get(0))
                    .thenComparing(pair -> pair.get(1)))
            .map(pair -> pair.get(0) + " " + pair.get(1) + " ")
            .collect(Collectors.joining());
    return HexFormat.of()
        .formatHex(MessageDigest.getInstance("MD5").digest(text.getBytes(US_ASCII)));
  }

  private static int bytes(int literal) {
    return (literal < 0 ? 2 : 1) + (int) Math.ceil(Math.log10(Math.abs(literal)));
  }

  private int components() {
    List<Set<Integer>> parts = new ArrayList<>();
    IntStream.rangeClosed(1, highest).forEach(variable -> parts.add(Set.of(variable)));
    for (int[] clause : clauses) {
      List<Set<Integer>> met =
          parts.stream()
              .filter(part -> count(clause, l -> part.contains(Math.abs(l))) > 0)
              .toList();
      Set<Integer> joined = new HashSet<>();
      met.forEach(joined::addAll);
      if (parts.removeAll(met)) {
        parts.add(joined);
      }
    }
    return parts.size();
  }

  private void describe(String name, DoubleStream numbers) {
    double[] sorted = numbers.sorted().toArray();
    double mean = Arrays.stream(sorted).average().orElse(0);
    put(name + "_mean", mean);
    put(
        name + "_variance",
        Arrays.stream(sorted).map(x -> Math.pow(x - mean, 2)).average().orElse(0));
    put(name + "_min", Arrays.stream(sorted).min().orElse(0));
    put(name + "_max", Arrays.stream(sorted).max().orElse(0));
    Map<Long, Integer> bins = new HashMap<>();
    for (double value : sorted) {
      long bin = Math.round(1000 * value);
      boolean adds = !name.startsWith("balance") || bins.containsKey((long) value);
      bins.put(bin, adds ? bins.getOrDefault(bin, 0) + 1 : 1);
    }
    double entropy =
        bins.values().stream()
            .mapToDouble(size -> (double) size / sorted.length)
            .map(share -> -share * Math.log(share))
            .sum();
    put(name + "_entropy", bins.size() < 2 ? 0 : entropy / Math.log(bins.size()));
  }

  /** For each variable up to the highest, the sum over its occurrences of the clause's weight. */
  private DoubleStream perVariable(ToLongFunction<int[]> weight) {
    return IntStream.rangeClosed(1, highest)
        .mapToDouble(
            variable ->
                clauses.stream()
                    .mapToLong(c -> weight.applyAsLong(c) * count(c, l -> Math.abs(l) == variable))
                    .sum());
  }

  private void putClauses(String name, Predicate<int[]> test) {
    put(name, (double) clauses.stream().filter(test).count());
  }

  private void put(String name, double value) {
    features.put(name, value);
  }

  private IntStream literals() {
    return clauses.stream().flatMapToInt(Arrays::stream);
  }

  private long occurrences(int literal) {
    return literals().filter(each -> each == literal).count();
  }

  private long degree(int literal) {
    return occurrences(literal) + occurrences(-literal);
  }

  private static long count(int[] clause, IntPredicate test) {
    return Arrays.stream(clause).filter(test).count();
  }

  private static double balance(long one, long other) {
    return (double) Math.min(one, other) / (double) Math.max(one, other);
  }
}
