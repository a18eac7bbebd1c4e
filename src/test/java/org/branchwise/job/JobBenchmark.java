package org.branchwise.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Times whole processes, started through the launcher. "After start-up" is a process's wall time
 * less that of the same command on one small file.
 */
@Command(
    name = "benchmark-job",
    description = "Measures how the job scales.",
    showDefaultValues = true)
final class JobBenchmark implements Callable<Integer> {
  private static final Path HOME = Path.of(System.getProperty("branchwise.home", "."));
  private static final int START_UP_RUNS = 3;

  /** The rows of the table. */
  enum Row {
    FILES,
    RERUN,
    CORES,
    POOL
  }

  private record Timing(double seconds, long peakMebibytes) {}

  @Option(names = "--rows", split = ",", description = "Some of files, rerun, cores, pool.")
  private List<Row> rows = new ArrayList<>(List.of(Row.values()));

  @Option(names = "--small-only", description = "Leave out the rows on the corpus.")
  private boolean smallOnly;

  @Option(names = "--corpus", description = "A folder of real formulas, for rerun, cores and pool.")
  private Path corpus = HOME.resolve("../shared/corpus").normalize();

  @Option(names = "--timeout", description = "Seconds for each formula.")
  private String timeout = "5";

  @Option(names = "--files", description = "The larger number of small files.")
  private int files = 100_000;

  @Option(names = "--heap", description = "The heap of the runs over small files.")
  private String smallHeap = "640m";

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  private boolean help;

  private final Path scratch = Files.createTempDirectory("branchwise-benchmark");
  private double jobStartUp;
  private double poolStartUp;
  private int outputs;

  private JobBenchmark() throws IOException {}

  public static void main(String[] args) throws IOException {
    JobBenchmark benchmark = new JobBenchmark();
    int status = new CommandLine(benchmark).setCaseInsensitiveEnumValuesAllowed(true).execute(args);
    try (Stream<Path> left = Files.walk(benchmark.scratch)) {
      left.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
    }
    System.exit(status);
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    measureStartUp();
    print("| Work | Seconds after start-up | Ratio |%n|---|---|--:|");
    if (rows.contains(Row.FILES) || rows.contains(Row.RERUN) || rows.contains(Row.POOL)) {
      measureSmallFiles();
    }
    if (!smallOnly && !EnumSet.of(Row.FILES).containsAll(rows)) {
      measureCorpus();
    }
    print(
        "%nStart-up: %.1f s for the job, %.1f s for the pool. Timeout: %s s. Processors: %d.",
        jobStartUp, poolStartUp, timeout, Runtime.getRuntime().availableProcessors());
    return 0;
  }

  private void measureStartUp() throws IOException, InterruptedException {
    Path one = smallFiles(1);
    double[] job = new double[START_UP_RUNS];
    double[] pool = new double[START_UP_RUNS];
    for (int i = 0; i < START_UP_RUNS; i++) {
      job[i] = classify(one, newOutput(), 2, "").seconds();
      pool[i] = pool(one, "");
    }
    Arrays.sort(job);
    Arrays.sort(pool);
    jobStartUp = job[START_UP_RUNS / 2];
    poolStartUp = pool[START_UP_RUNS / 2];
  }

  private void measureSmallFiles() throws IOException, InterruptedException {
    Path many = smallFiles(files);
    Path output = newOutput();
    Timing first = classify(many, output, 2, smallHeap);
    if (rows.contains(Row.FILES)) {
      double few = classify(smallFiles(files / 10), newOutput(), 2, smallHeap).seconds();
      row("%,d small files against %,d".formatted(files, files / 10), first.seconds(), few);
      print(
          "| Peak resident memory of that run, driver and tasks | | %d MiB |",
          first.peakMebibytes());
    }
    if (rows.contains(Row.POOL)) {
      row("The job against a thread pool, small files", first.seconds(), pool(many, smallHeap));
    }
    if (rows.contains(Row.RERUN)) {
      SmallFiles.write(many, files, 100, 2);
      row(
          "A second run with 1% changed against the first, small files",
          classify(many, output, 2, smallHeap).seconds(), first.seconds());
    }
  }

