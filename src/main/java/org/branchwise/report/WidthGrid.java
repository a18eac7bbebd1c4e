package org.branchwise.report;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Formulas by size and width, in cells of equal extent on logarithmic scales. */
final class WidthGrid implements Serializable {
  static final int COLUMNS_PER_DECADE = 12;

  /** The row of formulas for whose width no bound was found. */
  static final int UNMEASURED = -1;

  private static final long serialVersionUID = 1L;
  private static final int ROWS_PER_DOUBLING = 5;
  private static final int COARSE_STEP = 4;
  private static final int GROUPS = Outcome.Group.values().length;

  /** By a number made of the column, the row and the group. */
  private final HashMap<Integer, Cell> cells = new HashMap<>();

  /**
   * The files at one place that ended alike.
   *
   * @param path the first of their paths
   */
  record Cell(int column, int row, Outcome.Group group, long files, int width, String path)
      implements Serializable {
    Cell merge(Cell other) {
      Cell first = path.compareTo(other.path) <= 0 ? this : other;
      return new Cell(column, row, group, files + other.files, first.width, first.path);
    }
  }

  /** The row of a width. */
  static int row(int width) {
    return (int) Math.round(ROWS_PER_DOUBLING * Math.log1p(width) / Math.log(2));
  }

  /** Leaves out a file that has no width, unless it got as far as the search for one. */
  void add(Entry entry) {
    Long literals = entry.literals();
    Integer width = entry.width();
    if (literals == null || (width == null && entry.simplified() == null)) {
      return;
    }
    int column = (int) Math.round(COLUMNS_PER_DECADE * Math.log10((double) Math.max(1, literals)));
    int row = width == null ? UNMEASURED : row(width);
    Outcome.Group group = entry.outcome().group();
    add(new Cell(column, row, group, 1, width == null ? 0 : width, entry.path()));
  }

  @SuppressWarnings("EnumOrdinal") // It only makes a key.
  private void add(Cell cell) {
    cells.merge(
        (cell.column * 1024 + cell.row + 1) * GROUPS + cell.group.ordinal(), cell, Cell::merge);
  }

  /** The same files in cells so far apart that the largest marks do not overlap. */
  WidthGrid coarse() {
    WidthGrid coarse = new WidthGrid();
    for (Cell cell : cells.values()) {
      int row = cell.row == UNMEASURED ? UNMEASURED : coarse(cell.row);
      coarse.add(new Cell(coarse(cell.column), row, cell.group, cell.files, cell.width, cell.path));
    }
    return coarse;
  }

  private static int coarse(int step) {
    return (step + COARSE_STEP / 2) / COARSE_STEP * COARSE_STEP;
  }

  void merge(WidthGrid other) {
    other.cells.forEach((key, cell) -> cells.merge(key, cell, Cell::merge));
  }

  List<Cell> cells() {
    return cells.entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .map(Map.Entry::getValue)
        .toList();
  }
}
