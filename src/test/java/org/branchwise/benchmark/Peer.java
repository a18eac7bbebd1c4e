package org.branchwise.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Another model counter, timed as a whole process. */
record Peer(String name, List<String> command) {
  static final String BASELINE = "LogicNG";

  /** The competition's line, or the older ones of d4 and others. */
  private static final Pattern COUNT =
      Pattern.compile(
          "(?m)^(?:c s exact [\\w -]+?|s mc|s) (-?\\d[\\d.]*(?:[eE][-+]?\\d+|/\\d+)?)\\s*$");

  /** A count in decimal or as a fraction, or null if the time ran out or the counter failed. */
  record Result(String count, double seconds, boolean timedOut) {}

  /** Reads {@code NAME=COMMAND}, or a command that is named after its executable. */
  static Peer parse(String option) {
    Matcher named = Pattern.compile("([\\w.+-]+)=(.+)").matcher(option);
    List<String> command = Processes.words(named.matches() ? named.group(2) : option);
    return new Peer(
        named.matches() ? named.group(1) : Path.of(command.get(0)).getFileName().toString(),
        command);
  }

  static Peer logicNg() {
    List<String> options = List.of("-XX:+UseSerialGC", "-Xmx4g", "-Xss512m");
    return new Peer(BASELINE, Processes.java(options, LogicNgCounter.class));
  }

  Result count(Path file, double timeoutSeconds) throws IOException, InterruptedException {
    return answer(file, "mc", timeoutSeconds);
  }

  Result answer(Path file, String track, double timeoutSeconds)
      throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(command);
    if (words.stream().noneMatch(word -> word.contains("{}"))) {
      words.add("{}");
    }
    words.replaceAll(word -> word.replace("{track}", track).replace("{}", file.toString()));
    Processes.Outcome outcome = Processes.run(words, timeoutSeconds);
    String count = outcome.finished() ? countIn(outcome.output()) : null;
    return new Result(count, outcome.seconds(), !outcome.finished());
  }

  static String countIn(String output) {
    Matcher count = COUNT.matcher(output);
    if (count.find()) {
      return count.group(1);
    }
    return output.lines().anyMatch(line -> line.startsWith("s UNSAT")) ? "0" : null;
  }
}
