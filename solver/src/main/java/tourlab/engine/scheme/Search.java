package tourlab.engine.scheme;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tourlab.engine.algorithm.AlgorithmRun;
import tourlab.engine.algorithm.CallLog;
import tourlab.engine.phase.LocalSearchPhase;
import tourlab.engine.phase.SearchObserver;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.RuleException;
import tourlab.search.adapt.PenaltyManager;
import tourlab.search.construct.ConstructionOperator;
import tourlab.search.memory.MutationMemory;
import tourlab.search.population.ReplacementOperator;
import tourlab.search.routes.RoutingGraph;
import tourlab.search.run.BoundOperator;
import tourlab.search.run.Deadline;
import tourlab.search.run.Individual;
import tourlab.search.run.RankedPopulation;
import tourlab.search.run.RunContext;
import tourlab.search.setting.NamedOperator;
import tourlab.search.setting.Setting;
import tourlab.search.setting.SettingReader;
import tourlab.search.setting.Settings;

/**
 * The main loop of the memetic algorithm, written as a state machine. Each call of {@link #step}
 * advances by one move, to the end of a pass, or to the end of a phase. If the settings have an
 * algorithm, its function makes the generations instead, and each step advances one of its calls.
 */
@Internal
public final class Search {
  public final Settings settings;
  public final RunContext run;
  public final Budget budget;
  public final TraceRecorder traceRecorder;
  public final CurrentGeneration currentGeneration;
  public final int preparationGenerations;

  /** The run of the algorithm's function, or null if the built-in loop makes the generations. */
  public final @Nullable AlgorithmRun algorithm;

  /** The number of completed generations. */
  public long generation;

  public GenerationPhase phase;
  public double seconds;

  private final ClockLog clockLog;
  private final PreparationScheme seeding;
  private final PreparationScheme preparation;
  private final WalkScheme walk;
  private final EvolutionScheme evolution;
  private final Housekeeping housekeeping;
  private final BoundOperator<PenaltyManager> penalty;
  private final int seededCount;
  private final boolean refill;

  private int initialRemaining;

  /** The latest generation batch, or null if the search uses one thread. */
  private @Nullable GenerationBatch batch;

  private @Nullable WorkerPool workers;

  /** Restores a saved state, from which the search continues with the given settings. */
  public Search(RoutingGraph graph, Snapshot saved, Settings settings, ClockLog clockLog) {
    this.settings = settings;
    this.clockLog = clockLog;
    NamedOperator function = settings.algorithm();
    boolean loops = function == null;
    List<NamedOperator> listed =
        loops || saved.current() != null ? settings.operators() : settings.operatorsOutsideLoop();
    if (loops || saved.current() != null) {
      listed =
          Stream.concat(
                  listed.stream(),
                  CurrentGeneration.impliedSearches(settings, graph.instance).stream())
              .toList();
    }
    run = new RunContext(graph, settings, saved.population(), saved.counters(), listed);
    SettingReader reader = run.settings;
    budget = new Budget(reader, graph.instance);
    reader.markUsedIf(true, Setting.ALGORITHM);
    preparationGenerations = loops ? reader.integer(Setting.PREPARATION_GENERATIONS) : 0;
    seededCount =
        reader.recordingIf(
            !settings
                .operatorsIn(Setting.SEEDING)
                .equals(settings.operatorsIn(Setting.CONSTRUCTION)),
            () -> reader.integer(Setting.SEEDED_INDIVIDUALS));
    boolean evolves = loops && reader.number(Setting.WALK_SHARE) < 1;
    refill = loops && reader.unrecorded().flag(Setting.REFILL);

    seeding =
        reader.recordingIf(
            seededCount > 0,
            () ->
                new PreparationScheme(
                    run, run.instantiate(Setting.SEEDING, ConstructionOperator.class)));
    preparation =
        reader.recordingIf(
            seededCount < reader.integer(Setting.POPULATION_SIZE)
                || preparationGenerations > 0
                || refill,
            () ->
                new PreparationScheme(
                    run, run.instantiate(Setting.CONSTRUCTION, ConstructionOperator.class)));
    walk = new WalkScheme(run);
    evolution = reader.recordingIf(evolves, () -> new EvolutionScheme(run));
    penalty = run.instantiate(Setting.PENALTY, PenaltyManager.class);
    MutationPhase mutations = reader.recordingIf(evolves, () -> new MutationPhase(run));
    BoundOperator<ReplacementOperator> replacement =
        reader.recordingIf(
            evolves || refill || preparationGenerations > 0,
            () -> run.instantiate(Setting.REINSERTION, ReplacementOperator.class));
    currentGeneration =
        reader.recordingIf(loops, () -> new CurrentGeneration(run, mutations, replacement));
    housekeeping = reader.recordingIf(loops, () -> new Housekeeping(run, memory(), budget));
    algorithm =
        function == null
            ? null
            : new AlgorithmRun(run, function, () -> budget.populationSize(run.progress));
    // A fork to a larger population size also leaves room to refill.
    boolean belowSize =
        saved.initialRemaining() == 0 && run.population.size() < budget.populationSize(1);
    reader.markUsedIf(loops && (housekeeping.makesRoom || belowSize), Setting.REFILL);
    traceRecorder = new TraceRecorder(this, saved.trace());
    restore(saved);
  }

