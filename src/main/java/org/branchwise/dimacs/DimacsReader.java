package org.branchwise.dimacs;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Reads DIMACS CNF as it is found in real benchmark sets, in one pass and in memory that follows
 * the content. What has one sensible reading is read, with a warning if it is odd; what has none,
 * or several, is refused with its line. {@code docs/input.md} has the rules.
 */
public final class DimacsReader {
  private static final Set<String> FORMATS = Set.of("cnf", "wcnf", "pcnf", "pwcnf", "wpcnf");

  private final Text text;
  private final String name;
  private final Limits limits;
  private final Budget budget;
  private final Remarks remarks = new Remarks();
  private final ClauseScanner clauses;
  private final Directives directives;
  private final @Nullable NameLines names;
  private @Nullable Header header;

  /** The first header as it was spelled, even if it has no numbers, and its line. */
  private String firstHeader = "";

  private long firstHeaderLine;

  // The numbers that gbdc does not read; see GbdReading.
  private long numbersBeforeHeader;
  private long numbersOnHeaderLine;
  private boolean lastNumberLost;

  private DimacsReader(Text text, String name, Limits limits, boolean named, Budget budget) {
    this.text = text;
    this.name = name;
    this.limits = limits;
    this.budget = budget;
    this.clauses = new ClauseScanner(text, limits, budget);
    this.names = named ? new NameLines(text, budget) : null;
    this.directives = new Directives(text, remarks, names, budget);
  }

  /** Reads a file, compressed or not, with no limits. */
  public static DimacsFile read(InputStream in) throws IOException {
    return read(in, "", Limits.NONE, Budget.unlimited());
  }

  /**
   * Reads a formula or a hypergraph, compressed or not, and leaves the stream open.
   *
   * @param name the file's name, or empty. Its extension decides where the content does not: {@code
   *     .hg} for a hypergraph, and {@code .wcnf} for MaxSAT without a header or a hard clause.
   * @throws DimacsException if the content is neither a CNF formula nor a hypergraph
   * @throws Budget.TooLarge past a limit, or the budget's memory
   * @throws Budget.OutOfTime past the budget's time
   */
  public static DimacsFile read(InputStream in, String name, Limits limits, Budget budget)
      throws IOException {
    return read(in, name, limits, false, budget);
  }

  /** The same, and keeps the names that comments give to variables. */
  public static DimacsFile readWithNames(InputStream in, String name, Limits limits, Budget budget)
      throws IOException {
    return read(in, name, limits, true, budget);
  }

  private static DimacsFile read(
      InputStream in, String name, Limits limits, boolean named, Budget budget) throws IOException {
    try (InputStream content = Compression.open(in, budget.memoryBytes())) {
      Text text = new Text(Encoding.asciiCompatible(content), limits.bytes(), budget);
      if (HyperBenchReader.suits(name, text)) {
        return new HyperBenchReader(text, limits, budget).read();
      }
      DimacsReader reader = new DimacsReader(text, name, limits, named, budget);
      reader.readLines();
      return reader.finish();
    }
  }

  private void readLines() throws IOException {
    new Preamble(text, directives).read(remarks);
    while (true) {
      clauses.scan();
      int next = text.skipSpace();
      if (next == Text.END) {
        return;
      } else if (next == '%') {
        skipAfterEndMark();
      } else if (next == 'c' || next == 'C') {
        text.position++;
        directives.readComment();
      } else {
        readWord(text.word());
      }
    }
  }

  private void readWord(String word) throws IOException {
    long number = Numbers.integer(word);
    if (number != Numbers.NOT_AN_INTEGER) {
      if (Math.abs(number) > limits.variables()) {
        if (mayBeMaxSat()) {
          throw OtherFormats.unsupported(OtherFormats.MAXSAT, text);
        }
        throw pastVariableLimit(Math.abs(number), word);
      }
      clauses.add((int) number);
      if (header != null && text.line <= header.line()) {
        numbersOnHeaderLine++;
      } else if (text.isWordLostToGbd()) {
        lastNumberLost = true;
      } else {
        clauses.spell(word);
      }
    } else if (word.equalsIgnoreCase("p")) {
      readHeader();
    } else if (word.equalsIgnoreCase("w") || word.equalsIgnoreCase("vp")) {
      directives.readExtraLine(word, text.word());
    } else {
      throw OtherFormats.unexpected(word, text);
    }
  }

