package org.branchwise.count.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.branchwise.count.arithmetic.Arithmetic;
import org.branchwise.count.arithmetic.Measure;
import org.branchwise.count.sat.Literals;
import org.branchwise.count.sat.Propagator;
import org.branchwise.count.sat.Solver;
import org.branchwise.count.sat.Trail;
import org.branchwise.count.simplify.Role;
import org.branchwise.formula.Budget;
import org.branchwise.formula.Formula;
import org.branchwise.formula.IntList;
import org.branchwise.width.EliminationOrder;
import org.jspecify.annotations.Nullable;

/**
 * Counts by branching on a variable, propagating, and multiplying the counts of the components that
 * are left, each of which is cached (Sang et al., "Combining component caching and clause learning
 * for effective model counting"). Branching strictly along a decomposition of width w makes O(n
 * 2^w) components; propagation and learning often leave far fewer.
 *
 * <p>A learned clause follows from the whole formula. It is thus sound within a component only if
 * the other open components have models too; otherwise it may hide some. But one of those then
 * fails, and with it the branch that made it, so a branch without models withdraws all that was
 * cached under it. Whether there are models is tracked apart from the values, where a weight of
 * zero could pass for a failure.
 *
 * <p>The search never branches on a hidden variable. A component that has no others counts for one
 * if the solver finds a model of it.
 *
 * @param <T> the type of the values
 */
public final class ComponentSearch<T> {
  private static final long BYTES_PER_VARIABLE = 400;
  private static final long BYTES_PER_CLAUSE = 60;
  private static final long BYTES_PER_LITERAL = 80;
  private static final int STEPS_PER_BRANCH = 200;

  /** About how many branches the failure rate looks back on. */
  private static final double RATE_MEMORY = 256;

  /** From this failure rate on, the solver looks for a model of a branch before it is counted. */
  private static final double SOLVER_RATE = 0.1;

  /** A component being counted, and the state of its current branch. */
  private static final class Frame<T> {
    int component;
    int literal;
    boolean inSecondBranch;

    /** The value of the first branch, if it had models. */
    @Nullable T firstValue;

    int firstPart;
    int nextPart;
    int firstFactor;
    long cacheMoment;
    boolean failed;

    /** Whether the phases are thought to be a model of the branch; only a guide. */
    boolean followsModel;
  }

  private final Arithmetic<T> arithmetic;
  private final Budget budget;
  private final Propagator propagator;
  private final Trail trail;
  private final Solver solver;
  private final ComponentStack stack;
  private final ComponentSplitter splitter;
  private final BranchSelector selector;
  private final ComponentCache<T> cache;
  private final List<T> literalValues = new ArrayList<>();
  private final List<T> freeValues = new ArrayList<>();

  /** The frame at each decision level; level 0 is the formula's, with one branch. */
  private final List<Frame<T>> frames = new ArrayList<>();

  /** The values to multiply for each open branch, one run after another. */
  private final List<T> factors = new ArrayList<>();

  private final IntList wanted = new IntList();

  /** The share of recent branches that failed at once. */
  private double failureRate;

  private long stepLimit;

  /** The steps taken apart from propagation. */
  private long ownSteps;

  ComponentSearch(
      Formula formula,
      IntFunction<Role> roles,
      EliminationOrder order,
      Arithmetic<T> arithmetic,
      long cacheBytes,
      Budget budget) {
    this.arithmetic = arithmetic;
    this.budget = budget;
    CentredTree tree = new CentredTree(formula, order);
    Layout layout = new Layout(formula, roles, tree, budget);
    propagator = new Propagator(layout.variables, budget);
    for (int[] clause : layout.clauses) {
      propagator.add(clause);
    }
    trail = propagator.trail();
    solver = new Solver(propagator, budget);
    stack = new ComponentStack(budget);
    splitter = new ComponentSplitter(layout, new Exits(layout, budget), stack, trail);
    selector = new BranchSelector(tree, order.width(), layout, stack, solver);
    cache = new ComponentCache<>(stack, arithmetic::bytes, cacheBytes, budget);
    for (int variable = 0; variable < layout.variables; variable++) {
      int number = layout.vertex(variable) + 1;
      literalValues.add(arithmetic.literal(number));
      literalValues.add(arithmetic.literal(-number));
      boolean hidden = layout.role(variable) == Role.HIDDEN;
      freeValues.add(hidden ? arithmetic.one() : arithmetic.either(number));
    }
    Frame<T> root = frameAt(0);
    root.failed = propagator.contradictory();
    if (!root.failed) {
      splitter.splitFormula();
      collectParts(root);
    }
  }