  /**
   * Returns a search that continues from a state with other settings. An algorithm's unfinished
   * generation goes on if the function makes the same calls as before, and otherwise begins again.
   */
  public static Search continuing(
      RoutingGraph graph, Snapshot saved, Settings settings, ClockLog clockLog) {
    if (saved.unfinishedCalls() == null || settings.equals(saved.config())) {
      return new Search(graph, saved, settings, clockLog);
    }
    if (settings.namesSameAlgorithm(saved.config())
        && !settings.differ(saved.config(), Setting.POPULATION_SIZE)) {
      Search search = new Search(graph, saved, settings, clockLog);
      if (Objects.requireNonNull(search.algorithm).checkLog().isEmpty()) {
        return search;
      }
    }
    return new Search(graph, saved.beforeUnfinishedCalls(), settings, clockLog);
  }

  /** Builds a search on a dummy instance, only to find out which settings its parts read. */
  public static Search assembleForSettings(Settings settings) {
    Instance pair = Instance.of("pair", new double[3][3], new double[3], 1);
    return new Search(
        new RoutingGraph(pair),
        Snapshot.blank(settings, pair),
        settings,
        new ClockLog(ClockLog.Saved.BLANK));
  }

  private void restore(Snapshot saved) {
    run.random.restore(
        settings.differ(saved.config(), Setting.SEED)
            ? Snapshot.initialRandomState(settings)
            : saved.random());
    run.fitnessFunction.weight = saved.penaltyWeight();
    restorePopulation(saved);
    run.work = saved.work();
    run.best = saved.best();
    generation = saved.generation();
    phase = saved.phase();
    seconds = saved.seconds();
    initialRemaining = saved.initialRemaining();
    run.generation = latestGeneration();
    housekeeping.stalledSince = saved.stalledSince();
    memory().restore(saved.memory());
    // A local optimum of the old neighbourhoods need not be a local optimum of the new ones.
    boolean sameSearches =
        Stream.of(Setting.LOCAL_SEARCHES, Setting.NEIGHBOURS, Setting.ALL_PAIRS)
            .noneMatch(setting -> settings.differ(saved.config(), setting));
    if (!sameSearches) {
      run.population.clearLocalOptima();
    }
    batch = saved.batch();
    if (batch != null) {
      batch = settings.equals(saved.config()) ? batch : batch.endingBy(latestGeneration());
      batch.resumeGeneration(run);
    }
    if (saved.current() != null) {
      currentGeneration.restore(saved.current(), sameSearches);
    }
    if (algorithm != null && saved.algorithm() != null) {
      algorithm.restore(saved.algorithm(), settings.namesSameAlgorithm(saved.config()));
    }
  }

  /** The built-in loop needs one population within its size. An algorithm decides for itself. */
  private void restorePopulation(Snapshot saved) {
    if (algorithm == null && saved.algorithm() != null) {
      saved
          .algorithm()
          .populations()
          .values()
          .forEach(others -> others.forEach(run.population::add));
      if (run.population.size() == 0) {
        run.population.add(Objects.requireNonNull(saved.best()));
      }
    }
    int size = run.settings.integer(Setting.POPULATION_SIZE);
    if (algorithm == null || settings.differ(saved.config(), Setting.POPULATION_SIZE)) {
      run.population.truncate(size);
    }
  }

  public Snapshot save() {
    return new Snapshot(
        settings,
        run.random.state(),
        initialRemaining,
        generation,
        phase,
        housekeeping.stalledSince,
        run.work,
        seconds,
        run.fitnessFunction.weight,
        run.population.members(),
        run.best,
        memory().ecm(),
        traceRecorder.save(),
        run.counters.save(),
        phase == GenerationPhase.SELECTION || phase == GenerationPhase.ALGORITHM
            ? null
            : currentGeneration.save(),
        batch,
        algorithm == null ? null : algorithm.save());
  }

