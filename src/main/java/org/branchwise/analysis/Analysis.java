package org.branchwise.analysis;

import java.util.List;
import java.util.stream.Stream;
import org.branchwise.acyclicity.StructureClass;
import org.branchwise.count.CountMethod;
import org.branchwise.count.CountStatus;
import org.branchwise.dimacs.HypergraphNames;
import org.branchwise.features.Features;
import org.branchwise.formula.Problem;
import org.branchwise.variables.Variable;
import org.jspecify.annotations.Nullable;

/**
 * What is known about one formula: a row of the table, less its {@link Origin}. Each stage that
 * finished leaves one part, and null means not known.
 *
 * @param message the cause and what to do, when the status is not OK or the count is too large
 * @param warnings what was odd, and how it was read
 * @param content null if the file could not be read
 * @param structure null unless the status is OK
 * @param count null unless the status is OK
 * @param backdoor variables whose deletion leaves disjoint branches; null if none was found
 * @param features null unless the options ask for them and the file is a formula
 * @param variables one for each variable, from 1; null unless the options ask for them and they
 *     were found. If a counted formula lacks them, a warning says why
 * @param proof null unless the options ask for one and the models were counted
 */
public record Analysis(
    Status status,
    @Nullable String message,
    List<String> warnings,
    @Nullable Content content,
    @Nullable Structure structure,
    @Nullable Count count,
    int @Nullable [] backdoor,
    @Nullable Features features,
    @Nullable List<Variable> variables,
    @Nullable Proof proof) {

  /** The start of each warning that comes of {@link AnalysisOptions#variables()}. */
  public static final String VARIABLES_WARNING = "--variables: ";

  /** Every message about memory, unlike those about the other limits, has these words. */
  static final String MEMORY_LIMIT = "memory limit";

  public Analysis {
    warnings = List.copyOf(warnings);
  }

  /** An analysis with nothing beyond its three stages. */
  public Analysis(
      Status status,
      @Nullable String message,
      List<String> warnings,
      @Nullable Content content,
      @Nullable Structure structure,
      @Nullable Count count) {
    this(status, message, warnings, content, structure, count, null, null, null, null);
  }

  /** The analysis of a file that could not be read. */
  public static Analysis failed(Status status, String message) {
    return new Analysis(status, message, List.of(), null, null, null);
  }

  /** Whether the file, a count or the proof was too large for the memory, so that more might do. */
  public boolean lackedMemory() {
    String cause = count == null ? message : count.reason() + " " + count.answering().reason();
    boolean limited = status == Status.TOO_LARGE || status == Status.OK;
    return limited
        && Stream.concat(
                Stream.of(cause, proof == null ? null : proof.reason()),
                warnings.stream().filter(warning -> warning.startsWith(VARIABLES_WARNING)))
            .anyMatch(text -> text != null && text.contains(MEMORY_LIMIT));
  }

  /**
   * How the proof of the count of all models fared.
   *
   * @param certified whether it passed the checker; null if none was made within the limits. If it
   *     did not, the status is {@link Status#ERROR} and there is no count
   * @param reason null if it passed
   */
  public record Proof(@Nullable Boolean certified, @Nullable String reason) {}

  /**
   * The formula as read. A hypergraph has a variable for each vertex, and a clause for each edge.
   *
   * @param gbdHash null for a hypergraph, and for a formula that was not read from text
   * @param problemType null for a hypergraph
   * @param shownVariables the size of the projection; null where there is none
   * @param names null unless the file is a hypergraph
   */
  public record Content(
      @Nullable String gbdHash,
      Problem.@Nullable Type problemType,
      long variables,
      long clauses,
      long literals,
      long maxClauseLength,
      double millis,
      @Nullable Long shownVariables,
      @Nullable HypergraphNames names) {

    /** The content of a formula without a projection. */
    public Content(
        @Nullable String gbdHash,
        Problem.Type problemType,
        long variables,
        long clauses,
        long literals,
        long maxClauseLength,
        double millis) {
      this(gbdHash, problemType, variables, clauses, literals, maxClauseLength, millis, null, null);
    }

    public boolean isHypergraph() {
      return names != null;
    }
  }

  /**
   * The hypergraph of the formula as written, with certificates that have been checked.
   *
   * @param decomposition with disjoint branches, each clause's parent from 1, or 0 at a root
   * @param cycle when not beta-acyclic, the clauses of a beta-cycle in order, from 1
   * @param cyclicCoreVariables the variables left when no nest point remains
   * @param undirectedPath whether some join tree has each variable's clauses on a path
   * @param joinTree when alpha-acyclic without disjoint branches, each clause's parent likewise
   * @param alphaObstacle when not alpha-acyclic, the variables that rule out a join tree
   */
  public record Structure(
      long hyperedges,
      long components,
      StructureClass structureClass,
      boolean joinPath,
      int @Nullable [] decomposition,
      int @Nullable [] cycle,
      long cyclicCoreVariables,
      double millis,
      @Nullable Boolean undirectedPath,
      int @Nullable [] joinTree,
      int @Nullable [] alphaObstacle) {

    /** A structure of which only the five classes are known. */
    public Structure(
        long hyperedges,
        long components,
        StructureClass structureClass,
        boolean joinPath,
        int @Nullable [] decomposition,
        int @Nullable [] cycle,
        long cyclicCoreVariables,
        double millis) {
      this(
          hyperedges,
          components,
          structureClass,
          joinPath,
          decomposition,
          cycle,
          cyclicCoreVariables,
          millis,
          null,
          null,
          null);
    }

    public boolean gammaAcyclic() {
      return isWithin(StructureClass.GAMMA);
    }

    public boolean disjointBranches() {
      return isWithin(StructureClass.DISJOINT_BRANCHES);
    }

    public boolean betaAcyclic() {
      return isWithin(StructureClass.BETA);
    }

    public boolean alphaAcyclic() {
      return isWithin(StructureClass.ALPHA);
    }

    private boolean isWithin(StructureClass wider) {
      return structureClass.compareTo(wider) <= 0;
    }
  }

  /**
   * The outcome of counting.
   *
   * @param models the satisfying assignments to all variables, exactly
   * @param answer what the file asks for, with weights, projection and multiplier applied
   * @param reason why there is no count or no answer, where no warning of the reader says so
   * @param millis null if counting was skipped
   * @param simplified null if simplification did not finish
   */
  public record Count(
      CountStatus status,
      @Nullable CountMethod method,
      @Nullable Figure models,
      @Nullable Figure answer,
      @Nullable StructureClass simplifiedClass,
      @Nullable Integer primalWidth,
      @Nullable Integer incidenceWidth,
      @Nullable String reason,
      @Nullable Double millis,
      Answering answering,
      @Nullable Simplified simplified) {

    /** An outcome whose answer, if there is none, is missing for the count's reason or in doubt. */
    public Count(
        CountStatus status,
        @Nullable CountMethod method,
        @Nullable Figure models,
        @Nullable Figure answer,
        @Nullable StructureClass simplifiedClass,
        @Nullable Integer primalWidth,
        @Nullable Integer incidenceWidth,
        @Nullable String reason,
        @Nullable Double millis) {
      this(
          status,
          method,
          models,
          answer,
          simplifiedClass,
          primalWidth,
          incidenceWidth,
          reason,
          millis,
          new Answering(
              models != null && answer == null ? AnswerStatus.UNSUPPORTED : AnswerStatus.of(status),
              reason,
              models == null ? null : models.value().signum() != 0),
          null);
    }
  }

  /**
   * How the file's own question fared, which may be better or worse than the count of all models.
   *
   * @param reason why there is no answer
   * @param satisfiable whether there is a model, which weights can hide; null if not known
   */
  public record Answering(
      AnswerStatus status, @Nullable String reason, @Nullable Boolean satisfiable) {}

  /**
   * What simplification left of the formula. No clause is left if it solved the formula. The widths
   * are upper bounds for its incidence graph, each from a witness that has been checked. A
   * hypergraph is left whole.
   *
   * @param modularWidth the treewidth once twins are contracted
   * @param signedCliqueWidth the clique-width where each edge has the sign of its literal
   */
  public record Simplified(
      long variables,
      long clauses,
      @Nullable Integer modularWidth,
      @Nullable Integer cliqueWidth,
      @Nullable Integer signedCliqueWidth) {}
}
