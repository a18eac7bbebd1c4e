package org.branchwise.count;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import org.branchwise.acyclicity.StructureClass;
import org.branchwise.count.arithmetic.ScaledInteger;
import org.branchwise.width.clique.IncidenceWidths;
import org.jspecify.annotations.Nullable;

/** What the pipeline has found out so far, so that a result can be given whenever it stops. */
final class Findings {
  private final Set<Component> components = new LinkedHashSet<>();
  private boolean simplified;
  private @Nullable CountMethod method;
  private @Nullable ScaledInteger count;
  private @Nullable ScaledInteger models;
  private @Nullable BigDecimal weighted;

  /** Notes the components of the simplified formula. */
  void simplifiedTo(List<Component> parts) {
    simplified = true;
    components.addAll(parts);
  }

  /** Notes that one component was simplified further. */
  void replace(Component component, List<Component> parts) {
    components.remove(component);
    components.addAll(parts);
  }

  void counted(CountMethod needed, ScaledInteger shown, @Nullable ScaledInteger all) {
    method = needed;
    count = shown;
    models = all;
  }

  void weighed(BigDecimal weight) {
    weighted = weight;
  }

  Outcome outcome(CountStatus status, @Nullable String message) {
    return new Outcome(
        status, method, count, models, weighted, simplified ? rest() : null, message);
  }

  boolean leavesHiddenVariables() {
    return components.stream().anyMatch(Component::hides);
  }

  private Outcome.Rest rest() {
    return new Outcome.Rest(
        components.stream().mapToLong(part -> part.formula().variableCount()).sum(),
        components.stream().mapToLong(part -> part.formula().clauseCount()).sum(),
        widestClass(),
        greatest(Component::primalWidth),
        greatest(Component::incidenceWidth),
        parts());
  }

  private @Nullable List<IncidenceWidths.Part> parts() {
    long literals = components.stream().mapToLong(part -> part.formula().literalCount()).sum();
    if (literals > IncidenceWidths.MOST_LITERALS) {
      return null;
    }
    return components.stream()
        .map(c -> new IncidenceWidths.Part(c.formula(), c.knownOrders(), c.incidenceWidth()))
        .toList();
  }

  private StructureClass widestClass() {
    return components.stream()
        .map(Component::structureClass)
        .max(Comparator.naturalOrder())
        .orElse(StructureClass.GAMMA);
  }

  private @Nullable Integer greatest(Function<Component, OptionalInt> widthOf) {
    int greatest = 0;
    for (Component component : components) {
      OptionalInt width = widthOf.apply(component);
      if (width.isEmpty()) {
        return null;
      }
      greatest = Math.max(greatest, width.getAsInt());
    }
    return greatest;
  }
}
