package org.branchwise.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.branchwise.generate.Family;
import picocli.CommandLine.Option;

/** The options that the tables share. */
final class Settings {
  private static final String FORMULA_NAME = "(?i).*\\.\\w*(cnf|dimacs)(\\.(gz|bz2|xz|lzma|zst))?";

  /** The families of the manual's tables; the others are harder shapes and variants. */
  private static final String TWELVE =
      "chain,star,biclique,fan,windows,wide,comb,clash,tree,intervals,ring,covered";

  @Option(
      names = "--families",
      split = ",",
      paramLabel = "FAMILY",
      description = "Families of 'branchwise generate', or all (default: the usual twelve).")
  private List<String> families = List.of(TWELVE.split(","));

  @Option(
      names = "--generator",
      paramLabel = "COMMAND",
      description = "Take the twelve families from the output of 'COMMAND FAMILY LITERALS SEED'.")
  String generator;

  @Option(
      names = "--shapes",
      split = ",",
      paramLabel = "SHAPE",
      description =
          "Names that Composition or the shape generator knows (default: twelve of them).")
  List<String> shapes =
      List.of(
          "exactly_one",
          "counter",
          "dumbbell",
          "dumbbell.cover",
          "spans_4.modes_6",
          "spans_4.modes_16",
          "spans_4.modes_6.bells",
          "windows_8.cover",
          "dense_intervals",
          "grid_2",
          "grid_6",
          "ring.hub");

  @Option(
      names = "--shape-generator",
      paramLabel = "COMMAND",
      description = "Take the shapes from the output of 'COMMAND SHAPE LITERALS SEED'.")
  String shapeGenerator;

  @Option(
      names = "--largest",
      paramLabel = "EXPONENT",
      description = "Classify shapes of up to 10^EXPONENT literals (default: ${DEFAULT-VALUE}).")
  int largest = 7;

  @Option(
      names = "--dense",
      split = ",",
      paramLabel = "FAMILY",
      description =
          "Names that DenseFamily or the dense generator knows (default: ${DEFAULT-VALUE}).")
  List<String> denseFamilies = List.of("module_ring", "staircase_ring", "arcs");

  @Option(
      names = "--dense-sizes",
      split = ",",
      paramLabel = "SIZE",
      description = "About the length of their clauses (default: ${DEFAULT-VALUE}).")
  List<Integer> denseSizes = List.of(4, 20, 100);

  @Option(
      names = "--dense-generator",
      paramLabel = "COMMAND",
      description = "Take the dense families from the output of 'COMMAND FAMILY SIZE SEED'.")
  String denseGenerator;

  @Option(
      names = "--cache",
      paramLabel = "DIR",
      description = "Where formulas are kept between runs (default: target/benchmark).")
  Path cache = Path.of(System.getProperty("branchwise.home", "."), "target", "benchmark");

  @Option(
      names = "--peer",
      paramLabel = "[NAME=]COMMAND",
      description =
          "Another counter; the file replaces {} or comes last, and mc, wmc, pmc or pwmc replaces"
              + " {track}. May be repeated.")
  private List<String> peers = List.of();

  @Option(names = "--no-logicng", description = "Leave out LogicNG, the built-in baseline.")
  private boolean noBaseline;

  @Option(
      names = "--peer-timeout",
      paramLabel = "SECONDS",
      description = "A peer's time for each family (default: ${DEFAULT-VALUE}).")
  double peerTimeout = 10;

  @Option(
      names = "--gbdc",
      paramLabel = "FILE",
      description = "gbdc, to compare parsing and features with.")
  String gbdc;

  @Option(
      names = "--corpus",
      paramLabel = "DIR",
      description = "Files, in a folder for each family.")
  Path corpus;

  @Option(
      names = "--feature-models",
      split = ",",
      paramLabel = "FILE",
      description = "Large formulas whose variables are all counted, in 120 s each.")
  List<Path> featureModels = List.of();

  @Option(
      names = "--competition",
      paramLabel = "DIR",
      description =
          "Files of the Model Counting Competition, in the folders mc, wmc, pmc and pwmc.")
  Path competition;

  @Option(
      names = "--only-held-out",
      description = "Of those, measure only every third, which no heuristic is tuned on.")
  boolean onlyHeldOut;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description =
          "Each counter's time for a file of a corpus or track (default: ${DEFAULT-VALUE}).")
  double timeout = 5;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Files of the corpus measured at once (default: ${DEFAULT-VALUE}).")
  int threads = 1;

  @Option(
      names = "--shrink",
      paramLabel = "FACTOR",
      description = "Divide every size by this, for a quick trial (default: ${DEFAULT-VALUE}).")
  private int shrink = 1;

  @Option(
      names = "--jvm-option",
      paramLabel = "OPTION",
      description = "For the measuring JVMs, in place of the job's ${DEFAULT-VALUE}.")
  List<String> jvmOptions =
      System.getProperty("os.name").equals("Linux")
          ? List.of("-XX:+UseParallelGC", "-XX:+UseTransparentHugePages")
          : List.of("-XX:+UseParallelGC");

  List<Family> families() {
    Stream<Family> named =
        families.contains("all")
            ? Stream.of(Family.values())
            : families.stream().map(Settings::family);
    return named.toList();
  }

  private static Family family(String name) {
    return Family.named(name).orElseThrow(() -> new IllegalArgumentException("no family " + name));
  }

  /** The formula files of the corpus, by name. */
  List<Path> corpusFiles() throws IOException {
    try (Stream<Path> tree = Files.walk(corpus.toRealPath())) {
      return tree.filter(file -> Files.isRegularFile(file) && file.toString().matches(FORMULA_NAME))
          .sorted()
          .toList();
    }
  }

  boolean isExternal(Family family) {
    return generator != null && List.of(TWELVE.split(",")).contains(family.label());
  }

  /** Ten to this power, or less in a quick trial. */
  int size(int exponent) {
    return Math.max(1, (int) Math.pow(10, exponent) / shrink);
  }

  /** The named peers, then the baseline. */
  List<Peer> peers() {
    List<Peer> all = new ArrayList<>(peers.stream().map(Peer::parse).toList());
    if (!noBaseline) {
      all.add(Peer.logicNg());
    }
    return all;
  }
}