  /** A search that has taken no step yet. */
  public static <T> ComponentSearch<T> along(Guide guide, Measure<T> measure, Budget budget) {
    return along(guide, variable -> Role.WEIGHTED, measure, budget);
  }

  /** The same for variables with roles. A hidden one's literals must weigh 1. */
  public static <T> ComponentSearch<T> along(
      Guide guide, IntFunction<Role> roles, Measure<T> measure, Budget budget) {
    return along(
        guide.formula(),
        variable -> variable <= guide.variables() ? roles.apply(variable) : Role.EVEN,
        guide.order(),
        guide.withGates(measure),
        budget);
  }

  /**
   * The same along any order of the formula's primal or incidence graph.
   *
   * @param formula with densely numbered variables, none of them twice in a clause
   */
  public static <T> ComponentSearch<T> along(
      Formula formula, EliminationOrder order, Arithmetic<T> arithmetic, Budget budget) {
    return along(formula, variable -> Role.WEIGHTED, order, arithmetic, budget);
  }

  private static <T> ComponentSearch<T> along(
      Formula formula,
      IntFunction<Role> roles,
      EliminationOrder order,
      Arithmetic<T> arithmetic,
      Budget budget) {
    long fixedBytes =
        BYTES_PER_VARIABLE * formula.variableCount()
            + BYTES_PER_CLAUSE * formula.clauseCount()
            + BYTES_PER_LITERAL * formula.literalCount();
    budget.requireMemory(fixedBytes + fixedBytes / 2, "the search");
    long cacheBytes = (budget.memoryBytes() - fixedBytes) / 2;
    return new ComponentSearch<>(formula, roles, order, arithmetic, cacheBytes, budget);
  }

  /**
   * Goes on for about so many steps, of a few nanoseconds each. Gives the value of the formula's
   * models if that finishes the search, which must then not be advanced again.
   */
  public Optional<T> advance(long steps) {
    stepLimit = ownSteps + propagator.steps() + Math.min(steps, Long.MAX_VALUE / 2);
    Frame<T> frame = frames.get(trail.level());
    while (stepsLeft() > 0) {
      if (!frame.failed && frame.nextPart < stack.size()) {
        int variable = selector.select(frame.nextPart, failureRate);
        if (variable >= 0) {
          frame = enter(frame.nextPart++, variable, frame.followsModel);
        } else {
          solveHiddenPart(frame);
        }
        continue;
      }
      T value = closeBranch(frame);
      if (trail.level() == 0) {
        return Optional.of(value == null ? arithmetic.zero() : value);
      }
      solver.backtrack(trail.level() - 1);
      if (frame.inSecondBranch) {
        frame = leave(frame, value);
      } else {
        frame.firstValue = value;
        frame.inSecondBranch = true;
        frame.followsModel = false;
        openBranch(frame, Literals.not(frame.literal));
      }
    }
    return Optional.empty();
  }

  private long stepsLeft() {
    return stepLimit - ownSteps - propagator.steps();
  }

  private Frame<T> frameAt(int level) {
    if (level == frames.size()) {
      frames.add(new Frame<>());
    }
    return frames.get(level);
  }

  private Frame<T> enter(int component, int variable, boolean followsModel) {
    Frame<T> frame = frameAt(trail.level() + 1);
    frame.component = component;
    frame.literal = trail.phase(variable);
    frame.inSecondBranch = false;
    frame.followsModel = followsModel;
    openBranch(frame, frame.literal);
    return frame;
  }

