package tourlab.engine.algorithm;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tourlab.core.SourceCode;
import tourlab.engine.phase.LocalSearchPhase;
import tourlab.engine.phase.SearchObserver;
import tourlab.problem.InputException;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.search.algorithm.CallHandler;
import tourlab.search.algorithm.CallKind;
import tourlab.search.algorithm.CallRequest;
import tourlab.search.memory.Losers;
import tourlab.search.routes.EdgePenalties;
import tourlab.search.run.BoundOperator;
import tourlab.search.run.Individual;
import tourlab.search.run.OperatorState;
import tourlab.search.run.RunContext;
import tourlab.search.setting.NamedOperator;
import tourlab.search.setting.Settings;

/**
 * The run of an algorithm that is written as a function. A generation is a series of calls, and
 * each call takes one or more steps. All that a stop in mid-generation leaves behind is data: the
 * log of the calls, and the progress of the pending call.
 */
@Internal
public final class AlgorithmRun {
  public final AlgorithmParameters parameters;
  public final SourceLocator locator;

  /** The number of steps that the calls of this generation have taken. */
  public long steps;

  /** The run's work when the latest generation began. */
  public long workAtStart;

  final RunContext run;
  final CallHandler.Caller function;
  final String label;
  final boolean userDefined;
  final IntSupplier fullSize;
  final StateJournal journal;
  final OperatorBindings bindings;
  final SolutionCalls solutionCalls;
  final PopulationCalls populationCalls;
  final MovePricer pricer;
  final DiversityCache diversity;

  private final BoundOperator<CallHandler.Caller> algorithm;

  /** The lines of each call, or null for a call that nobody was watching. */
  private final List<@Nullable List<SourceLocator.Location>> lines = new ArrayList<>();

  private Map<String, List<Individual>> populations = Map.of();
  private List<Individual> kept = List.of();

  /** The log of the latest generation, or null if this object has run none. */
  private @Nullable CallLog log;

  private boolean underWay;
  private boolean watched = true;
  private long randomAtStart;
  private Losers memoryAtStart = Losers.EMPTY;

  /** The run of the function that is on the stack, if any. */
  private @Nullable FunctionRunner runner;

  // The arguments of the pending call. They are known only while the function is on the stack.
  private @Nullable CallRequest request;
  private List<NamedOperator> operators = List.of();

  /** Instantiates the configuration's algorithm. The supplier gives a full population's size. */
  public AlgorithmRun(RunContext run, NamedOperator operator, IntSupplier fullSize) {
    this.run = run;
    this.fullSize = fullSize;
    Settings settings = run.settings.all;
    algorithm = run.instantiate(operator, CallHandler.Caller.class);
    function = algorithm.implementation();
    label = "algorithm \"" + operator.name() + "\"";
    userDefined = settings.customOperators().contains(operator);
    parameters = new AlgorithmParameters(settings.parameters());
    locator = new SourceLocator(function.definingClass());
    journal = new StateJournal(algorithm.counters().state);
    bindings = new OperatorBindings(run);
    solutionCalls = new SolutionCalls(run, bindings);
    populationCalls = new PopulationCalls(run, bindings, fullSize);
    pricer = new MovePricer(run, bindings);
    diversity = new DiversityCache(run.graph);
  }

  public AlgorithmSnapshot save() {
    return new AlgorithmSnapshot(
        populations,
        kept,
        parameters.defaults(),
        run.settings.usedKeys(),
        !underWay
            ? null
            : new AlgorithmSnapshot.Unfinished(
                log().start,
                journal.atStart(),
                memoryAtStart,
                randomAtStart,
                workAtStart,
                populationCalls.configured.weight,
                steps,
                List.copyOf(log().entries),
                log().pending,
                solutionCalls.save()));
  }

