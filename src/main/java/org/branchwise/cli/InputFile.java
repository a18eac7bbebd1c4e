package org.branchwise.cli;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.branchwise.analysis.Analysis;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.Analyzer;
import org.branchwise.analysis.Origin;
import org.branchwise.dimacs.DimacsFile;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Problem;
import org.branchwise.report.Printable;
import org.jspecify.annotations.Nullable;

/**
 * A local file named on the command line.
 *
 * @param name as the user typed it
 * @param path null for standard input
 */
record InputFile(String name, @Nullable Path path) {
  static final String FORMULA_HELP = "A DIMACS file, compressed or not; - is standard input.";

  /** Checks that the file can be opened; {@code -} is standard input. */
  static InputFile named(String name) {
    if (name.equals("-")) {
      return new InputFile(name, null);
    }
    Path path = pathOf(name);
    if (Files.isDirectory(path)) {
      throw new Failure(name + ": this is a folder; name a file, or use 'branchwise classify'");
    }
    if (!Files.exists(path)) {
      boolean remote = name.contains("://");
      throw new Failure(name + ": no such file" + (remote ? "; only classify reads URLs" : ""));
    }
    if (!Files.isReadable(path)) {
      throw new Failure(name + ": permission denied");
    }
    return new InputFile(name, path);
  }

  static Path pathOf(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException fault) {
      throw new Failure(name + ": the locale cannot spell this name; set LC_ALL=C.UTF-8", fault);
    }
  }

  InputStream open() throws IOException {
    if (path != null) {
      return Files.newInputStream(path);
    }
    return new FilterInputStream(System.in) {
      @Override
      public void close() {
        // Standard input belongs to the process.
      }
    };
  }

  /** Reads a formula or a hypergraph, and prints its warnings. */
  DimacsFile read(AnalysisOptions options, PrintWriter err) {
    try (InputStream in = open()) {
      DimacsFile read = new Analyzer(options).read(in, name);
      for (String warning : read.warnings()) {
        if (options.strict()) {
          throw new Failure(about("--strict refuses a file with a warning: " + warning));
        }
        err.println(Printable.of("warning: " + about(warning)));
      }
      return read;
    } catch (IOException | Budget.TooLarge | Budget.OutOfTime fault) {
      throw failure(fault);
    }
  }

  /** The same for a command that needs models. */
  Problem readProblem(AnalysisOptions options, PrintWriter err) {
    DimacsFile read = read(options, err);
    if (read.names() != null) {
      throw new Failure(about("this is a hypergraph, which has no models; name a DIMACS file"));
    }
    return read.problem();
  }

  /** Tells of bad content, or of a limit that the work on this file met. */
  Failure failure(Exception fault) {
    boolean late = fault instanceof Budget.OutOfTime;
    String cause = late ? "the time ran out; raise --timeout" : String.valueOf(fault.getMessage());
    return new Failure(about(cause), fault);
  }

  Analysis analyze(Analyzer analyzer) {
    return path == null ? analyzer.analyze(System.in) : analyzer.analyze(path);
  }

  /** As for a file that is itself an input of the job, but under the name as typed. */
  Origin origin() throws IOException {
    boolean stored = path != null && Files.isRegularFile(path);
    return stored
        ? new Origin(name, ".", Files.size(path), null)
        : new Origin(name, null, null, null);
  }

  /** Tells of something about this file, on one line. */
  String about(String message) {
    return (path == null ? "standard input" : name) + ": " + message;
  }
}
