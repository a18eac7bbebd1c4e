package org.branchwise.check;

/** One line of a proof, taken in as bytes: perhaps a clause's number, then a word, then numbers. */
final class Line {
  private static final long NONE = -1;
  private static final int LONGEST_WORD = 2;

  private final Memory memory;
  private int[] numbers = {};
  private int size;
  private int position;

  /** How many of the numbers stand before the word. */
  private int leading;

  private final StringBuilder word = new StringBuilder();
  private boolean inWord;
  private boolean inComment;
  private boolean negative;

  /** The digits of the open number. */
  private long digits = NONE;

  Line(Memory memory) {
    this.memory = memory;
  }

  /** Takes bytes up to a line feed, and returns its place, or {@code to} if there is none. */
  int take(byte[] bytes, int from, int to) throws InvalidProof {
    int at = from;
    while (at < to && bytes[at] != '\n') {
      if (!inComment && !inWord && isDigit(bytes[at])) {
        at = takeDigits(bytes, at, to);
      } else {
        takeOther(bytes[at++]);
      }
    }
    return at;
  }

  private static boolean isDigit(byte next) {
    return next >= '0' && next <= '9';
  }

  private int takeDigits(byte[] bytes, int from, int to) throws InvalidProof {
    long value = Math.max(digits, 0);
    int at = from;
    for (; at < to && isDigit(bytes[at]); at++) {
      value = value * 10 + (bytes[at] - '0');
      if (value > Integer.MAX_VALUE) {
        throw new InvalidProof("a number is past the limit of " + Integer.MAX_VALUE);
      }
    }
    digits = value;
    return at;
  }

  private void takeOther(byte next) throws InvalidProof {
    if (inComment) {
      return;
    }
    boolean inNumber = negative || digits != NONE;
    if (next == ' ' || next == '\t' || next == '\r') {
      endToken();
    } else if (next == '-' && !inNumber && !inWord) {
      negative = true;
    } else if (next == 'c' && !inNumber && isBlank()) {
      inComment = true;
    } else if (next >= 'a'
        && next <= 'z'
        && !inNumber
        && (inWord ? word.length() < LONGEST_WORD : word.isEmpty())) {
      leading = size;
      inWord = true;
      word.append((char) next);
    } else if (next == '*') {
      throw new InvalidProof("'*' leaves out the hints, and the checker needs them");
    } else {
      boolean visible = next > ' ' && next < 127;
      throw new InvalidProof(
          (visible ? "'" + (char) next + "'" : "the byte " + (next & 0xff))
              + " is out of place in CPOG text");
    }
  }

  /** Closes the open word or number; the end of a line needs this too. */
  void endToken() throws InvalidProof {
    if (negative && digits <= 0) {
      throw new InvalidProof("a minus sign needs a positive number after it");
    }
    if (digits != NONE) {
      if (size == numbers.length) {
        numbers = memory.atLeast(numbers, size + 1L);
      }
      numbers[size++] = (int) (negative ? -digits : digits);
    }
    digits = NONE;
    negative = false;
    inWord = false;
  }

  void clear() {
    size = 0;
    position = 0;
    leading = 0;
    word.setLength(0);
    inComment = false;
  }

  /** Whether there is nothing but spaces or a comment. */
  boolean isBlank() {
    return size == 0 && word.isEmpty();
  }

  boolean wordIs(String command) {
    return command.contentEquals(word);
  }

  int numbersBeforeWord() {
    return leading;
  }

  int next() throws InvalidProof {
    if (position == size) {
      throw new InvalidProof("the line ends too early");
    }
    return numbers[position++];
  }

  void requireEnd() throws InvalidProof {
    if (position < size) {
      throw new InvalidProof("the line goes on after its end, with " + numbers[position]);
    }
  }
}
