package org.branchwise.analysis;

import java.util.Locale;
import org.branchwise.analysis.Analysis.Content;
import org.branchwise.analysis.Analysis.Count;
import org.branchwise.analysis.Analysis.Simplified;
import org.branchwise.analysis.Analysis.Structure;
import org.branchwise.dimacs.HypergraphNames;
import org.jspecify.annotations.Nullable;

/** The table's columns, in order: the one list behind the JSON lines, the schema and SQL. */
public enum Column {
  PATH(Type.STRING),
  FAMILY(Type.STRING),
  STATUS(Type.STRING),
  MESSAGE(Type.STRING),
  WARNINGS(Type.STRING_ARRAY),
  FILE_BYTES(Type.LONG),
  GBD_HASH(Type.STRING),
  PROBLEM_TYPE(Type.STRING),
  NUM_VARIABLES(Type.LONG),
  NUM_CLAUSES(Type.LONG),
  NUM_LITERALS(Type.LONG),
  MAX_CLAUSE_LENGTH(Type.LONG),
  NUM_HYPEREDGES(Type.LONG),
  NUM_COMPONENTS(Type.LONG),
  DISJOINT_BRANCHES(Type.BOOLEAN),
  GAMMA_ACYCLIC(Type.BOOLEAN),
  JOIN_PATH(Type.BOOLEAN),
  BETA_ACYCLIC(Type.BOOLEAN),
  ALPHA_ACYCLIC(Type.BOOLEAN),
  STRUCTURE_CLASS(Type.STRING),
  DECOMPOSITION(Type.INT_ARRAY),
  CYCLE(Type.INT_ARRAY),
  SIMPLIFIED_CLASS(Type.STRING),
  CYCLIC_CORE_VARIABLES(Type.LONG),
  PRIMAL_WIDTH(Type.INT),
  INCIDENCE_WIDTH(Type.INT),
  COUNT_STATUS(Type.STRING),
  COUNT_METHOD(Type.STRING),
  MODEL_COUNT(Type.STRING),
  ANSWER(Type.STRING),
  MODEL_COUNT_LOG10(Type.DOUBLE),
  ANSWER_LOG10(Type.DOUBLE),
  PARSE_MS(Type.DOUBLE),
  STRUCTURE_MS(Type.DOUBLE),
  COUNT_MS(Type.DOUBLE),
  RUN_ID(Type.STRING),
  ANALYZER_VERSION(Type.STRING),
  ANSWER_STATUS(Type.STRING),
  NUM_SHOWN_VARIABLES(Type.LONG),
  SIMPLIFIED_VARIABLES(Type.LONG),
  SIMPLIFIED_CLAUSES(Type.LONG),
  MODULAR_WIDTH(Type.INT),
  CLIQUE_WIDTH(Type.INT),
  SIGNED_CLIQUE_WIDTH(Type.INT),
  INPUT_FORMAT(Type.STRING),
  EDGE_NAMES(Type.STRING_ARRAY),
  VERTEX_NAMES(Type.STRING_ARRAY),
  UNDIRECTED_PATH(Type.BOOLEAN),
  JOIN_TREE(Type.INT_ARRAY),
  ALPHA_OBSTACLE(Type.INT_ARRAY),
  BACKDOOR(Type.INT_ARRAY),
  COUNT_CERTIFIED(Type.BOOLEAN);

  /** A column's type, named with the Java class of its values. */
  public enum Type {
    /** {@link String}. */
    STRING,
    /** {@link Long}. */
    LONG,
    /** {@link Integer}. */
    INT,
    /** {@link Double}. */
    DOUBLE,
    /** {@link Boolean}. */
    BOOLEAN,
    /** {@code int[]}. */
    INT_ARRAY,
    /** {@code String[]}. */
    STRING_ARRAY
  }

  private final Type type;

  Column(Type type) {
    this.type = type;
  }

  /** The name in the table, such as {@code model_count}. */
  public String columnName() {
    return label(this);
  }

  public Type type() {
    return type;
  }

  /** Whether the value comes from the {@link Origin} rather than from the analysis. */
  public boolean isOfOrigin() {
    return this == PATH || this == FAMILY || this == FILE_BYTES || this == RUN_ID;
  }

