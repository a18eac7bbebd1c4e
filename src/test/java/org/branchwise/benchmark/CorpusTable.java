package org.branchwise.benchmark;

import static org.branchwise.benchmark.Markdown.number;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.branchwise.analysis.Analysis;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.Analyzer;
import org.branchwise.analysis.Figure;
import org.branchwise.dimacs.DimacsException;
import org.branchwise.dimacs.DimacsReader;
import org.branchwise.dimacs.DimacsWriter;

/**
 * A corpus by family, against other counters. All get the same clean, unweighted copy of a file.
 */
final class CorpusTable {
  private final Settings settings;
  private final List<Peer> peers;
  private final Analyzer analyzer;

  /** One file's results; those of the peers are in their order. */
  private record Measured(Path file, Peer.Result ours, List<Peer.Result> theirs) {
    boolean weCount() {
      return ours.count() != null;
    }

    boolean counts(int peer) {
      return theirs.get(peer).count() != null;
    }

    boolean differs(int peer) {
      return weCount() && counts(peer) && !ours.count().equals(theirs.get(peer).count());
    }
  }

  CorpusTable(Settings settings) {
    this.settings = settings;
    this.peers = settings.peers();
    this.analyzer =
        new Analyzer(
            AnalysisOptions.defaults()
                .withTimeout(Duration.ofNanos((long) (settings.timeout * 1e9)))
                .withMemoryBytes(AnalysisOptions.defaults().memoryBytes() / settings.threads));
  }

  boolean print() throws IOException, InterruptedException, ExecutionException {
    if (settings.corpus == null) {
      System.err.println("benchmark: no corpus table without --corpus");
      return true;
    }
    List<Measured> all = measureAll();
    List<String> columns = new ArrayList<>(List.of("Family", "Files", "Branchwise"));
    peers.forEach(peer -> columns.add(peer.name()));
    peers.forEach(peer -> columns.add("Seconds, ours : " + peer.name()));
    Markdown.begin(
        "A corpus by family",
        String.format(
            "Files counted, unweighted, in %s s each, %d at a time; then the seconds for the files"
                + " that both count. Branchwise runs in one JVM, with no warm-up; a peer is timed as"
                + " a whole process. A loss is in bold.",
            number(settings.timeout), settings.threads),
        columns);
    Map<String, List<Measured>> families =
        all.stream()
            .collect(Collectors.groupingBy(this::family, TreeMap::new, Collectors.toList()));
    families.forEach(this::row);
    row("**All**", all);
    boolean sound = true;
    for (int peer = 0; peer < peers.size(); peer++) {
      sound &= compare(peer, all);
    }
    return sound;
  }

  private List<Measured> measureAll() throws IOException, InterruptedException, ExecutionException {
    ExecutorService pool = Executors.newFixedThreadPool(settings.threads);
    try {
      List<Future<Measured>> pending =
          settings.corpusFiles().stream().map(file -> pool.submit(() -> measure(file))).toList();
      List<Measured> all = new ArrayList<>();
      for (Future<Measured> each : pending) {
        all.add(each.get());
        if (all.size() % 20 == 0) {
          System.err.println("benchmark: " + all.size() + " of " + pending.size() + " files");
        }
      }
      all.removeIf(Objects::isNull);
      return all;
    } finally {
      pool.shutdownNow();
    }
  }

  /** Null for a file that holds no formula. */
  private Measured measure(Path file) throws IOException, InterruptedException {
    Path clean = Files.createTempFile("branchwise-benchmark", ".cnf");
    try (InputStream in = Files.newInputStream(file);
        OutputStream out = Files.newOutputStream(clean)) {
      DimacsWriter.write(DimacsReader.read(in).problem().formula(), out);
      Peer.Result ours = count(clean);
      List<Peer.Result> theirs = new ArrayList<>();
      for (Peer peer : peers) {
        theirs.add(peer.count(clean, settings.timeout));
      }
      return new Measured(settings.corpus.toRealPath().relativize(file), ours, theirs);
    } catch (DimacsException bad) {
      System.err.println("benchmark: passing over " + file + ": " + bad.getMessage());
      return null;
    } finally {
      Files.delete(clean);
    }
  }

  private Peer.Result count(Path file) {
    long start = System.nanoTime();
    Analysis.Count count = analyzer.analyze(file).count();
    double seconds = (System.nanoTime() - start) / 1e9;
    boolean late = seconds > settings.timeout;
    Figure models = count == null || late ? null : count.models();
    return new Peer.Result(models == null ? null : models.toString(), seconds, late);
  }

  private String family(Measured measured) {
    return Objects.toString(measured.file().getParent(), ".");
  }

  private void row(String family, List<Measured> files) {
    long ours = files.stream().filter(Measured::weCount).count();
    List<Object> cells = new ArrayList<>(List.of(family, files.size(), ours));
    List<String> times = new ArrayList<>();
    for (int i = 0; i < peers.size(); i++) {
      int peer = i;
      long theirs = files.stream().filter(file -> file.counts(peer)).count();
      cells.add(boldIf(theirs > ours, Long.toString(theirs)));
      List<Measured> both = files.stream().filter(f -> f.weCount() && f.counts(peer)).toList();
      double ourTime = both.stream().mapToDouble(file -> file.ours().seconds()).sum();
      double theirTime = both.stream().mapToDouble(file -> file.theirs().get(peer).seconds()).sum();
      String pair = String.format("%.2f : %.2f", ourTime, theirTime);
      times.add(both.isEmpty() ? "-" : boldIf(ourTime > theirTime, pair));
    }
    cells.addAll(times);
    Markdown.row(cells);
  }

  private static String boldIf(boolean loss, String text) {
    return loss ? "**" + text + "**" : text;
  }

  /** Names the losses and the counts that differ, and returns whether all agree. */
  private boolean compare(int peer, List<Measured> all) {
    Markdown.paragraph(
        "Of %d counts compared with %s, these differ: %s. Counted by %2$s and not by us: %4$s.",
        all.stream().filter(file -> file.weCount() && file.counts(peer)).count(),
        peers.get(peer).name(),
        names(all, file -> file.differs(peer)),
        names(all, file -> file.counts(peer) && !file.weCount()));
    return all.stream().noneMatch(file -> file.differs(peer));
  }

  private static String names(List<Measured> all, Predicate<Measured> chosen) {
    return Markdown.list(all.stream().filter(chosen).map(each -> each.file().toString()).toList());
  }
}
