package org.branchwise.dimacs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;

/**
 * The names and punctuation of a hypergraph's file. Unlike {@link Text#word}, it decodes characters
 * and replaces none, since two names are one vertex only if they are spelled alike.
 */
final class HyperBenchScanner {
  private static final String PUNCTUATION = "(),%";

  /** Separators of other lists. Taken as part of a name, they would silently join two vertices. */
  private static final String FOREIGN_PUNCTUATION = ";\u060c\u3001\uff08\uff09\uff0c\uff1b";

  /** The zero-width joiners are not among these, since some scripts spell with them. */
  private static final String INVISIBLE = "\ufeff\u200b\u200e\u200f\u2060";

  private static final int CONTROL_Z = 0x1a;
  private static final int QUOTED_CHARACTERS = 40;

  private final Text text;
  private final Remarks remarks;
  private final StringBuilder name = new StringBuilder();

  /** The bytes of the character last peeked at. */
  private int width;

  HyperBenchScanner(Text text, Remarks remarks) {
    this.text = text;
    this.remarks = remarks;
  }

  /** Skips blanks, line ends and comments, and gives the next character, left unread. */
  int next() throws IOException {
    while (true) {
      int next = peek();
      if (next == '%') {
        text.skipLine();
      } else if (next == '\n' || next == '\r') {
        text.position++;
        if (next == '\n' || peek() != '\n') {
          text.line++;
        }
      } else if (isBlank(next)) {
        text.position += width;
      } else {
        return next;
      }
    }
  }

  /** Reads this character if it comes next. */
  boolean skip(int character) throws IOException {
    boolean found = next() == character;
    if (found) {
      text.position += width;
    }
    return found;
  }

  boolean startsName() throws IOException {
    return isInName(next());
  }

  /** The next name, or an empty one if something else comes next. Quotes stay part of it. */
  String name() throws IOException {
    name.setLength(0);
    if (next() == '"') {
      readQuoted();
    } else {
      for (int next = peek(); isInName(next); next = peek()) {
        take(next);
      }
    }
    return name.toString();
  }

  private void readQuoted() throws IOException {
    take('"');
    boolean escaped = false;
    for (int next = peek(); escaped || next != '"'; next = peek()) {
      if (next == Text.END || next == '\n' || next == '\r') {
        throw text.invalid("the name " + quoted(name.toString()) + " lacks its closing quote");
      }
      escaped = !escaped && next == '\\';
      take(next);
    }
    take('"');
  }

  private void take(int character) {
    if (name.length() >= Text.LONGEST_WORD) {
      throw text.tooLarge("a name is past the limit of " + Text.LONGEST_WORD + " characters");
    }
    if (character >= 0x80 && width == 1) {
      remarks.warn("encoding", text.atLine("a name is not UTF-8; read as Latin-1"));
    }
    name.appendCodePoint(character);
    text.position += width;
  }

  /** Reads what comes next, to describe it in a message. */
  String found() throws IOException {
    int next = next();
    if (next == Text.END) {
      return "the end of the file";
    }
    return quoted(isInName(next) && next != '"' ? name() : Character.toString(next));
  }

  /** The start of a name for a message, with control characters as code points. */
  static String quoted(String name) {
    StringBuilder quoted = new StringBuilder("'");
    name.codePoints()
        .limit(QUOTED_CHARACTERS)
        .forEach(c -> quoted.append(isSeen(c) ? Character.toString(c) : Text.codePoint(c)));
    boolean cut = name.codePointCount(0, name.length()) > QUOTED_CHARACTERS;
    return quoted.append(cut ? "...'" : "'").toString();
  }

  private static boolean isSeen(int character) {
    return !Character.isISOControl(character) && Character.getType(character) != Character.FORMAT;
  }

  private static boolean isInName(int character) {
    return character > 0
        && !isBlank(character)
        && PUNCTUATION.indexOf(character) < 0
        && FOREIGN_PUNCTUATION.indexOf(character) < 0;
  }

  private static boolean isBlank(int character) {
    return (character >= '\t' && character <= '\r')
        || character == CONTROL_Z
        || Character.isSpaceChar(character);
  }

  /** The next visible character, left unread, or {@link Text#END}. */
  private int peek() throws IOException {
    while (text.has(1)) {
      int first = text.window[text.position] & 0xff;
      width = 1;
      int character = first < 0xc2 ? first : decode(first);
      if (character < 0x80 || INVISIBLE.indexOf(character) < 0) {
        return character;
      }
      text.position += width;
    }
    return Text.END;
  }

  /**
   * The character in UTF-8 that starts with this byte or, if there is none, the byte in Latin-1.
   */
  private int decode(int first) throws IOException {
    int length = first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
    if (!text.has(length)) {
      return first;
    }
    String decoded = new String(text.window, text.position, length, UTF_8);
    byte[] again = decoded.getBytes(UTF_8);
    if (!Arrays.equals(
        again, 0, again.length, text.window, text.position, text.position + length)) {
      return first;
    }
    width = length;
    return decoded.codePointAt(0);
  }
}
