package org.branchwise.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.branchwise.analysis.Analysis;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.Column;
import org.branchwise.features.Features;
import org.branchwise.variables.Variable;
import org.jspecify.annotations.Nullable;

/**
 * A further table beside {@code results}, with any number of rows for each file. Its name is that
 * of its folder, of its view in SQL, and of the option that asks for it. A new view needs only a
 * constant here and that option. An older release would leave it behind when it replaces the table,
 * so it also needs a {@link RunSummary#FORMAT_VERSION} that no release knows.
 */
public enum View {
  /** The Global Benchmark Database's base features: one row for each formula that has them. */
  FEATURES {
    @Override
    boolean isAskedFor(AnalysisOptions options) {
      return options.features();
    }

    @Override
    public boolean needsCount() {
      return false;
    }

    @Override
    void declare(Map<String, Column.Type> columns) {
      columns.put(Column.GBD_HASH.columnName(), Column.Type.STRING);
      Features.NAMES.forEach(name -> columns.put(name, Column.Type.DOUBLE));
      columns.put("isohash", Column.Type.STRING);
    }

    @Override
    Iterator<@Nullable Object[]> rows(Analysis analysis) {
      Features features = analysis.features();
      Analysis.Content content = analysis.content();
      if (features == null || content == null) {
        return Collections.emptyIterator();
      }
      List<@Nullable Object> row = new ArrayList<>();
      row.add(null);
      row.add(content.gbdHash());
      for (double value : features.values()) {
        row.add(value);
      }
      row.add(features.isohash());
      return Collections.<@Nullable Object[]>singleton(row.toArray()).iterator();
    }
  },

  /** Each variable's count: one row for each variable of a formula for which they were found. */
  VARIABLES {
    @Override
    boolean isAskedFor(AnalysisOptions options) {
      return options.variables();
    }

    @Override
    public boolean needsCount() {
      return true;
    }

    @Override
    void declare(Map<String, Column.Type> columns) {
      columns.put("variable", Column.Type.INT);
      columns.put("name", Column.Type.STRING);
      columns.put("models", Column.Type.STRING);
      columns.put("probability", Column.Type.DOUBLE);
      columns.put("kind", Column.Type.STRING);
    }

    @Override
    Iterator<@Nullable Object[]> rows(Analysis analysis) {
      List<Variable> variables = analysis.variables();
      return variables == null
          ? Collections.emptyIterator()
          : variables.stream().<@Nullable Object[]>map(View::row).iterator();
    }
  };

  private static final Map<View, List<Field>> FIELDS = new EnumMap<>(View.class);

  static {
    for (View view : values()) {
      List<Field> fields = new ArrayList<>();
      view.columns().forEach((name, type) -> fields.add(new Field(fields.size(), name, type)));
      FIELDS.put(view, List.copyOf(fields));
    }
  }

  abstract boolean isAskedFor(AnalysisOptions options);

  /** Whether its rows need the count. If not, they are added to a stored row without counting. */
  public abstract boolean needsCount();

  /** Adds its columns after {@code path}. */
  abstract void declare(Map<String, Column.Type> columns);

  /**
   * One file's rows, each with null in the place of the path. They are taken one at a time, so they
   * need not all exist at once.
   */
  abstract Iterator<@Nullable Object[]> rows(Analysis analysis);

  private static @Nullable Object[] row(Variable variable) {
    BigDecimal probability = variable.probability();
    Variable.Kind kind = variable.kind();
    return new @Nullable Object[] {
      null,
      variable.variable(),
      variable.name(),
      variable.models(),
      probability == null ? null : probability.doubleValue(),
      kind == null ? null : kind.label()
    };
  }

  /** The views that these options ask for. */
  public static Set<View> of(AnalysisOptions options) {
    Set<View> views = EnumSet.allOf(View.class);
    views.removeIf(view -> !view.isAskedFor(options));
    return views;
  }

  static Optional<View> named(String label) {
    return Stream.of(values()).filter(view -> view.label().equals(label)).findFirst();
  }

  public String label() {
    return Column.label(this);
  }

  /** Its columns in order, {@code path} first. */
  public Map<String, Column.Type> columns() {
    Map<String, Column.Type> columns = new LinkedHashMap<>();
    columns.put(Column.PATH.columnName(), Column.Type.STRING);
    declare(columns);
    return columns;
  }

  /** What to tell a reader if the last run did not ask for it. */
  public String absent() {
    return "the last run wrote no view " + label() + "; run classify with --" + label();
  }

  /** What to tell a reader if it is not as the last run wrote it. */
  public String damaged() {
    return file()
        + " is missing, damaged or not of the table's run; classify --"
        + label()
        + " mends it";
  }

  /** Its file in an output folder. */
  String file() {
    return label() + "/table.parquet";
  }

  List<Field> fields() {
    return FIELDS.getOrDefault(this, List.of());
  }
}