  private Budget.TooLarge pastVariableLimit(long variable, String word) {
    return text.tooLarge(
        "the number "
            + Text.quoted(word)
            + " is past the limit of "
            + limits.variables()
            + " variables; "
            + (variable > Limits.NONE.variables() ? "" : "raise --max-variables, or ")
            + "renumber the variables");
  }

  private boolean mayBeMaxSat() {
    return !directives.asksForCount()
        && (header == null
            ? directives.mentionsMaxSat() || name.matches("(?is).*\\.wcnf(\\.\\w{2,5})?")
            : header.weighted());
  }

  private void readHeader() throws IOException {
    String format = text.word().toLowerCase(Locale.ROOT);
    String variablesWord = text.word();
    String clausesWord = text.word();
    noteHeader(format + " " + variablesWord + " " + clausesWord);
    if (format.equals("cnf") && variablesWord.isEmpty()) {
      // Two numbers that close no clause are the rest of a broken header.
      if (text.ahead().matches("(?s)\\s*\\d+\\s+[1-9]\\d*[ \\t]*[\\r\\n].*")) {
        throw malformedHeader("");
      }
      return;
    }
    if (!FORMATS.contains(format)) {
      throw format.endsWith("cnf") || Numbers.startsLikeOne(variablesWord)
          ? unknownFormat(format)
          : malformedHeader(format);
    }
    long variables = headerNumber(variablesWord);
    long clauseCount = headerNumber(clausesWord);
    if (variables > limits.variables()) {
      throw pastVariableLimit(variables, variablesWord);
    }
    if (!clauses.isEmpty()) {
      remarks.warn("late header", text.atLine("the header comes after clauses; all were read"));
    }
    header =
        new Header(
            format.contains("w"), format.contains("p"), (int) variables, clauseCount, text.line);
    numbersBeforeHeader = clauses.numbers();
    clauses.expect(clauseCount);
    readRestOfHeader(header);
  }

  private void noteHeader(String spelled) throws DimacsException {
    if (firstHeader.isEmpty() && clauses.isClauseOpen()) {
      throw text.invalid("the header stands inside a clause; close that with 0, or remove it");
    } else if (firstHeader.isEmpty()) {
      firstHeader = spelled;
      firstHeaderLine = text.line;
    } else if (firstHeader.equals(spelled) && clauses.isEmpty()) {
      remarks.warn("repeated header", text.atLine("the header is repeated; read once"));
    } else {
      throw text.invalid(
          "a second header, after that of line "
              + firstHeaderLine
              + "; put each formula in a file of its own");
    }
  }

  private DimacsException unknownFormat(String format) {
    return Numbers.startsLikeOne(format)
        ? malformedHeader(format)
        : OtherFormats.unsupported(OtherFormats.ofHeader(format), text);
  }

  private long headerNumber(String word) throws DimacsException {
    long number = Numbers.integer(word);
    if (number < 0) {
      throw malformedHeader(word);
    }
    if (word.length() > Text.LONGEST_WORD) {
      throw text.tooLarge("a number is past the limit of " + Text.LONGEST_WORD + " digits");
    }
    return number;
  }

  private DimacsException malformedHeader(String word) {
    return text.invalid(
        "expected a header 'p cnf VARIABLES CLAUSES' but found "
            + (word.isEmpty() ? "the end of the line" : Text.quoted(word))
            + "; mend or remove the line");
  }

  /** A third number is MaxSAT's top weight, or how many variables a projection shows. */
  private void readRestOfHeader(Header read) throws IOException {
    if (text.atLineEnd() || text.peek() == 'c') {
      return;
    }
    String third = text.word();
    if (Numbers.integer(third) == Numbers.NOT_AN_INTEGER) {
      throw malformedHeader(third);
    }
    boolean last = text.atLineEnd() || text.peek() == 'c';
    if (read.weighted() && !(read.projected() && last)) {
      throw OtherFormats.unsupported(OtherFormats.MAXSAT, text);
    }
    if (!last) {
      remarks.warn("header", text.atLine("numbers follow the header; read as clauses"));
      readWord(third);
      // Word by word, since the hash leaves out the header's line.
      while (!text.atLineEnd() && "+-0123456789".indexOf(text.peek()) >= 0) {
        readWord(text.word());
      }
    } else if (!read.projected()) {
      remarks.warn("header", text.atLine("the header has a third number; ignored"));
    }
  }