  /** Restores a saved state. Another algorithm's state gives only its populations. */
  public void restore(AlgorithmSnapshot saved, boolean sameAlgorithm) {
    populations = saved.populations();
    kept = saved.kept();
    if (sameAlgorithm) {
      saved.parameters().forEach(parameters::read);
      run.settings.markUsed(saved.settingsRead());
    }
    AlgorithmSnapshot.Unfinished generation = saved.generation();
    if (generation != null) {
      CallLog restored = new CallLog(run.generation, generation.start(), kept);
      generation.calls().forEach(restored::add);
      restored.pending = generation.pending();
      log = restored;
      underWay = true;
      watched = false;
      journal.restore(generation.state());
      randomAtStart = generation.random();
      memoryAtStart = generation.memory();
      workAtStart = generation.work();
      populationCalls.configured.weight = generation.weight();
      steps = generation.steps();
      solutionCalls.restore(generation.progress(), generation.pending());
    }
  }

  public void beginGeneration(long stalledSince, Losers memory, SearchObserver observer) {
    Populations start =
        new Populations(run.population.members(), populations, run.best(), stalledSince);
    log = new CallLog(run.generation, start, kept);
    underWay = true;
    watched = observer != SearchObserver.NONE;
    lines.clear();
    journal.beginGeneration();
    randomAtStart = run.random.state();
    memoryAtStart = memory;
    workAtStart = run.work;
    populationCalls.configured.weight = run.fitnessFunction.weight;
    steps = 0;
    if (run.routes.count == 0) {
      run.routes.assign(run.best().solution());
    }
  }

  /**
   * Runs the function from its first line, and takes steps from inside its calls while more are
   * wanted. If the function returns, one more step ends the generation.
   *
   * @return whether the generation has ended
   * @throws Divergence if the function does not make the calls that are in the log
   */
  public boolean resume(BooleanSupplier more, Runnable step) {
    watched |= log().size() > 0;
    if (!runFunction(more, step)) {
      return false;
    }
    step.run();
    return true;
  }

  private boolean runFunction(@Nullable BooleanSupplier more, Runnable step) {
    runner = new FunctionRunner(this, more, step);
    try {
      return runner.run();
    } finally {
      runner = null;
      request = null;
      run.edgePenalties = null;
    }
  }

