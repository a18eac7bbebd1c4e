package org.branchwise.count.elimination;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.branchwise.count.arithmetic.Arithmetic;
import org.jspecify.annotations.Nullable;

/** A map from tuples to values that can multiply all its values in one step. */
final class Exceptions<T> {
  private static final int LONGEST_SCAN = 8;
  private static final int[] NOTHING = {};

  private final Arithmetic<T> arithmetic;
  private final List<T> values;

  /** For each value its tuple, and then the place in {@link #pending} from which it lacks them. */
  private int[] keys;

  private @Nullable RunningProduct<T> pending;

  /** A hash table of indices plus one, which holds the first {@link #hashed} tuples. */
  private int[] cells = NOTHING;

  private int hashed;

  Exceptions(Arithmetic<T> arithmetic, int capacity) {
    this.arithmetic = arithmetic;
    values = new ArrayList<>(capacity);
    keys = new int[2 * capacity];
  }

  int size() {
    return values.size();
  }

  int tuple(int index) {
    return keys[2 * index];
  }

  T value(int index) {
    if (pending != null && keys[2 * index + 1] < pending.end()) {
      set(index, arithmetic.multiply(values.get(index), pending.since(keys[2 * index + 1])));
    }
    return values.get(index);
  }

  void set(int index, T value) {
    values.set(index, value);
    keys[2 * index + 1] = pending == null ? 0 : pending.end();
  }

  /** Adds a tuple that the map does not hold. */
  void add(int tuple, T value) {
    if (keys.length == 2 * size()) {
      keys = Arrays.copyOf(keys, 2 * keys.length + 2);
    }
    keys[2 * size()] = tuple;
    values.add(value);
    set(size() - 1, value);
  }

  void put(int tuple, T value) {
    int index = indexOf(tuple);
    if (index < 0) {
      add(tuple, value);
    } else {
      set(index, value);
    }
  }

  void multiplyAll(T factor) {
    if (pending == null) {
      pending = new RunningProduct<>(arithmetic);
    }
    pending.append(factor);
  }

  /** The index of a tuple; negative if the map does not hold it. */
  int indexOf(int tuple) {
    if (size() <= LONGEST_SCAN) {
      int index = size() - 1;
      while (index >= 0 && tuple(index) != tuple) {
        index--;
      }
      return index;
    }
    if (cells.length < 2 * size()) {
      cells = new int[4 * Integer.highestOneBit(size())];
      hashed = 0;
    }
    for (; hashed < size(); hashed++) {
      cells[cellOf(tuple(hashed))] = hashed + 1;
    }
    return cells[cellOf(tuple)] - 1;
  }

  private int cellOf(int tuple) {
    int cell = (tuple * 0x9E3779B9) >>> (Integer.numberOfLeadingZeros(cells.length) + 1);
    while (cells[cell] != 0 && tuple(cells[cell] - 1) != tuple) {
      cell = (cell + 1) & (cells.length - 1);
    }
    return cell;
  }
}
