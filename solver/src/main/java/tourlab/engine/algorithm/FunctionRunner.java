package tourlab.engine.algorithm;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import tourlab.core.Cancellation;
import tourlab.core.NumberText;
import tourlab.core.OperatorCalls;
import tourlab.operator.OperatorException;
import tourlab.problem.InputException;
import tourlab.problem.RuleException;
import tourlab.problem.Solution;
import tourlab.search.algorithm.CallHandler;
import tourlab.search.algorithm.CallKind;
import tourlab.search.algorithm.CallOptions;
import tourlab.search.algorithm.CallRequest;
import tourlab.search.local.CompositeNeighbourhood;
import tourlab.search.run.Individual;
import tourlab.search.run.OperatorState;
import tourlab.search.run.RunContext;
import tourlab.search.setting.NamedOperator;

/**
 * One run of an algorithm's function, from its first line until it returns or the engine stops.
 *
 * <p>The calls that are in the log return their logged results at once. Each further call takes the
 * engine's steps from inside the function, for as long as the engine wants more. To stop, the
 * runner leaves the function by an error, and undoes whatever the function did after the last step.
 */
final class FunctionRunner implements CallHandler {
  private static final int MAX_CALLS = 100_000;
  private static final int PRICES_BETWEEN_INTERRUPT_CHECKS = 4096;

  private final AlgorithmRun algorithm;
  private final RunContext run;
  private final CallLog log;
  private final Thread thread = Thread.currentThread();

  /** Whether the engine wants another step. It is null if the log is only being checked. */
  private final @Nullable BooleanSupplier more;

  private final Runnable step;
  private final OperatorCalls watch = OperatorCalls.ofThisThread();

  /** The foreign solutions that calls have received, with the individuals that stand for them. */
  private @Nullable IdentityHashMap<Solution, Individual> adopted;

  /** The populations as they were at the function's present line. */
  private Populations visible;

  /** The number of calls that have returned. */
  private int position;

  private boolean repeating;
  private boolean inOwnCode;
  private boolean left;
  private long committedRandom;
  private OperatorState.@Nullable Saved stateBeforeRewind;

  /** What to throw once the function has been left, because the function might catch it. */
  private @Nullable Throwable failure;

  /** Leaves the function. It is an error so that {@code catch (Exception e)} lets it pass. */
  private static final class Leave extends Error {
    private static final long serialVersionUID = 1L;

    Leave() {
      super(
          "The engine has stopped within this call. Do not catch this error.", null, false, false);
    }
  }

  FunctionRunner(AlgorithmRun algorithm, @Nullable BooleanSupplier more, Runnable step) {
    this.algorithm = algorithm;
    this.more = more;
    this.step = step;
    run = algorithm.run;
    log = algorithm.log();
    visible = log.start;
  }

  /** Runs the function, and returns whether it returned. */
  boolean run() {
    committedRandom = run.random.state();
    repeating = log.size() > 0 || more == null;
    if (repeating) {
      stateBeforeRewind = algorithm.journal.rewind();
    }
    try {
      enterOwnCode();
      algorithm.function.accept(this);
      if (!left && position < log.size()) {
        diverge("it returned, where it had called " + describe(log.header(position + 1)));
      }
    } catch (Throwable thrown) {
      failure = left ? failure : faultFor(thrown);
      left = true;
    } finally {
      leaveOwnCode();
    }
    if (!left && more != null) {
      algorithm.pricer.settle(true);
      algorithm.journal.commit();
      return true;
    }
    rollBack();
    if (failure instanceof Error error) {
      throw error;
    } else if (failure != null) {
      throw failure instanceof RuntimeException e ? e : new IllegalStateException(failure);
    }
    return false;
  }

  private void rollBack() {
    algorithm.pricer.settle(false);
    run.random.restore(committedRandom);
    if (repeating || more == null) {
      algorithm.journal.rewind();
      algorithm.journal.advanceTo(stateBeforeRewind);
    } else {
      algorithm.journal.rollBack();
    }
  }

