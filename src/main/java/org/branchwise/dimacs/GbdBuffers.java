package org.branchwise.dimacs;

/**
 * Follows the buffers in which gbdc reads a file, to tell when it loses the last word. Each time a
 * header or comment line ends, gbdc cuts its buffer back to the last blank. In the file's last
 * buffer, what is cut is never read, and so is not part of the hash by which the database knows it.
 */
final class GbdBuffers {
  private static final int BYTES = 1 << 14;

  private final byte[] buffer = new byte[BYTES];
  private int length;
  private boolean startsInComment;

  /** Takes the file's next bytes. */
  void add(byte[] bytes, int offset, int count) {
    int done = 0;
    while (done < count) {
      int taken = Math.min(count - done, BYTES - length);
      System.arraycopy(bytes, offset + done, buffer, length, taken);
      length += taken;
      done += taken;
      if (length == BYTES) {
        turn();
      }
    }
  }

  /** Whether a word at the very end of the bytes so far would be lost. */
  boolean losesLastWord() {
    boolean comment = startsInComment;
    for (int i = 0; i < length; i++) {
      if (comment && isLineEnd(buffer[i])) {
        return true;
      }
      comment |= startsComment(buffer[i]);
    }
    return false;
  }

  /** A full buffer leaves its last word to the next, unless it lies wholly inside one comment. */
  private void turn() {
    int end = BYTES;
    while (end > 0 && !isBlank(buffer[end - 1])) {
      end--;
    }
    int lineStart = end;
    boolean comment = false;
    while (lineStart > 0 && !isLineEnd(buffer[lineStart - 1])) {
      comment |= startsComment(buffer[--lineStart]);
    }
    boolean continued = lineStart == 0 && startsInComment;
    length = continued || end == 0 ? 0 : BYTES - end;
    System.arraycopy(buffer, BYTES - length, buffer, 0, length);
    startsInComment = continued || comment;
  }

  private static boolean startsComment(byte character) {
    return character == 'c' || character == 'p';
  }

  private static boolean isLineEnd(byte character) {
    return character == '\n' || character == '\r';
  }

  private static boolean isBlank(byte character) {
    return character == ' ' || (character >= '\t' && character <= '\r');
  }
}