  private void measureCorpus() throws IOException, InterruptedException {
    Path copy = scratch.resolve("corpus");
    List<Path> copied = copyCorpus(copy);
    Path output = newOutput();
    double two = classify(copy, output, 2, "").seconds();
    if (rows.contains(Row.RERUN)) {
      for (int i = 0; i < copied.size(); i += 100) {
        Files.write(copied.get(i), Files.readAllBytes(copied.get(i)));
      }
      row(
          "A second run with 1% changed against the first, the corpus",
          classify(copy, output, 2, "").seconds(), two);
    }
    if (rows.contains(Row.CORES)) {
      row(
          "The corpus on one core against two",
          classify(corpus, newOutput(), 1, "").seconds(),
          two);
    }
    if (rows.contains(Row.POOL)) {
      row("The job against a thread pool, the corpus", two, pool(corpus, ""));
    }
  }

  /** Returns the files of the copy, sorted. */
  private List<Path> copyCorpus(Path copy) throws IOException {
    Path source = corpus.toRealPath();
    List<Path> copied = new ArrayList<>();
    try (Stream<Path> tree = Files.walk(source)) {
      for (Path file : tree.filter(Files::isRegularFile).sorted().toList()) {
        Path target = copy.resolve(source.relativize(file));
        Files.createDirectories(target.getParent());
        copied.add(Files.write(target, Files.readAllBytes(file)));
      }
    }
    return copied;
  }

  private Timing classify(Path input, Path output, int cores, String heap)
      throws IOException, InterruptedException {
    ProcessBuilder job =
        new ProcessBuilder(
            HOME + "/jobs/branchwise",
            "classify",
            input.toString(),
            "--output",
            output.toString(),
            "--timeout",
            timeout,
            "--cores",
            Integer.toString(cores),
            "--fail-on",
            "error");
    job.environment().put("BRANCHWISE_HEAP", heap);
    Timing timing = time(job);
    return new Timing(timing.seconds() - jobStartUp, timing.peakMebibytes());
  }

  private double pool(Path input, String heap) throws IOException, InterruptedException {
    ProcessBuilder pool =
        new ProcessBuilder(
            System.getProperty("java.home") + "/bin/java",
            "-XX:+UseParallelGC",
            heap.isEmpty() ? "-XX:MaxRAMPercentage=60" : "-Xmx" + heap,
            "-cp",
            System.getProperty("java.class.path"),
            ThreadPoolBaseline.class.getName(),
            input.toString(),
            timeout,
            "2");
    return time(pool).seconds() - poolStartUp;
  }

  private static Timing time(ProcessBuilder command) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process =
        command
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    long peak = 0;
    while (!process.waitFor(200, TimeUnit.MILLISECONDS)) {
      peak = Math.max(peak, peakMebibytes(process));
    }
    if (process.exitValue() != 0) {
      throw new IOException("failed: " + String.join(" ", command.command()));
    }
    return new Timing((System.nanoTime() - start) / 1e9, peak);
  }

  /** As Linux reports it; 0 elsewhere, or once the process has ended. */
  private static long peakMebibytes(Process process) {
    try {
      Matcher peak =
          Pattern.compile("VmHWM:\\s*(\\d+)")
              .matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
      return peak.find() ? Long.parseLong(peak.group(1)) >> 10 : 0;
    } catch (IOException e) {
      return 0;
    }
  }

  private Path smallFiles(int count) throws IOException {
    Path folder = scratch.resolve("files" + count);
    SmallFiles.write(folder, count, 1, 1);
    return folder;
  }

  private Path newOutput() {
    return scratch.resolve("out" + outputs++);
  }

  private static void row(String work, double measured, double against) {
    print("| %s | %.1f against %.1f | %.2f |", work, measured, against, measured / against);
  }

  private static void print(String format, Object... values) {
    System.out.printf(Locale.ROOT, format + "%n", values);
  }
}