  /**
   * Runs {@code step} for as long as {@code more} holds. Each run of it may take one step of this
   * search. Every caller must take its steps in this way, because an algorithm's steps are taken
   * from inside its function.
   */
  public void repeat(BooleanSupplier more, Runnable step) {
    while (more.getAsBoolean()) {
      if (phase != GenerationPhase.ALGORITHM) {
        step.run();
      } else if (!Objects.requireNonNull(algorithm).resume(more, step) && more.getAsBoolean()) {
        throw new CancellationException("Stopped by an interrupt. The engine is intact.");
      }
    }
  }

  /** Takes one step of the main loop. */
  public void step(SearchObserver observer) {
    currentGeneration.observer = observer;
    if (initialRemaining > 0) {
      buildInitialIndividual();
      return;
    }
    switch (phase) {
      case SELECTION -> {
        beginGeneration();
        if (algorithm == null) {
          beginDescendant();
        } else {
          algorithm.beginGeneration(housekeeping.stalledSince, memory().ecm(), observer);
          phase = GenerationPhase.ALGORITHM;
        }
      }
      case ALGORITHM -> {
        if (Objects.requireNonNull(algorithm).step(observer)) {
          endCalls(algorithm.log());
        }
      }
      case MUTATION -> phase = currentGeneration.mutate() ? GenerationPhase.LOCAL_SEARCH : phase;
      case LOCAL_SEARCH ->
          phase = currentGeneration.improve() ? GenerationPhase.REINSERTION : phase;
      case REINSERTION -> {
        if (batch != null) {
          batch.reconcile(run, currentGeneration);
        }
        currentGeneration
            .reinsert(scheme(currentGeneration.parent == null), hasRoom(run.population))
            .ifPresent(this::recordNewBest);
        if (housekeeping.due()) {
          phase = GenerationPhase.HOUSEKEEPING;
        } else {
          endGeneration();
        }
      }
      case HOUSEKEEPING -> {
        if (housekeeping.perform(budget.populationSize(run.progress), !inPreparation(), observer)) {
          traceRecorder.restarted();
        }
        endGeneration();
      }
    }
  }

  /**
   * Takes one step, unless the time runs out or the thread is interrupted first. A step that is
   * stopped or fails is undone, except that a pass keeps its progress through rejected candidates.
   *
   * @param mayUseWorkers whether worker threads may make a whole descendant in this step
   * @return false if the step was stopped
   */
  public boolean tryStep(SearchObserver observer, boolean mayUseWorkers, BooleanSupplier timeIsUp) {
    run.mark();
    run.deadline.begin(timeIsUp);
    try {
      if (mayUseWorkers) {
        stepWithWorkers();
      } else {
        step(observer);
      }
      return true;
    } catch (Deadline.Stopped e) {
      run.rollBack();
      return false;
    } catch (RuleException e) {
      run.rollBackRoutes();
      throw e;
    } catch (RuntimeException e) {
      run.rollBack();
      throw e;
    }
  }

  /**
   * Takes a step that nobody observes. With several threads, the step goes straight from selection
   * to reinsertion, with a descendant that a worker has made.
   */
  private void stepWithWorkers() {
    if (budget.threads == 1 || !betweenGenerations()) {
      step(SearchObserver.NONE);
      return;
    }
    workers = workers != null ? workers : new WorkerPool(this);
    currentGeneration.observer = SearchObserver.NONE;
    beginGeneration();
    WorkerPool.Result result = workers.take(Objects.requireNonNull(batch));
    if (result == null) {
      beginDescendant();
      return;
    }
    currentGeneration.restore(result.descendant(), true);
    run.random.restore(result.random());
    run.work += result.work();
    run.counters.addWorkerCounts(result.counters());
    phase = GenerationPhase.REINSERTION;
  }

  /** Begins the descendant of one generation in another search's batch. Workers call this. */
  void beginBatchGeneration(GenerationBatch sharedBatch, long number) {
    generation = number - 1;
    run.begin(number, sharedBatch.progress());
    sharedBatch.beginGeneration(run);
    beginDescendant();
  }

  private void beginDescendant() {
    phase = scheme(inPreparation() || (refill && hasRoom(run.parentPool))).begin(currentGeneration);
  }

  private GenerationScheme scheme(boolean newIndividual) {
    return newIndividual ? preparation : run.walking() ? walk : evolution;
  }

  /** Builds the next individual of the initial population. */
  public void buildInitialIndividual() {
    PreparationScheme scheme = run.population.size() < seededCount ? seeding : preparation;
    scheme.build();
    addInitialIndividual(Individual.initial(run.routes.freeze(), scheme.construction().name()));
  }

  public void addInitialIndividual(Individual individual) {
    run.population.add(individual);
    run.best = run.population.get(0);
    if (--initialRemaining == 0) {
      traceRecorder.newBest();
      traceRecorder.generationEnded();
      housekeeping.updateMemory();
    }
  }

