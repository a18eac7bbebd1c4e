package org.branchwise.dimacs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.branchwise.formula.Budget;

/**
 * The comments that name variables, such as {@code c 12 NAME}, or {@code c 12$ NAME} for an
 * auxiliary one. Prose can start with a number too, so the less a text looks like a name, the more
 * the lines around it must look like a list. {@code docs/variables.md} has the rules.
 */
final class NameLines {
  private static final int LONGEST_LINE = 4096;
  private static final int BYTES_PER_LINE = 200;
  private static final Charset LEGACY = Charset.forName("windows-1252");

  private static final Pattern NUMBERED =
      Pattern.compile("(\\d{1,10})\\$?\\h++(.*)", Pattern.DOTALL);

  private static final Pattern NUMBERS = Pattern.compile("[-+\\d\\h]*+");
  private static final Pattern BLANK = Pattern.compile("\\h");
  private static final Pattern LETTER = Pattern.compile("\\p{L}");

  /** What generators count in their banners. */
  private static final Pattern TALLY =
      Pattern.compile(
          "(?i)(?:variable|var|clause|literal|constraint|node|edge|gate|input|output|model"
              + "|solution|feature|second)s(?:[\\h,.;:]|$)");

  /** What Kmax and Smarch write after a name: its type, and perhaps a value. */
  private static final Pattern TYPED =
      Pattern.compile(
          "(\\H++)\\h++(?:(?:choice_|hidden_|non)?bool|tristate|numeric)(?:\\h.*)?",
          Pattern.DOTALL);

  private final Text text;
  private final Budget budget;
  private final List<Line> lines = new ArrayList<>();
  private long bytes;

  private enum Shape {
    WORD,
    WORDS,
    /** A tally, a commented clause or a row of a table, unless the list needs it. */
    DOUBTFUL
  }

  private record Line(long number, long variable, String name, Shape shape) {}

  NameLines(Text text, Budget budget) {
    this.text = text;
    this.budget = budget;
  }

  /** Looks at the rest of a comment, which starts with a digit, and leaves it unread. */
  void read() throws IOException {
    text.has(LONGEST_LINE + 1);
    int end = text.position;
    while (end < text.limit && text.window[end] != '\n' && text.window[end] != '\r') {
      end++;
    }
    int length = end - text.position;
    Matcher numbered = NUMBERED.matcher(length > LONGEST_LINE ? "" : decode(length));
    String name = numbered.matches() ? numbered.group(2).strip() : "";
    boolean severalWords = BLANK.matcher(name).find();
    if (name.isEmpty() || (severalWords && NUMBERS.matcher(name).matches())) {
      return;
    }
    bytes += BYTES_PER_LINE + 2L * length;
    budget.requireMemory(bytes, "reading the names of the variables");
    Shape shape = severalWords ? Shape.WORDS : Shape.WORD;
    if (name.equals("0")
        || TALLY.matcher(name).lookingAt()
        || (severalWords && !LETTER.matcher(name).find())) {
      shape = Shape.DOUBTFUL;
    }
    lines.add(new Line(text.line, Long.parseLong(numbered.group(1)), name, shape));
  }

  /** From the bytes themselves, since {@link Text#peek} drops joiners that some scripts need. */
  private String decode(int length) {
    try {
      return UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(text.window, text.position, length))
          .toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(text.window, text.position, length, LEGACY);
    }
  }

  /** Of two names for a variable, that in the longer run of consecutive numbers stands. */
  Map<Integer, String> resolve(int variables) {
    lines.removeIf(line -> line.variable < 1 || line.variable > variables);
    List<List<Line>> runs = new ArrayList<>();
    for (int start = 0, end = 1; start < lines.size(); start = end++) {
      while (end < lines.size() && lines.get(end).variable == lines.get(end - 1).variable + 1) {
        end++;
      }
      runs.add(namesOfRun(start, end, variables));
    }
    runs.sort(Comparator.comparingInt(run -> -run.size()));
    Map<Integer, String> names = new HashMap<>();
    for (List<Line> run : runs) {
      run.forEach(line -> names.putIfAbsent((int) line.variable, line.name));
    }
    if (2 * names.values().stream().filter(TYPED.asMatchPredicate()).count() > names.size()) {
      names.replaceAll((variable, name) -> TYPED.matcher(name).replaceFirst("$1"));
    }
    return names;
  }

  private List<Line> namesOfRun(int start, int end, int variables) {
    List<Line> run = lines.subList(start, end);
    long likely = run.stream().filter(line -> line.shape != Shape.DOUBTFUL).count();
    List<Line> names = new ArrayList<>();
    for (int index = start; index < end; index++) {
      Line line = lines.get(index);
      boolean enclosed =
          (index > start || line.variable == 1) && (index < end - 1 || line.variable == variables);
      boolean isName =
          switch (line.shape) {
            case WORD -> true;
            case WORDS -> likely > 1 || touchesName(index, -1) || touchesName(index, 1);
            case DOUBTFUL -> enclosed && 2 * likely >= run.size();
          };
      if (isName) {
        names.add(line);
      }
      budget.spend(1);
    }
    return names;
  }

  /** Whether the next line up or down looks like a name, and the two are in increasing order. */
  private boolean touchesName(int index, int step) {
    if (index + step < 0 || index + step >= lines.size()) {
      return false;
    }
    Line line = lines.get(index);
    Line other = lines.get(index + step);
    return other.number == line.number + step
        && other.shape != Shape.DOUBTFUL
        && Long.signum(other.variable - line.variable) == step;
  }
}
