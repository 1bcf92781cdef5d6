package tourlab.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tourlab.engine.algorithm.AlgorithmRun;
import tourlab.engine.algorithm.CallLog;
import tourlab.engine.phase.LocalSearchPhase;
import tourlab.engine.phase.SearchObserver;
import tourlab.engine.scheme.CurrentGeneration;
import tourlab.engine.scheme.GenerationPhase;
import tourlab.engine.scheme.Search;
import tourlab.operator.EvlDecision;
import tourlab.problem.Solution;
import tourlab.search.algorithm.CallKind;
import tourlab.search.memory.VirtualLoser;
import tourlab.search.run.Individual;
import tourlab.search.run.RankedPopulation;
import tourlab.search.run.RunContext;
import tourlab.search.setting.Setting;

/** Turns the search's callbacks into public events. It builds only the kinds that are wanted. */
final class EventPublisher implements SearchObserver {
  // Each kind of event is one bit of a mask.
  static final int MOVES = 1;

  static final int PASSES = 2;
  static final int PHASES = 4;
  static final int GENERATIONS = 8;
  static final int ALL = MOVES | PASSES | PHASES | GENERATIONS;

  /** The events of the most recent step, in order. */
  final List<Event> events = new ArrayList<>();

  private final Search search;
  private final RunContext run;
  private final CurrentGeneration currentGeneration;

  /** The moves of the current pass that this publisher has seen. */
  private final List<Event.MoveApplied> moves = new ArrayList<>();

  /** The moves that an algorithm has made in this generation outside any pass. */
  private final List<Event.MoveApplied> singleMoves = new ArrayList<>();

  private int wantedKinds;

  /** The event that ended an algorithm's call in the most recent step, if any. */
  private @Nullable Event endOfCall;

  // These fields gather data during one step.
  private final List<EvlDecision.Candidate> candidates = new ArrayList<>();
  private @Nullable Solution before;
  private @Nullable EvlDecision decision;
  private Event.@Nullable Restart restart;

  EventPublisher(Search search) {
    this.search = search;
    run = search.run;
    currentGeneration = search.currentGeneration;
  }

  /**
   * Prepares to collect these kinds of event, and returns the observer to pass to the next step.
   */
  SearchObserver beginStep(int kinds) {
    wantedKinds = kinds;
    events.clear();
    endOfCall = null;
    if (kinds == 0) {
      return SearchObserver.NONE;
    }
    candidates.clear();
    decision = null;
    restart = null;
    before = wants(MOVES) && search.phase != GenerationPhase.SELECTION ? currentRoutes() : null;
    return this;
  }

  /** Returns the call that an event of the most recent step ended, or null if it ended none. */
  @SuppressWarnings("ReferenceEquality")
  @Nullable Call callEndedBy(Event event) {
    AlgorithmRun algorithm = search.algorithm;
    return event == endOfCall && algorithm != null
        ? CallReports.call(algorithm, algorithm.log().size())
        : null;
  }

  private boolean wants(int kinds) {
    return (wantedKinds & kinds) != 0;
  }

  private void publish(int kind, Supplier<Event> event) {
    if (wants(kind)) {
      events.add(event.get());
    }
  }

  private Solution currentRoutes() {
    return run.routes.freeze();
  }

  @Override
  public void descendantCreated(String operator, List<Solution> contestants, boolean crossed) {
    if (crossed) {
      publish(
          MOVES,
          () ->
              new Event.MoveApplied(
                  run.generation,
                  Phase.SELECTION,
                  operator,
                  contestants.get(0),
                  currentRoutes(),
                  Optional.empty()));
    }
    Individual parent = currentGeneration.parent;
    publish(
        PHASES,
        () ->
            new Event.Selected(
                run.generation,
                operator,
                contestants,
                crossed || parent == null ? currentRoutes() : parent.solution()));
  }

  @Override
  public void considered(VirtualLoser evl) {
    if (wants(MOVES)) {
      candidates.add(ReportFactory.candidate(evl));
    }
  }

  @Override
  public void evlConsulted(boolean guided) {
    decision =
        before == null
            ? null
            : new EvlDecision(
                candidates,
                guided,
                Optional.of(before),
                Optional.of(run.best().solution()),
                search.settings.operatorsIn(Setting.MEMORY).get(0).name());
  }

  @Override
  public void moveApplied(String operator) {
    if (before != null) {
      Phase phase = ReportFactory.phase(search);
      Event.MoveApplied move =
          new Event.MoveApplied(
              run.generation,
              phase,
              operator,
              before,
              currentRoutes(),
              Optional.ofNullable(decision));
      events.add(move);
      if (phase == Phase.LOCAL_SEARCH) {
        (search.localSearch().finished() ? singleMoves : moves).add(move);
      }
    }
  }

