package org.branchwise.dimacs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.branchwise.formula.Budget;

/**
 * A window on the input, read as words and lines. Memory is constant, however long a line is.
 *
 * <p>A line ends at LF, CR LF or a lone CR. What editors and web pages put in place of a blank or a
 * minus sign reads as that, and invisible characters read as nothing. {@link ClauseScanner} works
 * on the window directly.
 */
final class Text {
  static final int END = -1;
  static final int WINDOW_BYTES = 1 << 15;

  /** The longest word that is kept. Only a multiplier needs so many digits. */
  static final int LONGEST_WORD = 100_000;

  /** The most bytes in a row that add nothing to the formula. */
  static final long LONGEST_FILLER = 1L << 30;

  private static final int AHEAD = 256;
  private static final int QUOTED_CHARACTERS = 40;
  private static final int CONTROL_Z = 0x1a;

  final byte[] window = new byte[WINDOW_BYTES];
  int position;
  int limit;
  long line = 1;

  private final GbdBuffers gbdBuffers = new GbdBuffers();
  private final InputStream in;
  private final long maxBytes;
  private final Budget budget;
  private final StringBuilder word = new StringBuilder();
  private long bytesRead;
  private long fillerStart;
  private boolean exhausted;

  Text(InputStream in, long maxBytes, Budget budget) {
    this.in = in;
    this.maxBytes = maxBytes;
    this.budget = budget;
  }

  /** Whether the window holds {@code bytes} more bytes, after reading if need be. */
  boolean has(int bytes) throws IOException {
    if (limit - position < bytes && !exhausted) {
      refill();
    }
    return limit - position >= bytes;
  }

  private void refill() throws IOException {
    int kept = limit - position;
    System.arraycopy(window, position, window, 0, kept);
    int count = in.readNBytes(window, kept, WINDOW_BYTES - kept);
    gbdBuffers.add(window, kept, count);
    position = 0;
    limit = kept + count;
    exhausted = limit < WINDOW_BYTES;
    bytesRead += count;
    if (bytesRead > maxBytes) {
      throw new Budget.TooLarge(
          "the file is past the limit of "
              + maxBytes
              + " bytes after decompression; raise --max-bytes to read it");
    }
    if (bytesRead - fillerStart > LONGEST_FILLER) {
      throw tooLarge("past the limit of 1 GiB of comments and blanks in a row; remove them");
    }
    budget.check();
  }

  /** Notes that the formula has just grown, so that what was read is not filler. */
  void markContent() {
    fillerStart = bytesRead;
  }

  /** Whether the word just read ends the file, and gbdc would not have seen it. */
  boolean isWordLostToGbd() throws IOException {
    return !has(1) && gbdBuffers.losesLastWord();
  }

  boolean isEmpty() {
    return bytesRead == 0;
  }

  /** The next byte, left unread, or {@link #END}. Every kind of blank is a space. */
  int peek() throws IOException {
    while (position < limit || has(1)) {
      int next = window[position];
      if (next >= 0) {
        return next == '\t' || next == 0x0b || next == '\f' || next == CONTROL_Z ? ' ' : next;
      }
      if (!replaceLookalike()) {
        return next & 0xff;
      }
    }
    return END;
  }

  /** Rewrites or drops the non-ASCII character at the position, if it stands for ASCII. */
  private boolean replaceLookalike() throws IOException {
    int first = window[position] & 0xff;
    int length = 1;
    int character = first == 0xa0 ? first : 0;
    if (first == 0xc2 && has(2) && window[position + 1] == (byte) 0xa0) {
      length = 2;
      character = 0xa0;
    } else if (first >> 4 == 0xe && has(3)) {
      length = 3;
      character = new String(window, position, length, UTF_8).charAt(0);
    }
    if (character == 0xfeff
        || character == 0x2060
        || (character >= 0x200b && character <= 0x200f)) {
      position += length;
      return true;
    }
    boolean minus = character == 0x2212 || (character >= 0x2010 && character <= 0x2013);
    if (!minus && Character.getType(character) != Character.SPACE_SEPARATOR) {
      return false;
    }
    position += length - 1;
    window[position] = (byte) (minus ? '-' : ' ');
    return true;
  }

  /** Skips blanks within the line, and peeks. */
  int skipBlanks() throws IOException {
    int next = peek();
    while (next == ' ') {
      position++;
      next = peek();
    }
    return next;
  }

  /** Skips blanks and line ends, and peeks. */
  int skipSpace() throws IOException {
    int next = skipBlanks();
    while (next == '\n' || next == '\r') {
      position++;
      if (next == '\n' || peek() != '\n') {
        line++;
      }
      next = skipBlanks();
    }
    return next;
  }

  /** The next few bytes, one character for each, left unread. */
  String ahead() throws IOException {
    return ahead(AHEAD);
  }

  /** The same for so many bytes, up to a window's. */
  String ahead(int bytes) throws IOException {
    has(bytes);
    int length = Math.min(bytes, limit - position);
    return new String(window, position, length, StandardCharsets.ISO_8859_1);
  }

  boolean atLineEnd() throws IOException {
    int next = skipBlanks();
    return next == '\n' || next == '\r' || next == END;
  }

  /** Skips up to the end of the line. */
  void skipLine() throws IOException {
    while (has(1)) {
      int at = position;
      while (at < limit && window[at] != '\n' && window[at] != '\r') {
        at++;
      }
      position = at;
      if (at < limit) {
        return;
      }
    }
  }

  /**
   * The line's next word, one character for each byte, or an empty one at the end of the line. A
   * word past {@link #LONGEST_WORD} is cut one character after that.
   */
  String word() throws IOException {
    word.setLength(0);
    int next = skipBlanks();
    while (next != ' ' && next != '\n' && next != '\r' && next != END) {
      word.append((char) next);
      position++;
      next = word.length() > LONGEST_WORD ? END : peek();
    }
    return word.toString();
  }

  String atLine(String message) {
    return "line " + line + ": " + message;
  }

  DimacsException invalid(String message) {
    return DimacsException.invalid(atLine(message));
  }

  Budget.TooLarge tooLarge(String message) {
    return new Budget.TooLarge(atLine(message));
  }

  /** The start of a word for a message, with everything but printable ASCII as a code point. */
  static String quoted(String word) {
    String start = word.substring(0, Math.min(word.length(), QUOTED_CHARACTERS));
    StringBuilder quoted = new StringBuilder("'");
    new String(start.getBytes(ISO_8859_1), UTF_8)
        .codePoints()
        .limit(word.chars().anyMatch(c -> c < ' ') ? 6 : QUOTED_CHARACTERS)
        .forEach(c -> quoted.append(c >= ' ' && c <= '~' ? Character.toString(c) : codePoint(c)));
    return quoted.append(start.length() < word.length() ? "...'" : "'").toString();
  }

  static String codePoint(int character) {
    return String.format("<U+%04X>", character);
  }
}
