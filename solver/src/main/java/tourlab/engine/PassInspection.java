package tourlab.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tourlab.engine.Inside.Verdict;
import tourlab.engine.history.SearchDriver;
import tourlab.engine.history.SearchReplay;
import tourlab.engine.phase.LocalSearchPhase;
import tourlab.engine.phase.SearchObserver;
import tourlab.engine.scheme.GenerationPhase;
import tourlab.engine.scheme.Search;
import tourlab.problem.Route;
import tourlab.problem.Solution;
import tourlab.search.routes.ProposedRoutes;
import tourlab.search.routes.WorkingRoute;
import tourlab.search.routes.WorkingRoutes;
import tourlab.search.run.CandidateListener;
import tourlab.search.run.FitnessFunction;

/** Replays the current generation, and records the moves that its last pass evaluated. */
final class PassInspection implements CandidateListener, SearchObserver {
  private final SearchReplay replay;
  private final int maxEntries;

  /** Spare routes on which a candidate's move is applied, to see what it would have given. */
  private final WorkingRoutes scratch;

  private final Deque<EvaluatedMove> evaluated = new ArrayDeque<>();
  private final Deque<Inside.Proposal> proposals = new ArrayDeque<>();
  private LocalSearchPhase.@Nullable PassRecord pass;
  private boolean passFinished;

  /** Whether the step that is being taken belongs to a pass. */
  private boolean inPass;

  /** The fitness function with the weight that the last pass used. */
  private final FitnessFunction fitnessFunction = new FitnessFunction();

  private List<Integer> removed = List.of();
  private List<List<Integer>> ruined = List.of();

  private record EvaluatedMove(
      Solution before,
      int customer,
      int target,
      double change,
      @Nullable Consumer<WorkingRoutes> move,
      boolean applied) {}

  private PassInspection(SearchReplay replay, int maxEntries) {
    this.replay = replay;
    this.maxEntries = maxEntries;
    scratch = new WorkingRoutes(replay.search.run.graph);
  }

  static Inside of(SearchDriver driver, int most) {
    long generation = driver.search.latestGeneration();
    if (generation == 0) {
      return new Inside(0, "", 0, 0, List.of(), List.of());
    }
    return new PassInspection(driver.replayAt(generation - 1), most)
        .inspect(generation, driver.search);
  }

  private Inside inspect(long generation, Search present) {
    // Only the last pass is reported, so the earlier passes need not be recorded. Between
    // generations, or among calls, the number of passes is unknown, so none is skipped.
    int passesToSkip =
        present.phase == GenerationPhase.SELECTION || present.phase == GenerationPhase.ALGORITHM
            ? 0
            : present.localSearch().passes.size() - 1;
    replay.repeat(() -> replay.hasStepWithin(generation), () -> step(passesToSkip));
    return pass == null
        ? new Inside(generation, "", 0, 0, List.of(), List.of())
        : new Inside(
            generation,
            pass.operator(),
            pass.round(),
            pass.tried(),
            evaluated.stream().map(this::candidate).toList(),
            List.copyOf(proposals));
  }

  private void step(int passesToSkip) {
    Search search = replay.search;
    LocalSearchPhase localSearch = search.localSearch();
    inPass =
        ReportFactory.phase(search) == Phase.LOCAL_SEARCH && localSearch.passName().isPresent();
    if (inPass) {
      if (passFinished) {
        evaluated.clear();
        proposals.clear();
        passFinished = false;
      }
      fitnessFunction.copyFrom(search.run.fitnessFunction);
      search.run.candidateListener = localSearch.passes.size() >= passesToSkip ? this : null;
    }
    replay.step(this);
    localSearch.unfinishedPass().ifPresent(soFar -> pass = soFar);
  }

  @Override
  public void passEnded(LocalSearchPhase.PassRecord ended) {
    pass = ended;
    passFinished = true;
  }

  @Override
  public void priced(
      Solution before,
      int customer,
      int target,
      double change,
      @Nullable Consumer<WorkingRoutes> move) {
    appendBounded(evaluated, new EvaluatedMove(before, customer, target, change, move, false));
  }

  /**
   * Marks the last candidate as applied, unless the move was the random worsening move of a pass
   * that found no improvement.
   */
  @Override
  public void moveApplied(String operator) {
    if (inPass && !evaluated.isEmpty() && !replay.search.run.cursor.madeRandomMove) {
      EvaluatedMove last = evaluated.removeLast();
      evaluated.add(
          new EvaluatedMove(last.before, last.customer, last.target, last.change, last.move, true));
    }
  }