  /** If the steps run out first, the part stays next, and the solver keeps what it learned. */
  private void solveHiddenPart(Frame<T> frame) {
    wanted.clear();
    selector.listVariables(frame.nextPart, wanted);
    Solver.Verdict verdict = solver.extend(wanted, stepsLeft());
    if (verdict == Solver.Verdict.SATISFIABLE) {
      cache.put(frame.nextPart++, arithmetic.one());
    } else if (verdict == Solver.Verdict.UNSATISFIABLE) {
      frame.failed = true;
      failureRate += (1 - failureRate) / RATE_MEMORY;
    }
  }

  /** Caches the component's value and hands it to the frame above, which is returned. */
  private Frame<T> leave(Frame<T> frame, @Nullable T secondValue) {
    Frame<T> parent = frames.get(trail.level());
    T value = frame.firstValue;
    if (secondValue != null) {
      value = value == null ? secondValue : arithmetic.add(value, secondValue);
    }
    frame.firstValue = null;
    if (value == null) {
      parent.failed = true;
    } else {
      cache.put(frame.component, value);
      factors.add(value);
    }
    return parent;
  }

  private void openBranch(Frame<T> frame, int literal) {
    frame.firstPart = stack.size();
    frame.firstFactor = factors.size();
    frame.cacheMoment = cache.moment();
    int trailStart = trail.size();
    frame.failed = !solver.branch(literal);
    if (!frame.failed) {
      splitter.split(frame.component, trailStart);
      collectParts(frame);
      if (!frame.followsModel && failureRate >= SOLVER_RATE && frame.nextPart < stack.size()) {
        Solver.Verdict verdict = solveParts(frame.firstPart);
        frame.followsModel = verdict == Solver.Verdict.SATISFIABLE;
        frame.failed = verdict == Solver.Verdict.UNSATISFIABLE;
      }
    }
    failureRate += ((frame.failed ? 1 : 0) - failureRate) / RATE_MEMORY;
    long steps = STEPS_PER_BRANCH + splitter.takeSteps() + selector.takeSteps();
    ownSteps += steps;
    budget.spend(steps);
  }

  /** Takes the factors of the last split that are known, and leaves the other parts to count. */
  private void collectParts(Frame<T> frame) {
    for (int index = 0; index < splitter.assigned.size(); index++) {
      addFactor(literalValues.get(splitter.assigned.get(index)));
    }
    for (int index = 0; index < splitter.released.size(); index++) {
      addFactor(literalValues.get(Literals.positive(splitter.released.get(index))));
    }
    for (int index = 0; index < splitter.free.size(); index++) {
      addFactor(freeValues.get(splitter.free.get(index)));
    }
    stack.removeIf(frame.firstPart, this::takeIfCached);
    frame.nextPart = frame.firstPart;
  }

  private void addFactor(T value) {
    if (value != arithmetic.one()) {
      factors.add(value);
    }
  }

  private boolean takeIfCached(int component) {
    T value = cache.get(component);
    if (value != null) {
      addFactor(value);
    }
    return value != null;
  }

  /** Where branches often fail, a solver refutes them sooner, being free in its choices. */
  private Solver.Verdict solveParts(int firstPart) {
    wanted.clear();
    for (int part = firstPart; part < stack.size(); part++) {
      selector.listVariables(part, wanted);
    }
    return solver.solve(wanted, stepsLeft());
  }

  /** The value of the finished branch, or null if it has no model. */
  private @Nullable T closeBranch(Frame<T> frame) {
    stack.truncate(frame.firstPart);
    T value = null;
    if (frame.failed) {
      cache.withdrawSince(frame.cacheMoment);
    } else {
      value = arithmetic.productFrom(factors, frame.firstFactor);
    }
    while (factors.size() > frame.firstFactor) {
      factors.remove(factors.size() - 1);
    }
    return value;
  }
}
