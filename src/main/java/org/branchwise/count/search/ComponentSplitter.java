package org.branchwise.count.search;

import java.util.Arrays;
import org.branchwise.count.sat.Literals;
import org.branchwise.count.sat.Trail;
import org.branchwise.formula.IntList;

/**
 * Splits what an assignment leaves of a component into connected parts.
 *
 * <p>The component was connected, so every part holds a seed: a neighbour of something that was
 * removed. Once a breadth-first search has reached all the seeds left, all that remains is one
 * part. A branch that splits nothing off thus costs a search around the assigned variables, not one
 * of the whole component. Sets are handled a word at a time.
 */
final class ComponentSplitter {
  /** The literals of the last split component that were true. */
  final IntList assigned = new IntList();

  /** Its variables that were left in no open clause. */
  final IntList free = new IntList();

  /** Its variables that left by one of their {@link Exits}. */
  final IntList released = new IntList();

  private final Layout layout;
  private final Exits exits;
  private final SparseRows neighbours;
  private final ComponentStack stack;
  private final Trail trail;

  /** The elements that belong to no part yet, and the words in which they lie. */
  private final long[] live;

  private final int[] liveWords;
  private int liveWordCount;

  /** The part being searched. */
  private final long[] region;

  private final int[] regionWords;
  private int regionWordCount;

  private final long[] closedClauses;
  private final long[] seeds;
  private int seedCount;
  private final int[] queue;

  /** The variables whose exits are yet to be tried, as a set and as a stack. */
  private final long[] untried;

  private final IntList toTry = new IntList();
  private long steps;

  ComponentSplitter(Layout layout, Exits exits, ComponentStack stack, Trail trail) {
    this.exits = exits;
    untried = new long[layout.variableWords];
    this.layout = layout;
    this.stack = stack;
    this.trail = trail;
    neighbours = layout.neighbours;
    int words = Layout.wordsFor(layout.elements);
    live = new long[words];
    liveWords = new int[words];
    region = new long[words];
    regionWords = new int[words];
    closedClauses = new long[words];
    seeds = new long[words];
    queue = new int[layout.elements];
  }

  /** The elementary steps taken since the last call. */
  long takeSteps() {
    long taken = steps;
    steps = 0;
    return taken;
  }

  /** Pushes the parts that the trail leaves of the whole formula. */
  void splitFormula() {
    for (int element = 0; element < layout.elements; element++) {
      if (element < layout.variables || element >= layout.variableWords * Long.SIZE) {
        live[element >>> 6] |= 1L << element;
      }
    }
    Arrays.setAll(liveWords, word -> word);
    liveWordCount = live.length;
    removeAssigned(0);
    seedEveryVariable();
    pushParts();
  }

  /** Pushes the parts that the trail, from a position on, leaves of a component. */
  void split(int component, int trailStart) {
    liveWordCount = stack.load(component, live, liveWords);
    int removed = removeAssigned(trailStart);
    if (removed > liveVariables()) {
      seedEveryVariable();
    } else {
      seedAroundRemoved();
    }
    steps += 4L * liveWordCount + removed;
    pushParts();
  }

  private int removeAssigned(int trailStart) {
    SparseRows satisfied = layout.satisfied;
    assigned.clear();
    int removed = 0;
    for (int position = trailStart; position < trail.size(); position++) {
      int literal = trail.literalAt(position);
      int variable = Literals.variable(literal);
      // A learned clause can set a variable of another component.
      if ((live[variable >>> 6] & 1L << variable) != 0) {
        live[variable >>> 6] ^= 1L << variable;
        assigned.add(literal);
        for (int entry = satisfied.starts[literal];
            entry < satisfied.starts[literal + 1];
            entry++) {
          int word = satisfied.words[entry];
          long closed = live[word] & satisfied.bits[entry];
          live[word] ^= closed;
          closedClauses[word] |= closed;
          removed += Long.bitCount(closed);
        }
      }
    }
    return removed + assigned.size();
  }

  private int liveVariables() {
    int count = 0;
    for (int index = 0; index < liveWordCount && liveWords[index] < layout.variableWords; index++) {
      count += Long.bitCount(live[liveWords[index]]);
    }
    return count;
  }

  private void seedEveryVariable() {
    for (int index = 0; index < liveWordCount; index++) {
      int word = liveWords[index];
      seeds[word] = word < layout.variableWords ? live[word] : 0;
      closedClauses[word] = 0;
    }
  }

  private void seedAroundRemoved() {
    for (int index = 0; index < assigned.size(); index++) {
      seedAround(Literals.variable(assigned.get(index)));
    }
    for (int index = 0; index < liveWordCount; index++) {
      int word = liveWords[index];
      for (long rest = closedClauses[word]; rest != 0; rest &= rest - 1) {
        seedAround(word * Long.SIZE + Long.numberOfTrailingZeros(rest));
      }
      closedClauses[word] = 0;
    }
  }

