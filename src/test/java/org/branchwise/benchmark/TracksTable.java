package org.branchwise.benchmark;

import static org.branchwise.benchmark.Markdown.number;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.branchwise.analysis.Analysis;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.Analyzer;

/** The four tracks of the Model Counting Competition, against other counters. */
final class TracksTable {
  private static final List<String> TRACKS = List.of("mc", "wmc", "pmc", "pwmc");

  /** Some peers print a weighted answer to six digits. */
  private static final BigDecimal TOLERANCE = new BigDecimal("1e-5");

  private final Settings settings;
  private final List<Peer> peers;
  private final Analyzer analyzer;

  /** One file's results; those of the peers are in their order. */
  private record Measured(
      Path file, String track, boolean heldOut, Peer.Result ours, List<Peer.Result> theirs) {
    boolean weAnswer() {
      return ours.count() != null;
    }

    boolean answers(int peer) {
      return theirs.get(peer).count() != null;
    }

    boolean anyPeerAnswers() {
      return IntStream.range(0, theirs.size()).anyMatch(this::answers);
    }

    boolean differs(int peer) {
      return weAnswer()
          && answers(peer)
          && !agree(ours.count(), theirs.get(peer).count(), track.contains("w"));
    }
  }

  TracksTable(Settings settings) {
    this.settings = settings;
    this.peers = settings.peers().stream().filter(p -> !p.name().equals(Peer.BASELINE)).toList();
    Duration time = Duration.ofNanos((long) (settings.timeout * 1e9));
    this.analyzer =
        new Analyzer(
            AnalysisOptions.defaults()
                .withAnswerOnly(true)
                .withTimeout(time)
                .withAttempt(time)
                .withMemoryBytes(AnalysisOptions.defaults().memoryBytes() / settings.threads));
  }

  static boolean agree(String ours, String theirs, boolean weighted) {
    String[] fraction = (theirs + "/1").split("/");
    BigDecimal our = new BigDecimal(ours);
    BigDecimal their = new BigDecimal(fraction[0]);
    if (!weighted) {
      return our.compareTo(their) == 0;
    }
    BigDecimal quotient = their.divide(new BigDecimal(fraction[1]), MathContext.DECIMAL64);
    BigDecimal error = our.subtract(quotient, MathContext.DECIMAL64).abs();
    return error.compareTo(our.abs().multiply(TOLERANCE)) <= 0;
  }

  boolean print() throws IOException, InterruptedException, ExecutionException {
    if (settings.competition == null) {
      System.err.println("benchmark: no table of tracks without --competition");
      return true;
    }
    List<Measured> all = measureAll();
    List<String> columns = new ArrayList<>(List.of("Track", "Part", "Files", "Branchwise"));
    peers.forEach(peer -> columns.add(peer.name()));
    columns.add("Any peer");
    Markdown.begin(
        "The competition's tracks",
        String.format(
            "Files answered in %s s each on one core, %d at a time. Branchwise runs in one JVM as"
                + " `count` does, with an attempt as long as the timeout; a peer is timed as a whole"
                + " process. Every third file of a track, by name, is held out from tuning.",
            number(settings.timeout), settings.threads),
        columns);
    for (String track : TRACKS) {
      row(track, "tuning", all, file -> file.track.equals(track) && !file.heldOut);
      row(track, "held out", all, file -> file.track.equals(track) && file.heldOut);
    }
    boolean sound = true;
    for (int index = 0; index < peers.size(); index++) {
      int peer = index;
      Markdown.paragraph(
          "Of %d answers compared with %s, these differ: %s. Answered by %2$s and not by us: %4$s.",
          all.stream().filter(file -> file.weAnswer() && file.answers(peer)).count(),
          peers.get(peer).name(),
          names(all, file -> file.differs(peer)),
          names(all, file -> file.answers(peer) && !file.weAnswer()));
      sound &= all.stream().noneMatch(file -> file.differs(peer));
    }
    return sound;
  }

  private List<Measured> measureAll() throws IOException, InterruptedException, ExecutionException {
    ExecutorService pool = Executors.newFixedThreadPool(settings.threads);
    try {
      List<Future<Measured>> pending = new ArrayList<>();
      for (String track : TRACKS) {
        List<Path> files = filesOf(track);
        for (int index = 0; index < files.size(); index++) {
          Path file = files.get(index);
          boolean heldOut = index % 3 == 2;
          if (heldOut || !settings.onlyHeldOut) {
            pending.add(pool.submit(() -> measure(file, track, heldOut)));
          }
        }
      }
      List<Measured> all = new ArrayList<>();
      for (Future<Measured> each : pending) {
        Measured measured = each.get();
        all.add(measured);
        System.err.println("benchmark: " + describe(measured));
      }
      return all;
    } finally {
      pool.shutdownNow();
    }
  }

  private List<Path> filesOf(String track) throws IOException {
    Path folder = settings.competition.resolve(track);
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().matches(".*\\.cnf(\\.gz)?")).sorted().toList();
    }
  }

  private Measured measure(Path file, String track, boolean heldOut)
      throws IOException, InterruptedException {
    Path plain = Files.createTempFile("branchwise-benchmark", ".cnf");
    try (InputStream stored = Files.newInputStream(file);
        InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(stored) : stored) {
      Files.copy(in, plain, StandardCopyOption.REPLACE_EXISTING);
      Peer.Result ours = answer(plain);
      List<Peer.Result> theirs = new ArrayList<>();
      for (Peer peer : peers) {
        theirs.add(peer.answer(plain, track, settings.timeout));
      }
      return new Measured(file.getFileName(), track, heldOut, ours, theirs);
    } finally {
      Files.delete(plain);
    }
  }

  private Peer.Result answer(Path file) {
    long start = System.nanoTime();
    Analysis.Count count = analyzer.analyze(file).count();
    double seconds = (System.nanoTime() - start) / 1e9;
    boolean late = seconds > settings.timeout;
    boolean known = count != null && count.answer() != null && !late;
    return new Peer.Result(known ? count.answer().toString() : null, seconds, late);
  }

  private static String describe(Measured measured) {
    StringBuilder line = new StringBuilder(measured.file.toString());
    Stream.concat(Stream.of(measured.ours), measured.theirs.stream())
        .forEach(each -> line.append(each.count() == null ? " -" : " " + number(each.seconds())));
    return line.toString();
  }

  private void row(String track, String part, List<Measured> all, Predicate<Measured> chosen) {
    List<Measured> files = all.stream().filter(chosen).toList();
    List<Object> cells = new ArrayList<>(List.of(track, part, files.size()));
    cells.add(files.stream().filter(Measured::weAnswer).count());
    for (int index = 0; index < peers.size(); index++) {
      int peer = index;
      cells.add(files.stream().filter(file -> file.answers(peer)).count());
    }
    cells.add(files.stream().filter(Measured::anyPeerAnswers).count());
    if (!files.isEmpty()) {
      Markdown.row(cells);
    }
  }

  private static String names(List<Measured> all, Predicate<Measured> chosen) {
    return Markdown.list(all.stream().filter(chosen).map(each -> each.file.toString()).toList());
  }
}
