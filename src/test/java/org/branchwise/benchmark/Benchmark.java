package org.branchwise.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * Prints the tables of {@code docs/performance.md}. Each is measured in a JVM of its own, with the
 * heap that its caption names.
 */
@Command(
    name = "jobs/benchmark",
    description = "Measure Branchwise, and print the tables as Markdown.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  jobs/benchmark --tables classes,counting --families comb,clash",
      "  jobs/benchmark --tables shapes --shapes grid_4.cover,ring.hub --largest 6",
      "  jobs/benchmark --peer 'd4=/opt/d4 -mc' --gbdc /opt/gbdc --corpus benchmarks",
      "",
      "Exit status 1 means that a count or a hash differed, or a measurement failed."
    })
public final class Benchmark implements Callable<Integer> {
  enum Table {
    CLASSES("4g"),
    COUNTING("1g"),
    SHAPES("4g"),
    SHAPE_COUNTS("2g"),
    PEERS("1g"),
    DENSE("2g"),
    PARSING("2g"),
    FEATURES("2g"),
    HUGE("4g"),
    CORPUS("8g"),
    TRACKS("8g"),
    VARIABLES("8g"),
    PROOFS("8g"),
    KERNELS("1g");

    private final String heap;

    Table(String heap) {
      this.heap = heap;
    }
  }

  @Option(
      names = "--tables",
      split = ",",
      paramLabel = "TABLE",
      description =
          "Any of classes, counting, shapes, shape_counts, peers, dense,"
              + " parsing, features, huge, corpus, tracks, variables, proofs, kernels (default: all).")
  private List<Table> tables = List.of(Table.values());

  @Mixin private Settings settings = new Settings();

  @Option(names = "--in-this-jvm", hidden = true)
  private Table inThisJvm;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  private boolean help;

  @Spec private CommandSpec spec;

  private Benchmark() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    System.exit(
        new CommandLine(new Benchmark())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExecutionExceptionHandler(
                (fault, command, unused) -> {
                  command.getErr().println("benchmark: " + fault);
                  return 1;
                })
            .execute(args));
  }

  @Override
  public Integer call() throws Exception {
    if (inThisJvm != null) {
      return measure(inThisJvm) ? 0 : 1;
    }
    System.out.printf(
        "Measured on %d cores, %s %s, Java %s, with %s.%n",
        Runtime.getRuntime().availableProcessors(),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        System.getProperty("java.version"),
        String.join(" ", settings.jvmOptions));
    int status = 0;
    for (Table table : tables) {
      status |= fork(table) == 0 ? 0 : 1;
    }
    return status;
  }

  private int fork(Table table) throws IOException, InterruptedException {
    // A virtual machine can take seconds to hand over fresh pages, once, in whichever run is first.
    List<String> options =
        new ArrayList<>(List.of("-Xms" + table.heap, "-Xmx" + table.heap, "-XX:+AlwaysPreTouch"));
    options.addAll(settings.jvmOptions);
    List<String> command = Processes.java(options, Benchmark.class);
    command.add("--in-this-jvm=" + table);
    command.addAll(spec.commandLine().getParseResult().originalArgs());
    return new ProcessBuilder(command).inheritIO().start().waitFor();
  }

  /** Returns whether every value that could be compared agreed. */
  private boolean measure(Table table) throws Exception {
    return switch (table) {
      case CLASSES -> new ScalingTables(settings).classes();
      case COUNTING -> new ScalingTables(settings).counting();
      case SHAPES -> new ShapeTables(settings).classes();
      case SHAPE_COUNTS -> new ShapeTables(settings).counts();
      case HUGE -> new ScalingTables(settings).huge();
      case PEERS -> new PeerTable(settings).print();
      case DENSE -> DenseTable.print(settings);
      case PARSING -> new ParsingTable(settings).print();
      case FEATURES -> new FeaturesTable(settings).print();
      case CORPUS -> new CorpusTable(settings).print();
      case TRACKS -> new TracksTable(settings).print();
      case VARIABLES -> new VariablesTable(settings).print();
      case PROOFS -> new ProofsTable(settings).print();
      case KERNELS -> Kernels.print(settings);
    };
  }
}