  private void seedAround(int element) {
    int end = neighbours.starts[element + 1];
    steps += end - neighbours.starts[element];
    for (int entry = neighbours.starts[element]; entry < end; entry++) {
      int word = neighbours.words[entry];
      seeds[word] |= live[word] & neighbours.bits[entry];
    }
  }

  private void pushParts() {
    releaseVariables();
    takeFreeVariables();
    for (int index = 0; seedCount > 0; index++) {
      int word = liveWords[index];
      while (seeds[word] != 0) {
        grow(word * Long.SIZE + Long.numberOfTrailingZeros(seeds[word]));
        pushRegion();
      }
    }
  }

  /** Only a variable that has lost a neighbour, and so is a seed, can have found an exit open. */
  private void releaseVariables() {
    released.clear();
    for (int index = 0; index < liveWordCount && liveWords[index] < layout.variableWords; index++) {
      seedVariables(liveWords[index], seeds[liveWords[index]]);
    }
    while (!toTry.isEmpty()) {
      int variable = toTry.pop();
      untried[variable >>> 6] ^= 1L << variable;
      steps += 3;
      if (exits.isOneOpen(variable, live) && neighbours.intersects(variable, live)) {
        release(variable);
      }
    }
  }

  private void release(int variable) {
    released.add(variable);
    live[variable >>> 6] ^= 1L << variable;
    seeds[variable >>> 6] &= ~(1L << variable);
    for (int entry = neighbours.starts[variable];
        entry < neighbours.starts[variable + 1];
        entry++) {
      int word = neighbours.words[entry];
      long found = neighbours.bits[entry] & live[word];
      if (word < layout.variableWords) {
        seedVariables(word, found);
        continue;
      }
      live[word] ^= found;
      seeds[word] &= ~found;
      for (long rest = found; rest != 0; rest &= rest - 1) {
        int clause = word * Long.SIZE + Long.numberOfTrailingZeros(rest);
        for (int at = neighbours.starts[clause]; at < neighbours.starts[clause + 1]; at++) {
          seedVariables(neighbours.words[at], neighbours.bits[at] & live[neighbours.words[at]]);
        }
        steps += 4;
      }
    }
  }

  private void seedVariables(int word, long variables) {
    seeds[word] |= variables;
    long fresh = variables & exits.owners[word] & ~untried[word];
    untried[word] |= fresh;
    for (long rest = fresh; rest != 0; rest &= rest - 1) {
      toTry.add(word * Long.SIZE + Long.numberOfTrailingZeros(rest));
    }
  }

  private void takeFreeVariables() {
    free.clear();
    seedCount = 0;
    for (int index = 0; index < liveWordCount; index++) {
      int word = liveWords[index];
      for (long rest = word < layout.variableWords ? seeds[word] : 0; rest != 0; rest &= rest - 1) {
        int variable = word * Long.SIZE + Long.numberOfTrailingZeros(rest);
        if (!neighbours.intersects(variable, live)) {
          free.add(variable);
          live[word] ^= 1L << variable;
          seeds[word] ^= 1L << variable;
        }
      }
      seedCount += Long.bitCount(seeds[word]);
    }
    steps += seedCount + free.size();
  }

  /** Moves live elements into the region until it is a whole part or has every seed. */
  private void grow(int seed) {
    int[] starts = neighbours.starts;
    int[] words = neighbours.words;
    long[] bits = neighbours.bits;
    regionWordCount = 0;
    int size = reach(seed >>> 6, 1L << seed, 0);
    for (int next = 0; next < size && seedCount > 0; next++) {
      int element = queue[next];
      int end = starts[element + 1];
      steps += 2 + end - starts[element];
      for (int entry = starts[element]; entry < end; entry++) {
        long found = bits[entry] & live[words[entry]];
        if (found != 0) {
          size = reach(words[entry], found, size);
        }
      }
    }
  }

  private int reach(int word, long found, int queueSize) {
    if (region[word] == 0) {
      regionWords[regionWordCount++] = word;
    }
    region[word] |= found;
    live[word] ^= found;
    seedCount -= Long.bitCount(seeds[word] & found);
    seeds[word] &= ~found;
    int size = queueSize;
    for (long rest = found; rest != 0; rest &= rest - 1) {
      queue[size++] = word * Long.SIZE + Long.numberOfTrailingZeros(rest);
    }
    return size;
  }

  private void pushRegion() {
    if (seedCount > 0) {
      Arrays.sort(regionWords, 0, regionWordCount);
      stack.pushAndClear(region, regionWords, regionWordCount);
      return;
    }
    for (int index = 0; index < regionWordCount; index++) {
      live[regionWords[index]] |= region[regionWords[index]];
      region[regionWords[index]] = 0;
    }
    stack.pushAndClear(live, liveWords, liveWordCount);
  }
}
