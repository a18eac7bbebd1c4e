package org.branchwise.formula;

import java.util.Arrays;

/** A growable list or stack of primitive integers, for hot loops. */
public final class IntList {
  private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;

  private int[] items;
  private int size;

  public IntList() {
    this(8);
  }

  public IntList(int capacity) {
    items = new int[capacity];
  }

  /** A list of a copy of the items. */
  public static IntList of(int... items) {
    IntList list = new IntList(items.length);
    System.arraycopy(items, 0, list.items, 0, items.length);
    list.size = items.length;
    return list;
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public int get(int index) {
    return items[index];
  }

  public void set(int index, int item) {
    items[index] = item;
  }

  public void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, (int) Math.min(LARGEST_ARRAY, size + (size >> 1) + 8L));
    }
    items[size++] = item;
  }

  public void addAll(IntList others) {
    for (int index = 0; index < others.size; index++) {
      add(others.items[index]);
    }
  }

  public int last() {
    return items[size - 1];
  }

  public int pop() {
    return items[--size];
  }

  /** Keeps the first {@code newSize} items. */
  public void truncate(int newSize) {
    size = newSize;
  }

  public void clear() {
    size = 0;
  }

  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }
}