  @Override
  public void mutationEnded() {
    publish(
        PHASES,
        () ->
            new Event.Mutated(
                run.generation,
                currentGeneration.mutations.appliedOperators,
                Objects.requireNonNull(currentGeneration.parent).solution(),
                currentGeneration.mutated.solution()));
  }

  @Override
  public void passEnded(LocalSearchPhase.PassRecord pass) {
    publish(
        PASSES,
        () ->
            new Event.PassEnded(
                run.generation,
                pass.operator(),
                pass.round(),
                pass.tried(),
                pass.applied(),
                search.localSearch().passStart.solution(),
                currentRoutes(),
                moves));
    moves.clear();
  }

  @Override
  public void localSearchEnded() {
    publish(
        PHASES,
        () ->
            new Event.Improved(
                run.generation, passes(), currentGeneration.mutated.solution(), currentRoutes()));
  }

  @Override
  public void reinsertionEnded() {
    publish(PHASES, this::reinsertedEvent);
  }

  @Override
  public void newBestFound(Solution best) {
    publish(PHASES, () -> new Event.NewBest(run.generation, run.best().solution(), best));
  }

  @Override
  public void restarting(int kept) {
    RankedPopulation population = run.population;
    Event.Restart event =
        new Event.Restart(
            run.generation,
            population.solutions(0, kept),
            population.solutions(kept, population.size()));
    restart = event;
    publish(PHASES, () -> event);
  }

  @Override
  public void housekeepingEnded(boolean memoryUpdated, boolean memoryCleared, int duplicates) {
    publish(
        PHASES,
        () ->
            new Event.Housekept(
                run.generation,
                memoryUpdated,
                memoryCleared,
                duplicates,
                Optional.ofNullable(restart)));
  }

  @Override
  public void callEnded() {
    CallLog log = Objects.requireNonNull(search.callLog());
    CallLog.Entry call = log.entries.get(log.entries.size() - 1);
    if (call.header().kind() == CallKind.CROSS && !call.result().operators().isEmpty()) {
      publish(
          MOVES,
          () ->
              new Event.MoveApplied(
                  run.generation,
                  Phase.SELECTION,
                  call.result().operators().get(0),
                  CallEvents.input(call),
                  CallEvents.made(call),
                  Optional.empty()));
    }
    if (wants(PHASES)) {
      Event ending = CallEvents.ending(log, call);
      if (ending instanceof Event.Housekept housekept) {
        housekept.restart().ifPresent(events::add);
      }
      events.add(ending);
      endOfCall = ending;
    }
  }

  @Override
  public void generationEnding() {
    AlgorithmRun algorithm = search.algorithm;
    if (algorithm == null || !algorithm.hasLog()) {
      publish(GENERATIONS, () -> new Event.GenerationEnded(generationReport()));
      return;
    }
    if (wants(PASSES)) {
      long work = run.work - algorithm.workAtStart;
      CallEvents.generationAsPass(algorithm.log(), algorithm.name(), work, singleMoves)
          .ifPresent(events::add);
    }
    singleMoves.clear();
    publish(GENERATIONS, () -> new Event.GenerationEnded(CallEvents.generation(algorithm.log())));
  }

  private Generation generationReport() {
    boolean newBest = Objects.requireNonNull(currentGeneration.outcome).newBest();
    Solution improved = currentRoutes();
    return new Generation(
        run.generation,
        ReportFactory.stage(search),
        Optional.ofNullable(currentGeneration.parent).map(Individual::solution),
        currentGeneration.mutated.solution(),
        improved,
        currentGeneration.mutations.appliedOperators,
        passes(),
        reinsertedEvent(),
        newBest,
        Optional.ofNullable(restart),
        currentGeneration.crossed(),
        Optional.of(run.best().solution())
            .filter(best -> newBest && best.fitness().betterThan(improved.fitness())));
  }

  private Event.Reinserted reinsertedEvent() {
    CurrentGeneration.Outcome outcome = Objects.requireNonNull(currentGeneration.outcome);
    return new Event.Reinserted(
        run.generation,
        currentRoutes(),
        Fate.valueOf(outcome.fate().name()),
        Optional.ofNullable(outcome.rival()),
        outcome.reason());
  }

  private List<PassGain> passes() {
    return CallEvents.passGains(currentGeneration.localSearch.passes);
  }
}