  /** This column's value in a row, of the class that its type names, or null if not known. */
  public @Nullable Object value(Origin origin, Analysis analysis) {
    return switch (this) {
      case PATH -> origin.path();
      case FAMILY -> origin.family();
      case FILE_BYTES -> origin.fileBytes();
      case RUN_ID -> origin.runId();
      case STATUS -> label(analysis.status());
      case MESSAGE -> analysis.message();
      case WARNINGS -> analysis.warnings().toArray(new String[0]);
      case ANALYZER_VERSION -> Analyzer.VERSION;
      case GBD_HASH -> of(analysis.content(), Content::gbdHash);
      case PROBLEM_TYPE -> of(analysis.content(), Content::problemType);
      case NUM_VARIABLES -> of(analysis.content(), Content::variables);
      case NUM_CLAUSES -> of(analysis.content(), Content::clauses);
      case NUM_LITERALS -> of(analysis.content(), Content::literals);
      case MAX_CLAUSE_LENGTH -> of(analysis.content(), Content::maxClauseLength);
      case PARSE_MS -> of(analysis.content(), Content::millis);
      case NUM_HYPEREDGES -> of(analysis.structure(), Structure::hyperedges);
      case NUM_COMPONENTS -> of(analysis.structure(), Structure::components);
      case DISJOINT_BRANCHES -> of(analysis.structure(), Structure::disjointBranches);
      case GAMMA_ACYCLIC -> of(analysis.structure(), Structure::gammaAcyclic);
      case JOIN_PATH -> of(analysis.structure(), Structure::joinPath);
      case BETA_ACYCLIC -> of(analysis.structure(), Structure::betaAcyclic);
      case ALPHA_ACYCLIC -> of(analysis.structure(), Structure::alphaAcyclic);
      case STRUCTURE_CLASS -> of(analysis.structure(), Structure::structureClass);
      case DECOMPOSITION -> of(analysis.structure(), Structure::decomposition);
      case CYCLE -> of(analysis.structure(), Structure::cycle);
      case CYCLIC_CORE_VARIABLES -> of(analysis.structure(), Structure::cyclicCoreVariables);
      case STRUCTURE_MS -> of(analysis.structure(), Structure::millis);
      case SIMPLIFIED_CLASS -> of(analysis.count(), Count::simplifiedClass);
      case PRIMAL_WIDTH -> of(analysis.count(), Count::primalWidth);
      case INCIDENCE_WIDTH -> of(analysis.count(), Count::incidenceWidth);
      case COUNT_STATUS -> of(analysis.count(), Count::status);
      case COUNT_METHOD -> of(analysis.count(), Count::method);
      case MODEL_COUNT -> of(analysis.count(), Count::models);
      case ANSWER -> of(analysis.count(), Count::answer);
      case MODEL_COUNT_LOG10 -> of(analysis.count(), count -> log10(count.models()));
      case ANSWER_LOG10 -> of(analysis.count(), count -> log10(count.answer()));
      case COUNT_MS -> of(analysis.count(), Count::millis);
      case ANSWER_STATUS -> of(analysis.count(), count -> count.answering().status());
      case NUM_SHOWN_VARIABLES -> of(analysis.content(), Content::shownVariables);
      case SIMPLIFIED_VARIABLES -> of(left(analysis), Simplified::variables);
      case SIMPLIFIED_CLAUSES -> of(left(analysis), Simplified::clauses);
      case MODULAR_WIDTH -> of(simplified(analysis), Simplified::modularWidth);
      case CLIQUE_WIDTH -> of(simplified(analysis), Simplified::cliqueWidth);
      case SIGNED_CLIQUE_WIDTH -> of(simplified(analysis), Simplified::signedCliqueWidth);
      case INPUT_FORMAT ->
          of(analysis.content(), read -> read.isHypergraph() ? "hyperbench" : "dimacs");
      case EDGE_NAMES -> of(names(analysis), names -> names.edges().toArray(new String[0]));
      case VERTEX_NAMES -> of(names(analysis), names -> names.vertices().toArray(new String[0]));
      case UNDIRECTED_PATH -> of(analysis.structure(), Structure::undirectedPath);
      case JOIN_TREE -> of(analysis.structure(), Structure::joinTree);
      case ALPHA_OBSTACLE -> of(analysis.structure(), Structure::alphaObstacle);
      case BACKDOOR -> analysis.backdoor();
      case COUNT_CERTIFIED -> of(analysis.proof(), Analysis.Proof::certified);
    };
  }

  private static @Nullable HypergraphNames names(Analysis analysis) {
    Content content = analysis.content();
    return content == null ? null : content.names();
  }

  /** What simplification left, which a hypergraph never meets. */
  private static @Nullable Simplified left(Analysis analysis) {
    return names(analysis) == null ? simplified(analysis) : null;
  }

  private static @Nullable Simplified simplified(Analysis analysis) {
    Count count = analysis.count();
    return count == null ? null : count.simplified();
  }

  /** A field of a part that may be missing, with constants and figures as the table's text. */
  private static <P> @Nullable Object of(@Nullable P part, Field<P> field) {
    Object value = part == null ? null : field.of(part);
    if (value instanceof Enum<?> constant) {
      return label(constant);
    }
    return value instanceof Figure ? value.toString() : value;
  }

  /** Only a positive number has a logarithm. */
  private static @Nullable Double log10(@Nullable Figure figure) {
    return figure == null || figure.value().signum() <= 0 ? null : figure.log10();
  }

  private interface Field<P> {
    @Nullable Object of(P part);
  }

  /** A constant as the table spells it, such as {@code too_large}. */
  public static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
