package org.branchwise.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.branchwise.analysis.Analyzer;
import org.branchwise.report.Printable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The {@code branchwise} command: picks a subcommand, and turns failures into exit statuses. */
@Command(
    name = "branchwise",
    description = "Classifies CNF formulas by hypergraph acyclicity, and counts their models.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "",
      "Examples:",
      "  branchwise classify data --output out",
      "  branchwise inspect formula.cnf",
      "  branchwise count --help",
      "",
      "Exit status: 0 when the work is done, 1 for a failure, 2 for wrong usage."
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  /**
   * The subcommands by name. Each is made only when it is asked for, so that a command without
   * Spark loads none of it.
   */
  private static Map<String, Supplier<Object>> subcommands() {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("classify", () -> new ClassifyCommand());
    commands.put("inspect", () -> new InspectCommand());
    commands.put("count", () -> new CountCommand());
    commands.put("variables", () -> new VariablesCommand());
    commands.put("decompose", () -> new DecomposeCommand());
    commands.put("compile", () -> new CompileCommand());
    commands.put("check", () -> new CheckCommand());
    commands.put("generate", () -> new GenerateCommand());
    commands.put("verify", () -> new VerifyCommand());
    commands.put("query", () -> new QueryCommand());
    commands.put("export", () -> new ExportCommand());
    commands.put("report", () -> new ReportCommand());
    return commands;
  }

  public static void main(String[] args) {
    if (Thread.getDefaultUncaughtExceptionHandler() == null) {
      Thread.setDefaultUncaughtExceptionHandler(Main::tellOfDeath);
    }
    Exit.after(writer(FileDescriptor.err), err -> run(writer(FileDescriptor.out), err, args));
  }

  /**
   * When a thread of Spark's own runs out of memory, the job fails later and without that cause.
   */
  private static void tellOfDeath(Thread thread, Throwable fault) {
    PrintWriter err = writer(FileDescriptor.err);
    err.print("branchwise: in the thread " + Printable.of(thread.getName()) + ": ");
    FullHeap.explain(fault, System.getProperties())
        .ifPresentOrElse(err::println, () -> fault.printStackTrace(err));
    err.flush();
  }

  /** Runs one command line and returns its exit status. */
  static int run(PrintWriter out, PrintWriter err, String... args) {
    if (args.length > 0 && args[0].equals("help")) {
      return args.length == 1 ? run(out, err, "--help") : help(out, err, args[1]);
    }
    CommandLine commandLine = new CommandLine(new Main());
    commandLine.getCommandSpec().version("branchwise " + Analyzer.VERSION);
    Map<String, Supplier<Object>> commands = subcommands();
    if (args.length > 0 && commands.containsKey(args[0])) {
      commands.keySet().retainAll(List.of(args[0]));
    }
    commands.forEach((name, command) -> commandLine.addSubcommand(name, command.get()));
    commandLine
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((fault, unused) -> wrongUsage(fault))
        .setExecutionExceptionHandler((fault, command, unused) -> failure(fault, command));
    int status = execute(commandLine, args.length == 0 ? new String[] {"--help"} : args);
    if (out.checkError() && status == ExitCode.OK) {
      err.println("branchwise: cannot write to standard output");
      status = ExitCode.SOFTWARE;
    }
    err.flush();
    return args.length == 0 ? ExitCode.USAGE : status;
  }

  private static int help(PrintWriter out, PrintWriter err, String command) {
    boolean known = subcommands().containsKey(command);
    return known ? run(out, err, command, "--help") : run(out, err, command);
  }

  private static int execute(CommandLine commandLine, String[] args) {
    try {
      return commandLine.execute(args);
    } catch (OutOfMemoryError full) {
      return failure(full, commandLine);
    }
  }

  private static int wrongUsage(ParameterException fault) {
    CommandLine command = fault.getCommandLine();
    PrintWriter err = command.getErr();
    err.println("branchwise: " + Printable.of(complaint(fault)));
    err.println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitCode.USAGE;
  }

  /** A mistyped word comes first, since it may be why something else seems to be missing. */
  private static String complaint(ParameterException fault) {
    CommandLine command = fault.getCommandLine();
    for (String word : command.getUnmatchedArguments()) {
      if (word.startsWith("-")) {
        return unknown(
            "option", word.split("=", 2)[0], command.getCommandSpec().optionsMap().keySet());
      }
      if (command.getParent() == null) {
        return unknown("command", word, command.getSubcommands().keySet());
      }
    }
    return String.valueOf(fault.getMessage());
  }

  private static String unknown(String kind, String word, Collection<String> names) {
    String hint =
        Suggestion.among(names, word).map(name -> "; did you mean " + name + "?").orElse("");
    return "unknown " + kind + " '" + word + "'" + hint;
  }

  private static int failure(Throwable fault, CommandLine command) {
    String message =
        FullHeap.explain(fault, System.getProperties())
            .orElse(Objects.requireNonNullElse(fault.getMessage(), fault.toString()));
    command.getOut().flush();
    command.getErr().println("branchwise: " + Printable.of(message));
    if (System.getenv("BRANCHWISE_DEBUG") != null) {
      fault.printStackTrace(command.getErr());
    }
    return ExitCode.SOFTWARE;
  }

  private static PrintWriter writer(FileDescriptor descriptor) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(new FileOutputStream(descriptor), UTF_8)),
        descriptor == FileDescriptor.err);
  }
}