  /** Sets the random generator for the code before the next call, and starts to time that code. */
  private void enterOwnCode() {
    if (position < log.size()) {
      run.random.restore(log.header(position + 1).randomBefore());
    } else if (repeating) {
      run.random.restore(committedRandom);
      catchUp();
    }
    inOwnCode = true;
    if (algorithm.userDefined) {
      watch.begin(algorithm.label, repeating);
    }
  }

  private void leaveOwnCode() {
    inOwnCode = false;
    if (algorithm.userDefined) {
      watch.end();
    }
  }

  /**
   * Ends the repetition of the log. From here on, the function does what it has not done before.
   */
  private void catchUp() {
    if (more == null) {
      throw leave(null);
    }
    repeating = false;
    algorithm.journal.commit();
  }

  private Leave leave(@Nullable Throwable cause) {
    failure = left ? failure : cause;
    left = true;
    return new Leave();
  }

  private void requireOwnCode() {
    if (left && Thread.currentThread() == thread) {
      throw new Leave();
    } else if (!inOwnCode || Thread.currentThread() != thread) {
      throw new IllegalStateException(
          "A step serves only the algorithm's own function, on its thread, and in the generation"
              + " for which it was made.");
    }
  }

  @Override
  public Solution solutionOf(CallRequest request) {
    return Objects.requireNonNull(call(request).individual()).solution();
  }

  @Override
  public int countOf(CallRequest request) {
    return call(request).count();
  }

  private CallResult call(CallRequest request) {
    requireOwnCode();
    List<Individual> inputs = inputsOf(request);
    algorithm.populationCalls.check(request.kind(), request.options(), visible);
    if (position >= MAX_CALLS) {
      throw new InputException(
          "A generation may make at most 100,000 calls. Return from the function sooner: the"
              + " engine calls it again for the next generation.");
    }
    List<NamedOperator> operators = algorithm.bindings.operatorsOf(request);
    long randomBefore = repeating ? log.header(position + 1).randomBefore() : committedRandom;
    CallHeader header = CallHeader.of(request, operators, inputs, randomBefore, run.random.state());
    if (repeating) {
      CallHeader logged = log.header(position + 1);
      if (logged.fingerprint() != header.fingerprint()) {
        diverge(
            describe(header).equals(describe(logged))
                ? "it called " + describe(header) + " with other arguments or other random numbers"
                : "it called " + describe(header) + ", where it had called " + describe(logged));
      }
    }
    algorithm.locate(position + 1);
    if (position == log.entries.size()) {
      carryOut(request, operators, header);
    }
    algorithm.pricer.settle(false);
    CallLog.Entry entry = log.entries.get(position++);
    visible = entry.after() != null ? entry.after() : visible;
    enterOwnCode();
    return entry.result();
  }

  /** Begins or continues a call, and lets the engine take steps until the call has finished. */
  private void carryOut(CallRequest request, List<NamedOperator> operators, CallHeader header) {
    if (more == null) {
      throw leave(null);
    }
    algorithm.solutionCalls.bind(request, operators, repeating);
    leaveOwnCode();
    algorithm.solutionCalls.pricedBefore = algorithm.pricer.uncounted;
    algorithm.pricer.settle(!repeating);
    if (repeating) {
      run.random.restore(committedRandom);
    }
    repeating = false;
    algorithm.journal.commit();
    algorithm.beginCall(request, operators, header);
    boolean wanted;
    try {
      do {
        step.run();
        wanted = more.getAsBoolean();
      } while (wanted && log.pending != null);
    } catch (Throwable thrown) {
      throw leave(thrown);
    } finally {
      committedRandom = run.random.state();
    }
    if (!wanted) {
      throw leave(null);
    }
  }