  /** Reads on to the end, since a compressed file's checksum is there. */
  private void skipAfterEndMark() throws IOException {
    if (header == null && clauses.isEmpty()) {
      throw text.invalid("'%' ends the formula before it begins; a comment starts with 'c'");
    }
    long markLine = text.line;
    Remarks unheeded = new Remarks();
    Directives late = new Directives(text, unheeded, null, budget);
    text.skipLine();
    for (int next = text.skipSpace(); next != Text.END; next = text.skipSpace()) {
      String word = text.word();
      if (word.equalsIgnoreCase("c")) {
        late.readComment();
      } else if (word.matches("(?i)w|vp|cr")) {
        late.readExtraLine(word, text.word());
      } else if (word.equals("p") || (Numbers.startsLikeOne(word) && !word.equals("0"))) {
        remarks.warn(
            "after end", "line " + markLine + ": '%' ends the formula; what follows was ignored");
      }
      text.skipLine();
    }
    if (late.asksForCount() || !unheeded.answerable()) {
      remarks.doubt(
          "late directive",
          "line " + markLine + ": '%' ends the formula, yet lines that change the answer follow");
    }
  }

  private DimacsFile finish() throws DimacsException {
    if (header == null && clauses.isEmpty()) {
      throw DimacsException.invalid(
          (text.isEmpty() ? "the file is empty" : "the file has no header and no clause")
              + "; a formula starts with 'p cnf VARIABLES CLAUSES'");
    }
    GbdReading gbd =
        new GbdReading(
            numbersBeforeHeader, numbersOnHeaderLine, clauses.numbers() - (lastNumberLost ? 1 : 0));
    closeLastClause();
    long declared = header == null ? Long.MAX_VALUE : header.clauses();
    long emptyClauses =
        Math.max(0, Math.min(clauses.loneZeros(), declared - clauses.closedClauses()));
    if (emptyClauses < clauses.loneZeros()) {
      remarks.warn("trailer", "a lone 0 follows the declared clauses; read as a trailer");
    }
    clauses.keepLoneZeros(emptyClauses);
    Formula formula = clauses.finish(header == null ? 0 : header.variables());
    refuseSoftClauses(formula);
    compareWithHeader(formula);
    Problem problem = directives.resolve(header, formula);
    Map<Integer, String> named =
        names == null
            ? Map.of()
            : Collections.unmodifiableMap(names.resolve(formula.variableCount()));
    return new DimacsFile(problem, clauses.gbdHash(), remarks.warnings(), null, gbd, named);
  }

  private void closeLastClause() throws DimacsException {
    if (!clauses.isClauseOpen()) {
      return;
    }
    long open = clauses.closedClauses() + 1;
    if (header != null && open < header.clauses()) {
      throw text.invalid(
          "the file ends inside clause "
              + open
              + " of "
              + header.clauses()
              + ", so it is truncated or its clauses lack their closing 0; copy it again");
    }
    remarks.warn("open clause", "the last clause has no closing 0; read as it stands");
    clauses.add(0);
  }

  /** MaxSAT without hard clauses looks like CNF whose clauses all start with a positive number. */
  private void refuseSoftClauses(Formula formula) throws DimacsException {
    if (mayBeMaxSat()
        && formula.clauseCount() > 0
        && IntStream.range(0, formula.clauseCount())
            .allMatch(c -> formula.length(c) > 0 && formula.literalAt(formula.start(c)) > 0)) {
      throw DimacsException.unsupported(
          "this looks like "
              + OtherFormats.MAXSAT
              + ", which is not supported: there is no weight line, and each clause starts with"
              + " a positive number; if it is plain CNF, give it a 'p cnf' header");
    }
  }

  private void compareWithHeader(Formula formula) {
    if (header == null) {
      remarks.warn(
          "no header",
          (firstHeader.isEmpty() ? "there is no header" : "the header has no numbers")
              + "; the variables were taken to be 1 to "
              + formula.variableCount());
      return;
    }
    if (formula.clauseCount() != header.clauses()) {
      remarks.warn(
          "clause count",
          "the header's number of clauses is "
              + (header.clauses() == Numbers.HUGE ? "out of range" : header.clauses())
              + " but the file has "
              + formula.clauseCount()
              + "; read the clauses that are there");
    }
    if (clauses.highestVariable() > header.variables()) {
      remarks.warn(
          "variable count",
          "the header's number of variables is "
              + header.variables()
              + " but variable "
              + clauses.highestVariable()
              + " occurs; counted over all up to it");
    }
  }
}
