package org.branchwise.dimacs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;

/**
 * Collects the clauses and their hash: the reader's hot path.
 *
 * <p>{@link #scan} reads plain numbers eight bytes at a time, with no branch on a digit or a sign,
 * and stops at anything else, which the reader then takes word by word and hands to {@link #add}
 * and {@link #spell}. The numbers go in batches to the hash and to the growing formula.
 */
final class ClauseScanner {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** A sign, eight digits and a two-byte line end fit in this, with room to spare. */
  private static final int LOOKAHEAD = 16;

  /** The bytes of text in one batch. A number takes two bytes or more. */
  private static final int BATCH_BYTES = 1 << 14;

  /** The header is believed once it declares at most so many times the clauses read. */
  private static final int TRUSTED_FACTOR = 8;

  private final Text text;
  private final Limits limits;
  private final Budget budget;
  private final GbdHash hash = new GbdHash();
  private final Batches allLiterals = new Batches();
  private final Batches allStarts = new Batches();

  // The batch being filled: its literals, where its clauses end, and its text for the hash.
  private final int[] literals = new int[BATCH_BYTES / 2 + LOOKAHEAD];
  private final int[] ends = new int[BATCH_BYTES / 2 + LOOKAHEAD];
  private final byte[] spelled = new byte[BATCH_BYTES + 2 * LOOKAHEAD];
  private int literalCount;
  private int endCount;
  private int spelledCount;

  /** The header's number of clauses until room has been reserved for them, else 0. */
  private long expectedClauses;

  /** Where the open clause starts in the batch; negative if it started in an earlier one. */
  private int clauseStart;

  /** Empty clauses since the last literal, held back because they may be a trailer. */
  private long loneZeros;

  private int highestVariable;

  ClauseScanner(Text text, Limits limits, Budget budget) {
    this.text = text;
    this.limits = limits;
    this.budget = budget;
    allStarts.add(new int[] {0}, 1);
  }

  /** Passes on the header's number of clauses, which may be wrong. */
  void expect(long clauses) {
    expectedClauses = clauses;
  }

  /** Reads plain numbers and blanks for as long as they last. */
  void scan() throws IOException {
    while (loneZeros == 0 && text.has(2 * LOOKAHEAD)) {
      storeIfFull();
      int stop = Math.min(text.limit - LOOKAHEAD, text.position + BATCH_BYTES - usedBytes());
      scanUpTo(stop);
      if (text.position < stop) {
        return;
      }
    }
  }

  /** The fields are copied to locals and back so that the loop runs in registers. */
  private void scanUpTo(int stop) {
    byte[] window = text.window;
    int at = text.position;
    int literalCount = this.literalCount;
    int spelledCount = this.spelledCount;
    int lines = 0;
    while (at < stop) {
      int end = at;
      if (!isSeparator(window[at])) {
        int minus = (((window[at] & 0xff) ^ '-') - 1) >>> 31;
        long characters = (long) WORDS.get(window, at + minus);
        long digits = characters ^ 0x3030303030303030L;
        int length = digitCount(digits);
        end += minus + length;
        if (length == 0 || !isSeparator(window[end])) {
          break;
        }
        if ((byte) digits != 0) {
          int variable = valueOf(digits, length);
          if (variable > highestVariable && !raiseHighest(variable)) {
            break;
          }
          literals[literalCount++] = (variable ^ -minus) + minus;
        } else if (end == at + 1 && literalCount > clauseStart) {
          ends[endCount++] = allLiterals.size() + literalCount;
          clauseStart = literalCount;
        } else {
          break;
        }
        // Without a sign, the digits overwrite the minus.
        spelled[spelledCount] = ' ';
        spelled[spelledCount + 1] = '-';
        WORDS.set(spelled, spelledCount + 1 + minus, characters);
        spelledCount += end + 1 - at;
      }
      if (window[end] == '\n' || (window[end] == '\r' && window[end + 1] != '\n')) {
        lines++;
      }
      at = end + 1;
    }
    text.position = at;
    text.line += lines;
    this.literalCount = literalCount;
    this.spelledCount = spelledCount;
  }

  private static boolean isSeparator(byte character) {
    return character <= ' '
        && (character == ' ' || character == '\n' || character == '\r' || character == '\t');
  }

  /** Returns false, and changes nothing, for a variable past the limit. */
  private boolean raiseHighest(int variable) {
    if (variable > limits.variables()) {
      return false;
    }
    highestVariable = variable;
    return true;
  }

  /** How many of the eight bytes, from the lowest, are 9 or less. */
  private static int digitCount(long digits) {
    long others = ((digits + 0x7676767676767676L) | digits) & 0x8080808080808080L;
    return Long.numberOfTrailingZeros(others) >>> 3;
  }