  private <T> void appendBounded(Deque<T> last, T item) {
    last.add(item);
    if (last.size() > maxEntries) {
      last.removeFirst();
    }
  }

  private Inside.Candidate candidate(EvaluatedMove entry) {
    Solution after = null;
    if (entry.move != null) {
      scratch.assign(entry.before);
      entry.move.accept(scratch);
      after = scratch.freeze();
    }
    Verdict verdict = Double.isFinite(entry.change) ? Verdict.NO_GAIN : Verdict.IMPOSSIBLE;
    if (entry.applied) {
      verdict = Verdict.APPLIED;
    } else if (after != null && entry.change < 0) {
      verdict = violatedConstraint(entry.before, after).orElse(verdict);
    }
    return new Inside.Candidate(
        entry.customer,
        entry.target,
        ifFinite(entry.change),
        verdict,
        entry.before,
        Optional.ofNullable(after),
        after == null ? 0 : penalty(after) - penalty(entry.before));
  }

  private double penalty(Solution solution) {
    return fitnessFunction.score(solution.fitness()) - solution.fitness().cost();
  }

  /** Returns the verdict for the constraint whose violation has grown, if any has. */
  private static Optional<Verdict> violatedConstraint(Solution before, Solution after) {
    if (after.fitness().violation() <= before.fitness().violation() * (1 + 1e-12)) {
      return Optional.empty();
    }
    if (squaredOverload(after) > squaredOverload(before)) {
      return Optional.of(Verdict.OVERLOAD);
    } else if (squaredLateness(after) > squaredLateness(before)) {
      return Optional.of(Verdict.LATE);
    }
    return Optional.of(
        Inside.ruleBrokenFurther(before, after).isPresent() ? Verdict.REFUSED : Verdict.TOO_LONG);
  }

  private static double squaredLateness(Solution solution) {
    return solution.vehicles().stream()
        .mapToDouble(route -> route.lateness() * route.lateness())
        .sum();
  }

  private static double squaredOverload(Solution solution) {

    return solution.vehicles().stream()
        .filter(Route::overloaded)
        .mapToDouble(route -> route.peakLoad() - route.vehicleType().capacity())
        .map(excess -> excess * excess)
        .sum();
  }

  private static OptionalDouble ifFinite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  @Override
  public void ruined(ProposedRoutes proposal) {
    removed =
        Arrays.stream(proposal.absent, 0, proposal.absentCount)
            .filter(customer -> !proposal.routes.isLeftOut(customer))
            .boxed()
            .toList();
    ruined = List.copyOf(Arrays.asList(routes(proposal)));
  }

  @Override
  public void evaluated(ProposedRoutes proposal, Evaluation evaluation) {
    Solution before = proposal.routes.freeze();
    Solution after = new Solution(before.instance(), routes(proposal));
    Verdict verdict;
    if (evaluation.accepted()) {
      verdict = Verdict.APPLIED;
    } else if (Double.isNaN(evaluation.loss())
        && !after.equals(before)
        && (!after.missing().isEmpty() || before.instance().hasOptional())) {
      verdict = Verdict.GIVEN_UP;
    } else if (after.equals(before)) {
      verdict = Verdict.UNCHANGED;
    } else {
      verdict = violatedConstraint(before, after).orElse(Verdict.REFUSED);
    }
    appendBounded(
        proposals,
        new Inside.Proposal(
            evaluation.ruin(),
            evaluation.recreate(),
            before,
            removed,
            ruined,
            new ArrayList<>(after.vehicles()),
            ifFinite(evaluation.loss()).orElse(after.cost() - before.cost()),
            evaluation.allowance(),
            ifFinite(evaluation.temperature()),
            ifFinite(evaluation.draw()),
            verdict));
  }

  private static Route[] routes(ProposedRoutes proposal) {
    Solution before = proposal.routes.freeze();
    Route[] routes = before.vehicles().toArray(Route[]::new);
    for (int i = 0; i < proposal.touched; i++) {
      WorkingRoute copy = proposal.copies[i];
      routes[copy.number] =
          new Route(before.instance(), copy.vehicle, copy.stops, 1, copy.size + 1);
    }
    return routes;
  }
}
