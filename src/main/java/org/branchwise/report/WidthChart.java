package org.branchwise.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.branchwise.analysis.Column;
import org.branchwise.report.WidthGrid.Cell;

/**
 * The plot of width against size. Places are percentages, so that it stretches to any screen while
 * its marks and labels keep their size.
 *
 * @param files how many formulas it shows
 */
record WidthChart(List<Tick> sizes, List<Tick> widths, List<Mark> marks, long files) {
  private static final int[] WIDTH_TICKS = {0, 2, 4, 8, 16, 32, 64, 128, 256};
  private static final String[] THOUSANDS = {"", "k", "M", "G", "T", "P", "E"};
  private static final int MOST_FINE_MARKS = 600;
  private static final int MOST_NAMED_MARKS = 600;
  private static final int ROWS_BELOW_UNMEASURED = 4;

  /** A grid line. */
  record Tick(double at, String label) {}

  /** A cell's formulas. */
  record Mark(double x, double y, double radius, String group, String title) {}

  /** The plot of a grid, with the function that turns a path into a name. */
  static WidthChart of(WidthGrid grid, UnaryOperator<String> names) {
    List<Cell> fine = grid.cells();
    List<Cell> cells = fine.size() <= MOST_FINE_MARKS ? fine : grid.coarse().cells();
    int perDecade = WidthGrid.COLUMNS_PER_DECADE;
    int first = cells.stream().mapToInt(Cell::column).min().orElse(0) / perDecade;
    int last = cells.stream().mapToInt(Cell::column).max().orElse(0) / perDecade + 1;
    Axis across = new Axis(first * perDecade, last * perDecade);
    boolean unmeasured = cells.stream().anyMatch(cell -> cell.row() == WidthGrid.UNMEASURED);
    int widest = WidthGrid.row(unmeasured ? WIDTH_TICKS[WIDTH_TICKS.length - 1] : WIDTH_TICKS[3]);
    int top = cells.stream().mapToInt(Cell::row).reduce(widest, Math::max);
    int beyond = top + ROWS_BELOW_UNMEASURED;
    Axis down = new Axis(unmeasured ? beyond : top, 0);

    List<Tick> widths = new ArrayList<>();
    IntStream.of(WIDTH_TICKS)
        .filter(width -> WidthGrid.row(width) <= top)
        .forEach(width -> widths.add(new Tick(down.at(WidthGrid.row(width)), "" + width)));
    if (unmeasured) {
      widths.add(new Tick(down.at(beyond), "none"));
    }
    List<Mark> marks = new ArrayList<>();
    long fullest = cells.stream().mapToLong(Cell::files).reduce(16, Math::max);
    for (Cell cell : cells) {
      marks.add(
          new Mark(
              across.at(cell.column()),
              down.at(cell.row() == WidthGrid.UNMEASURED ? beyond : cell.row()),
              Phrases.rounded(
                  3.5 + 5 * Math.log((double) cell.files()) / Math.log((double) fullest)),
              Column.label(cell.group()),
              cells.size() <= MOST_NAMED_MARKS
                  ? title(cell, names)
                  : Phrases.counted(cell.files(), "file")));
    }
    return new WidthChart(
        IntStream.rangeClosed(first, last)
            .mapToObj(decade -> new Tick(across.at(decade * perDecade), powerOfTen(decade)))
            .toList(),
        widths,
        marks,
        cells.stream().mapToLong(Cell::files).sum());
  }

  private static String title(Cell cell, UnaryOperator<String> names) {
    return names.apply(cell.path())
        + (cell.row() == WidthGrid.UNMEASURED ? "" : ", width " + cell.width())
        + (cell.files() == 1 ? "" : ", and " + Phrases.number(cell.files() - 1) + " more");
  }

  private static String powerOfTen(int exponent) {
    return "1" + "0".repeat(exponent % 3) + THOUSANDS[exponent / 3];
  }

  private record Axis(int from, int to) {
    double at(int step) {
      return Phrases.rounded(100.0 * (step - from) / (to - from));
    }
  }
}
