package org.branchwise.width;

/**
 * A rule for the vertex to eliminate next: the one of least score. A vertex's fill is the number of
 * edges that its elimination would add.
 */
enum Heuristic {
  /** Fewest neighbours. The cheapest rule, since it needs no fill. */
  MIN_DEGREE,
  /** Fewest new edges. */
  MIN_FILL,
  /** Fewest new edges for each edge removed. */
  MIN_RELATIVE_FILL,
  /**
   * Vertices whose elimination shrinks the graph, and otherwise the best on the front of one
   * growing region. On meshes the other rules grow many regions, whose fronts add up when they
   * meet.
   */
  SWEEP,
  /** A sweep that starts at one end of the graph, and keeps its front at an even distance. */
  WAVE,
  /** A wave along a long and thin graph, by its smoothed {@link Distances}. */
  STRAIGHT_WAVE;

  private static final double OFF_THE_FRONT = 1e9;

  /** How many more neighbours a vertex of the wave may have for being one edge nearer the start. */
  private static final double PULL = 1;

  /**
   * Whether a vertex may go ahead of the front. In a mesh one such vertex makes the next, until
   * every other one has gone and no clause is left within a front.
   */
  boolean shrinks(int degree, long fill) {
    return fill < degree && (this != STRAIGHT_WAVE || degree <= 2 || fill == 0);
  }

  /** The most that chance adds to a score. */
  float noise() {
    return this == STRAIGHT_WAVE ? 0.01f : 1;
  }

  /** The distance is that from the start of a wave, and 0 under the other rules. */
  double score(int degree, long fill, boolean onFront, double distance) {
    return switch (this) {
      case MIN_DEGREE -> degree;
      case MIN_FILL -> (double) fill;
      case MIN_RELATIVE_FILL -> 4.0 * fill / (degree + 1);
      case SWEEP, WAVE, STRAIGHT_WAVE -> {
        if (fill == 0 || (shrinks(degree, fill) && !onFront)) {
          yield fill - OFF_THE_FRONT;
        }
        double start = this == SWEEP ? fill : distance;
        yield onFront ? degree + PULL * distance : OFF_THE_FRONT + start;
      }
    };
  }
}
