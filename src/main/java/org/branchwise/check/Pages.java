package org.branchwise.check;

import java.util.Arrays;

/** Arrays under numbers that may leave wide gaps. A page that was never stored is empty. */
final class Pages {
  private static final int[] EMPTY = {};

  private final Memory memory;
  private int[][] pages = {};

  Pages(Memory memory) {
    this.memory = memory;
  }

  int[] get(int number) {
    return number < pages.length ? pages[number] : EMPTY;
  }

  void put(int number, int[] page) {
    int old = pages.length;
    if (number >= old) {
      int length = Memory.grown(old, number + 1L);
      memory.claim(8L * (length - old));
      pages = Arrays.copyOf(pages, length);
      Arrays.fill(pages, old, length, EMPTY);
    }
    pages[number] = page;
  }
}
