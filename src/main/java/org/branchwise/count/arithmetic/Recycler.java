package org.branchwise.count.arithmetic;

import java.util.List;

/** An arithmetic that reuses the memory of the values that its counter is done with. */
public interface Recycler<T> {
  /** A moment to give to {@link #keepOnly}. It lasts until that is called with an earlier one. */
  int mark();

  /** Ends the life of all values made since the mark, except these. */
  void keepOnly(int mark, List<T> live);

  /** The recycler that leaves all to the garbage collector. */
  static <T> Recycler<T> none() {
    return new Recycler<>() {
      @Override
      public int mark() {
        return 0;
      }

      @Override
      public void keepOnly(int mark, List<T> live) {}
    };
  }
}