  private void beginGeneration() {
    long number = generation + 1;
    GenerationBatch lastBatch = batch;
    run.onRollBack(
        () -> {
          batch = lastBatch;
          run.generation = generation;
        });
    batch = batch != null && number <= batch.last() ? batch : null;
    run.begin(number, batch != null ? batch.progress() : progressAt(number));
    double weight = run.counters.activate(penalty).weight();
    boolean changed = batch == null && weight != run.fitnessFunction.weight;
    penalty.counters().add(1, changed ? 1 : 0, 0);
    if (changed) {
      changePenaltyWeight(weight);
    }
    if (batch == null && budget.threads > 1) {
      batch = GenerationBatch.create(run, budget.threads, housekeeping.generationsLeft());
    }
    if (batch != null) {
      batch.beginGeneration(run);
    }
  }

  private void changePenaltyWeight(double weight) {
    double lastWeight = run.fitnessFunction.weight;
    List<Individual> lastRanking = run.population.members();
    run.onRollBack(
        () -> {
          run.fitnessFunction.weight = lastWeight;
          run.population.restore(lastRanking);
        });
    run.fitnessFunction.weight = weight;
    run.population.rerank();
  }

  private double progressAt(long number) {
    double timeProgress =
        budget.timed() ? clockLog.progress(number, budget.timeProgress(seconds)) : 0;
    return Math.max(budget.countedProgress(generation, run.work), timeProgress);
  }

  private void recordNewBest(Individual best) {
    currentGeneration.observer.newBestFound(best.solution());
    run.best = best;
    housekeeping.stalledSince = run.generation;
    traceRecorder.newBest();
  }

  private void endCalls(CallLog log) {
    housekeeping.stalledSince = log.now.stalledSince();
    if (log.foundNewBest()) {
      traceRecorder.newBest();
    }
    if (log.restarted()) {
      traceRecorder.restarted();
    }
    endGeneration();
  }

  private void endGeneration() {
    currentGeneration.observer.generationEnding();
    // Evaluating the descendant counts as one move, so that every run reaches its work limit.
    run.work++;
    generation++;
    phase = GenerationPhase.SELECTION;
    traceRecorder.generationEnded();
  }

  private boolean hasRoom(RankedPopulation population) {
    return population.size() < budget.populationSize(run.progress);
  }

  /** Returns whether the generation that is under way or next belongs to stage 1. */
  public boolean inPreparation() {
    return generation < preparationGenerations;
  }

  /** Returns the number of individuals of the initial population that are still to be built. */
  public int initialRemaining() {
    return initialRemaining;
  }

  /** Returns the number of the generation that is under way or has just ended. */
  public long latestGeneration() {
    return phase == GenerationPhase.SELECTION ? generation : generation + 1;
  }

  public boolean betweenGenerations() {
    return phase == GenerationPhase.SELECTION && initialRemaining == 0;
  }

  public MutationMemory memory() {
    return currentGeneration.mutations.memory.implementation();
  }

  /** Returns the number of moves evaluated, including those of the current pass. */
  public long work() {
    return run.work
        + localSearch().unfinishedPass().map(LocalSearchPhase.PassRecord::tried).orElse(0L);
  }

  /** Returns the log of the latest generation, or null if that is not an algorithm's generation. */
  public @Nullable CallLog callLog() {
    return algorithm != null && algorithm.hasLog() ? algorithm.log() : null;
  }

  /** Returns the number of steps that the calls of an unfinished generation have taken. */
  public long callSteps() {
    return phase == GenerationPhase.ALGORITHM ? Objects.requireNonNull(algorithm).steps : 0;
  }

  /** Returns the local search of the latest generation. */
  public LocalSearchPhase localSearch() {
    return algorithm != null && algorithm.hasLog()
        ? algorithm.localSearch()
        : currentGeneration.localSearch;
  }

  /** Returns the individuals of all populations, best first. */
  public List<Individual> individuals() {
    if (algorithm == null || algorithm.otherPopulations().isEmpty()) {
      return run.population.members();
    }
    List<Individual> all = new ArrayList<>(run.population.members());
    algorithm.otherPopulations().values().forEach(all::addAll);
    all.sort(Comparator.comparing(Individual::fitness));
    return all;
  }

  /** Returns the share of the budget that has been used. */
  public double progress() {
    return Math.max(budget.countedProgress(generation, work()), budget.timeProgress(seconds));
  }

  /** Adds the time of a step to the search's total, and to the operator that took the step. */
  public void chargeTime(long nanoseconds) {
    seconds += nanoseconds * 1e-9;
    run.counters.addTime(nanoseconds * 1e-9);
  }
}
