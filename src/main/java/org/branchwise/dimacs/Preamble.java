package org.branchwise.dimacs;

import java.io.IOException;
import java.util.regex.Pattern;

/**
 * The lines above the first header or clause. Text among them, such as a title or a tool's log, is
 * passed over if a header follows; if clauses or the end of the file do, it is the file's fault.
 */
final class Preamble {
  /** Numbers and then a word, a time or a share, as in a log. */
  private static final Pattern NUMBERS_THEN_TEXT =
      Pattern.compile("[-+.,\\d \\t]*+(?:[A-Za-z]{2}|[:/%])");

  /** A clause, after which a comment may start with any word in c. */
  private static final Pattern CLAUSE = Pattern.compile("(?:[-+]?\\d++[ \\t]++)*0[ \\t]*+[cC%]");

  private static final Pattern KEYWORD = Pattern.compile("(?i)(?:p|w|vp)(?:[^\\x21-\\x7e]|$)");

  private final Text text;
  private final Directives directives;

  Preamble(Text text, Directives directives) {
    this.text = text;
    this.directives = directives;
  }

  /** Reads up to the first line that is neither a comment nor text. */
  void read(Remarks remarks) throws IOException {
    DimacsException fault = null;
    long firstLine = 0;
    int next = text.skipSpace();
    for (; next != Text.END; next = text.skipSpace()) {
      if (next == 'c' || next == 'C') {
        text.position++;
        directives.readComment();
      } else if (isText(next)) {
        long line = text.line;
        DimacsException found = skipText();
        firstLine = fault == null ? line : firstLine;
        fault = fault == null ? found : fault;
      } else {
        break;
      }
    }
    if (fault != null && next != 'p' && next != 'P') {
      throw fault;
    }
    if (fault != null) {
      remarks.warn("preamble", "line " + firstLine + ": text above the header was passed over");
    }
  }

  private boolean isText(int first) throws IOException {
    String start = text.ahead();
    if (Numbers.startsLikeOne((char) first + start.substring(1))) {
      return NUMBERS_THEN_TEXT.matcher(start).lookingAt() && !CLAUSE.matcher(start).lookingAt();
    }
    return !KEYWORD.matcher(start).lookingAt();
  }

  /** Gives the fault that the line would be; one that shows another language is thrown at once. */
  private DimacsException skipText() throws IOException {
    String word = text.word();
    while (Numbers.integer(word) != Numbers.NOT_AN_INTEGER) {
      word = text.word();
    }
    DimacsException fault =
        word.startsWith("%")
            ? text.invalid("'%' ends the formula before it begins; a comment starts with 'c'")
            : OtherFormats.unexpected(word, text);
    text.skipLine();
    return fault;
  }
}