  /** The number in the lowest {@code length} bytes: joins neighbours, then pairs, then fours. */
  private static int valueOf(long digits, int length) {
    long aligned = digits << (64 - 8 * length);
    long pairs = (aligned * 10 + (aligned >>> 8)) & 0x00ff00ff00ff00ffL;
    long fours = (pairs * 100 + (pairs >>> 16)) & 0x0000ffff0000ffffL;
    return (int) (fours * 10_000 + (fours >>> 32));
  }

  /** Adds a literal whose variable is within the limit, or a closing 0. */
  void add(int number) {
    if (number == 0 && !isClauseOpen()) {
      loneZeros++;
      requireRoom();
      return;
    }
    keepLoneZeros(loneZeros);
    append(number);
  }

  /** Makes empty clauses of {@code count} of the zeros held back, and forgets the rest. */
  void keepLoneZeros(long count) {
    loneZeros = 0;
    for (long i = 0; i < count; i++) {
      append(0);
    }
  }

  private void append(int number) {
    storeIfFull();
    if (number == 0) {
      ends[endCount++] = allLiterals.size() + literalCount;
      clauseStart = literalCount;
    } else {
      literals[literalCount++] = number;
      highestVariable = Math.max(highestVariable, Math.abs(number));
    }
  }

  /** Hashes a number as the file spells it. */
  void spell(String word) {
    byte[] bytes = (" " + word.substring(word.startsWith("+") ? 1 : 0)).getBytes(ISO_8859_1);
    if (bytes.length > spelled.length - spelledCount) {
      store();
      hash.add(bytes, bytes.length);
    } else {
      System.arraycopy(bytes, 0, spelled, spelledCount, bytes.length);
      spelledCount += bytes.length;
    }
  }

  /** How full the batch is. A number that is not hashed takes room too. */
  private int usedBytes() {
    return Math.max(spelledCount, 2 * (literalCount + endCount));
  }

  private void storeIfFull() {
    if (usedBytes() >= BATCH_BYTES) {
      store();
    }
  }

  private void store() {
    requireRoom();
    hash.add(spelled, spelledCount);
    allLiterals.add(literals, literalCount);
    allStarts.add(ends, endCount);
    clauseStart -= literalCount;
    literalCount = 0;
    endCount = 0;
    spelledCount = 0;
    text.markContent();
    reserveIfCredible();
  }

  /**
   * Once a good part of the declared clauses is there, the rest most likely follows. Room for it
   * spares a second copy of the formula, and touching fresh memory costs as much as parsing.
   */
  private void reserveIfCredible() {
    long clauses = closedClauses();
    if (clauses >= expectedClauses || clauses * TRUSTED_FACTOR < expectedClauses) {
      return;
    }
    double expectedLiterals = 1.03 * allLiterals.size() * expectedClauses / clauses;
    double integers = expectedLiterals + expectedClauses + 1;
    if (integers < Math.min(Limits.NONE.literals(), budget.memoryBytes() / Integer.BYTES / 4)) {
      allLiterals.reserve((int) expectedLiterals);
      allStarts.reserve((int) expectedClauses + 1);
    }
    expectedClauses = 0;
  }

  private void requireRoom() {
    long literalTotal = (long) allLiterals.size() + literalCount;
    long clauseTotal = closedClauses() + loneZeros;
    if (literalTotal > limits.literals()) {
      throw new Budget.TooLarge(
          "the formula is past the limit of "
              + limits.literals()
              + " literals; raise --max-literals to read it");
    }
    if (clauseTotal > Limits.NONE.literals()) {
      throw new Budget.TooLarge(
          "the formula is past the limit of " + Limits.NONE.literals() + " clauses");
    }
    budget.requireMemory(2L * Integer.BYTES * (literalTotal + clauseTotal), "reading the clauses");
  }

  boolean isClauseOpen() {
    return literalCount > clauseStart;
  }

  /** The closed clauses, but for the {@link #loneZeros}. */
  long closedClauses() {
    return allStarts.size() - 1L + endCount;
  }

  /** The literals and zeros so far. */
  long numbers() {
    return closedClauses() + loneZeros + allLiterals.size() + literalCount;
  }

  long loneZeros() {
    return loneZeros;
  }

  boolean isEmpty() {
    return closedClauses() + loneZeros == 0 && !isClauseOpen();
  }

  int highestVariable() {
    return highestVariable;
  }

  /** Ends the reading. The last clause must be closed. */
  Formula finish(int declaredVariables) {
    store();
    return Formula.adopt(
        Math.max(declaredVariables, highestVariable),
        allStarts.size() - 1,
        allStarts.toArray(),
        allLiterals.toArray());
  }

  /** The hash of the finished formula. */
  String gbdHash() {
    return hash.finish();
  }
}
