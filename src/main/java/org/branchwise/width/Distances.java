package org.branchwise.width;

import java.util.Arrays;
import org.branchwise.formula.Budget;
import org.branchwise.formula.IntList;

/**
 * How far each vertex is from one end of a graph, for a wave to follow.
 *
 * <p>In a long and thin graph the distances are taken without its hubs, through which everything is
 * near. They are then smoothed, each towards the mean of its neighbours. That turns the diagonal
 * fronts of a mesh into straight ones, whose clauses lie within the front and thin its table out.
 */
final class Distances {
  /** A part is long if it has so many times as many levels as vertices on a level. */
  private static final int LONG = 3;

  private static final int MOST_ROUNDS = 100;
  private static final double OVERRELAXATION = 1.6;

  private final Graph graph;
  private final Budget budget;
  private final int hubDegree;
  private final int[] levels;

  /** The vertices that have a level, by part and level. */
  private final IntList reached = new IntList();

  private Distances(Graph graph, int hubDegree, Budget budget) {
    this.graph = graph;
    this.hubDegree = hubDegree;
    this.budget = budget;
    levels = new int[graph.size()];
    Arrays.fill(levels, -1);
  }

  /** The distances from a vertex farthest from the origin; the size where there is no path. */
  static double[] fromFarthest(Graph graph, int origin, Budget budget) {
    Distances plain = new Distances(graph, Integer.MAX_VALUE, budget);
    plain.addPart(origin, 0);
    return Arrays.stream(plain.levels).mapToDouble(d -> d < 0 ? graph.size() : d).toArray();
  }

  /** The smoothed distances, part after part, or none unless most of the graph is long and thin. */
  static double[] along(Graph graph, Budget budget) {
    int hubDegree = 16 + (int) (8L * graph.edgeCount() / Math.max(1, graph.size()));
    Distances distances = new Distances(graph, hubDegree, budget);
    long inLongParts = 0;
    long longLevels = 0;
    int level = 0;
    for (int vertex = 0; vertex < graph.size(); vertex++) {
      if (distances.levels[vertex] < 0 && graph.degree(vertex) <= hubDegree) {
        int before = distances.reached.size();
        int depth = distances.addPart(vertex, level);
        int size = distances.reached.size() - before;
        if ((long) depth * depth >= (long) LONG * size && depth > 4 * LONG) {
          inLongParts += size;
          longLevels += depth;
        }
        level += depth;
      }
    }
    return 2 * inLongParts <= graph.size()
        ? new double[0]
        : distances.smoothed((double) inLongParts / longLevels);
  }

  /** Gives levels to the origin's part, from one of its ends, and tells how many there are. */
  private int addPart(int origin, int firstLevel) {
    int before = reached.size();
    search(origin, firstLevel);
    int end = reached.last();
    while (reached.size() > before) {
      levels[reached.pop()] = -1;
    }
    search(end, firstLevel);
    return levels[reached.last()] + 1 - firstLevel;
  }

  private void search(int origin, int firstLevel) {
    levels[origin] = firstLevel;
    reached.add(origin);
    for (int next = reached.size() - 1; next < reached.size(); next++) {
      int vertex = reached.get(next);
      budget.spend(1L + graph.degree(vertex));
      for (int position = graph.start(vertex); position < graph.end(vertex); position++) {
        int other = graph.neighbourAt(position);
        if (levels[other] < 0 && graph.degree(other) <= hubDegree) {
          levels[other] = levels[vertex] + 1;
          reached.add(other);
        }
      }
    }
  }

  /** A hub whose neighbours lie within so many levels is no short cut, and shapes the front. */
  private void admitLocalHubs(double span) {
    for (int hub = 0; hub < graph.size(); hub++) {
      int least = Integer.MAX_VALUE;
      int most = -1;
      for (int at = graph.start(hub); levels[hub] < 0 && at < graph.end(hub); at++) {
        int level = levels[graph.neighbourAt(at)];
        least = level < 0 ? least : Math.min(least, level);
        most = Math.max(most, level);
      }
      if (most >= 0 && most - least <= span) {
        levels[hub] = (least + most) / 2;
        reached.add(hub);
      }
    }
  }

  /** A slope across a front dies out in rounds that grow as the square of its breadth. */
  private double[] smoothed(double breadth) {
    admitLocalHubs(2 * breadth + 2);
    int size = reached.size();
    int[] places = new int[graph.size()];
    double[] values = new double[size];
    for (int place = 0; place < size; place++) {
      places[reached.get(place)] = place;
      values[place] = levels[reached.get(place)];
    }
    int[] starts = new int[size + 1];
    IntList neighbours = new IntList();
    for (int place = 0; place < size; place++) {
      int vertex = reached.get(place);
      for (int position = graph.start(vertex); position < graph.end(vertex); position++) {
        if (levels[graph.neighbourAt(position)] >= 0) {
          neighbours.add(places[graph.neighbourAt(position)]);
        }
      }
      starts[place + 1] = neighbours.size();
    }
    for (int round = 0; round < Math.min(MOST_ROUNDS, 2 + breadth * breadth / 4); round++) {
      for (int place = 0; place < size; place++) {
        double pull = 0;
        for (int edge = starts[place]; edge < starts[place + 1]; edge++) {
          pull += values[neighbours.get(edge)] - values[place];
        }
        values[place] += OVERRELAXATION * pull / Math.max(1, starts[place + 1] - starts[place]);
      }
      budget.spend(size + neighbours.size() / 4);
    }
    double[] distances = new double[graph.size()];
    Arrays.setAll(
        distances, v -> levels[v] < 0 ? lastNeighbour(v, places, values) : values[places[v]]);
    return distances;
  }

  /** A hub goes after its neighbours. */
  private double lastNeighbour(int hub, int[] places, double[] values) {
    double last = 0;
    for (int position = graph.start(hub); position < graph.end(hub); position++) {
      int other = graph.neighbourAt(position);
      last = levels[other] < 0 ? last : Math.max(last, values[places[other]]);
    }
    return last + 1;
  }
}