  /**
   * Runs the function against the log of the latest generation, without changing the search.
   * Returns the first difference, if there is one.
   */
  public Optional<String> checkLog() {
    try {
      watched = true;
      runFunction(null, () -> {});
      return Optional.empty();
    } catch (Divergence e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  /** Records the lines of the call that the function is making. An unwatched run skips this. */
  void locate(int call) {
    if (watched) {
      while (lines.size() < call) {
        lines.add(null);
      }
      if (lines.get(call - 1) == null) {
        lines.set(call - 1, locator.here());
      }
    }
  }

  /** Returns the lines that led to a call, innermost first, or no lines if they cannot be found. */
  public List<SourceLocator.Location> linesOf(int call) {
    if ((call > lines.size() || lines.get(call - 1) == null) && runner == null && !watched) {
      checkLog();
    }
    return Objects.requireNonNullElse(call > lines.size() ? null : lines.get(call - 1), List.of());
  }

  /** Returns the sources that hold the lines of the first calls. */
  public Collection<SourceCode.Listing> listingsOfCalls(int count) {
    Map<String, SourceCode.Listing> byTitle = new LinkedHashMap<>();
    for (int call = 1; call <= count; call++) {
      for (SourceLocator.Location line : linesOf(call)) {
        line.listing().ifPresent(listing -> byTitle.putIfAbsent(listing.title(), listing));
      }
    }
    return byTitle.values();
  }

  /** Makes a call the pending one, or continues the pending call with its arguments at hand. */
  void beginCall(CallRequest call, List<NamedOperator> callOperators, CallHeader header) {
    request = call;
    operators = callOperators;
    populationCalls.penalise(run.fitnessFunction, call.options());
    EdgePenalties penalties = call.options().edgePenalties();
    run.edgePenalties = penalties == null ? null : (from, to) -> penalty(penalties, from, to);
    boolean begins = log().pending == null;
    log().pending = header;
    if (begins && call.kind().makesSolution()) {
      solutionCalls.begin(header);
    }
  }

  private double penalty(EdgePenalties penalties, int from, int to) {
    try {
      double penalty =
          run.graph.directed || from < to ? penalties.of(from, to) : penalties.of(to, from);
      if (!Double.isFinite(penalty)) {
        throw new InputException(
            "The penalty of the edge from " + from + " to " + to + " is " + penalty + ".");
      }
      return penalty;
    } catch (RuntimeException e) {
      throw Objects.requireNonNull(runner).faultFor(e) instanceof RuntimeException fault
          ? fault
          : e;
    }
  }

  /** Takes one step of the pending call. If there is none, ends the generation and returns true. */
  public boolean step(SearchObserver observer) {
    watched = observer != SearchObserver.NONE;
    CallLog calls = log();
    if (calls.pending == null) {
      endGeneration(calls);
      return true;
    }
    CallRequest call = Objects.requireNonNull(request);
    CallResult result =
        call.kind().makesSolution()
            ? solutionCalls.step(calls, call, operators, observer)
            : populationCalls.carryOut(calls, call.options(), operators, call.numbers());
    steps++;
    if (result != null) {
      endCall(calls, call.kind(), result, observer);
    }
    return false;
  }

  private void endCall(CallLog calls, CallKind kind, CallResult result, SearchObserver observer) {
    Populations after = kind.makesSolution() ? withNewBest(result) : populationCalls.changed;
    calls.add(new CallLog.Entry(Objects.requireNonNull(calls.pending), result, after));
    run.fitnessFunction.copyFrom(populationCalls.configured);
    run.edgePenalties = null;
    observer.callEnded();
    if (after != null && kind.makesSolution()) {
      observer.newBestFound(after.best().solution());
      run.best = after.best();
    } else if (after != null) {
      run.population.restore(after.main());
    }
  }

  /** Returns the populations with the best solution that a call found, or null if it found none. */
  private @Nullable Populations withNewBest(CallResult result) {
    Individual best =
        Objects.requireNonNull(
            solutionCalls.intermediateBest != null
                ? solutionCalls.intermediateBest
                : result.individual());
    solutionCalls.intermediateBest = null;
    return best.fitness().betterThan(run.best().fitness())
        ? log().now.withBest(best, run.generation)
        : null;
  }

  private void endGeneration(CallLog calls) {
    underWay = false;
    populations = calls.now.others();
    List<Individual> stillKept = new ArrayList<>(0);
    for (Solution solution : state().solutions().values()) {
      Optional.ofNullable(calls.find(solution)).ifPresent(stillKept::add);
    }
    kept = stillKept;
    run.counters.activate(algorithm);
    algorithm.counters().add(1, calls.foundNewBest() ? 1 : 0, 0);
  }

  /** Returns the log of the generation that is under way, or that this object ran last. */
  public CallLog log() {
    return Objects.requireNonNull(log);
  }

  public boolean hasLog() {
    return log != null;
  }

  public OperatorState state() {
    return algorithm.counters().state;
  }

  public String name() {
    return algorithm.name();
  }

  public LocalSearchPhase localSearch() {
    return solutionCalls.localSearch;
  }

  /** Returns the populations besides the main one. */
  public Map<String, List<Individual>> otherPopulations() {
    return underWay ? log().now.others() : populations;
  }

  /** Returns the individuals whose solutions the algorithm's state holds. */
  public List<Individual> kept() {
    return kept;
  }

  /** Returns the operators that the algorithm declares, or that its calls have named so far. */
  public List<NamedOperator> operators() {
    return Stream.concat(bindings.mentioned().stream(), function.declaredOperators().stream())
        .distinct()
        .toList();
  }
}