  private List<Individual> inputsOf(CallRequest request) {
    CallKind kind = request.kind();
    List<Solution> solutions = kind == CallKind.GIVEN ? List.of() : request.solutions();
    List<Individual> inputs = new ArrayList<>(solutions.size());
    for (Solution solution : solutions) {
      boolean member = kind == CallKind.REMOVE || (kind == CallKind.REPLACE && !inputs.isEmpty());
      Individual known = adopted == null ? null : adopted.get(solution);
      if (member) {
        Solution own = known == null ? solution : known.solution();
        inputs.add(algorithm.populationCalls.member(visible, request.options(), own));
      } else {
        known = known != null ? known : log.find(solution);
        inputs.add(known != null ? known : adopt(solution));
      }
    }
    return inputs;
  }

  private Individual adopt(Solution foreign) {
    ForeignSolutions.check(foreign, run.graph.instance);
    CallRequest given =
        new CallRequest(CallKind.GIVEN, CallOptions.DEFAULT, List.of(foreign), List.of());
    Individual individual = Objects.requireNonNull(call(given).individual());
    adopted = adopted != null ? adopted : new IdentityHashMap<>();
    adopted.put(foreign, individual);
    return individual;
  }

  private static String describe(CallHeader call) {
    return call.kind().method + "(" + String.join(", ", call.operators()) + ")";
  }

  private void diverge(String difference) {
    throw leave(
        new Divergence(
            "The "
                + algorithm.label
                + " went another way when generation "
                + log.generation
                + " was run again"
                + at(algorithm.locator.here())
                + ": after "
                + NumberText.count(position, "call")
                + ", "
                + difference
                + "."));
  }

  /** Returns the exception to throw when the function has thrown. */
  Throwable faultFor(Throwable thrown) {
    Cancellation.restoreInterrupt(thrown);
    if (thrown instanceof OutOfMemoryError
        || thrown instanceof RuleException
        || Cancellation.isStop(thrown)) {
      return thrown;
    }
    String fault = thrown instanceof InputException ? thrown.getMessage() : "It threw " + thrown;
    String failed =
        "The "
            + algorithm.label
            + " failed in generation "
            + log.generation
            + at(algorithm.locator.of(thrown))
            + ". "
            + String.valueOf(fault).replaceFirst("([^?.])$", "$1.");
    return repeating
        ? new Divergence(failed + " It had not failed there when the generation was first run.")
        : new OperatorException(
            failed
                + " The engine stands after the last call that succeeded. To go on, fork the engine"
                + " with a corrected algorithm or other settings.",
            thrown);
  }

  private static String at(List<SourceLocator.Location> lines) {
    return lines.isEmpty() ? "" : ", at " + lines.get(0);
  }

  @Override
  public double price(
      CallOptions options,
      Solution solution,
      NamedOperator move,
      CompositeNeighbourhood neighbourhood,
      int one,
      int other) {
    requireOwnCode();
    MovePricer pricer = algorithm.pricer;
    if (pricer.uncounted % PRICES_BETWEEN_INTERRUPT_CHECKS == 0 && thread.isInterrupted()) {
      throw leave(null);
    }
    if (!pricer.holds(solution)) {
      boolean own = log.find(solution) != null;
      if (!own) {
        ForeignSolutions.check(solution, run.graph.instance);
      }
      pricer.load(solution, own);
    }
    algorithm.populationCalls.penalise(pricer.fitnessFunction, options);
    return pricer.price(move, neighbourhood, one, other);
  }

  @Override
  public List<Solution> population(CallOptions options) {
    List<Individual> members = algorithm.populationCalls.ranked(visible, options);
    Solution[] solutions = new Solution[members.size()];
    for (int rank = 0; rank < solutions.length; rank++) {
      solutions[rank] = members.get(rank).solution();
    }
    return List.of(solutions);
  }

  @Override
  public int populationSize() {
    return algorithm.fullSize.getAsInt();
  }

  @Override
  public double[] diversity(List<Solution> group, int closest) {
    requireOwnCode();
    return algorithm.diversity.contributions(group, closest);
  }

  @Override
  public Solution best() {
    return visible.best().solution();
  }

  @Override
  public long stalledFor() {
    return log.generation - visible.stalledSince();
  }

  @Override
  public Object parameter(String name, Object defaultValue) {
    return algorithm.parameters.read(name, defaultValue);
  }
}
