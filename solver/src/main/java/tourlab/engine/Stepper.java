package tourlab.engine;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tourlab.engine.algorithm.AlgorithmRun;
import tourlab.engine.history.SearchDriver;
import tourlab.engine.scheme.Budget;
import tourlab.engine.scheme.Search;
import tourlab.problem.Fitness;
import tourlab.problem.InputException;

/**
 * Moves an engine's search forwards or backwards to an event or a limit, and remembers the event at
 * which it stopped.
 */
final class Stepper {
  private static final long MONITOR_NANOSECONDS = 100_000_000;

  /** A step gives up if its event has not occurred within this many generations. */
  private static final int MAX_GENERATIONS_PER_STEP = 1000;

  final List<Consumer<? super Event>> listeners = new CopyOnWriteArrayList<>();

  /** The event at which the last call stopped, or null if it stopped at none. */
  @Nullable Event stoppedAt;

  /** Whether the search stands just before that event, because the event was undone. */
  boolean undone;

  private final SearchDriver driver;
  private final PastEventFinder pastEvents;

  /** A stopping criterion, which returns the reason to stop, or null to continue. */
  interface StopCriterion {
    RunResult.@Nullable Reason reached();
  }

  Stepper(SearchDriver driver) {
    this.driver = driver;
    pastEvents = new PastEventFinder(driver);
  }

  static CancellationException interrupted() {
    return new CancellationException(
        "Stopped by an interrupt. The engine is intact, and can go on.");
  }

  /**
   * Returns the configured limit that has been reached, if any. Only the time limit can stop a
   * search in the middle of a generation.
   */
  RunResult.@Nullable Reason configuredLimit() {
    Search search = driver.search;
    Budget budget = search.budget;
    if (search.betweenGenerations()) {
      Fitness best = search.run.best().fitness();
      if (best.feasible() && best.cost() <= budget.target * (1 + 1e-12)) {
        return RunResult.Reason.TARGET;
      } else if (search.run.work >= budget.work) {
        return RunResult.Reason.WORK;
      }
    }
    if (search.generation >= budget.generations) {
      return RunResult.Reason.GENERATIONS;
    }
    return driver.outOfTime() ? RunResult.Reason.SECONDS : null;
  }

  /**
   * Returns a criterion that stops at a configured limit, or at the end of the generation that uses
   * up this share of the budget.
   */
  StopCriterion untilShare(double share) {
    return () -> {
      RunResult.Reason reason = configuredLimit();
      Search search = driver.search;
      boolean used = search.betweenGenerations() && search.progress() >= share;
      return reason == null && used ? RunResult.Reason.GENERATIONS : reason;
    };
  }

  StopCriterion afterGenerations(long generations) {
    long done = driver.search.generation;
    return () ->
        driver.search.generation - done >= generations ? RunResult.Reason.GENERATIONS : null;
  }

  Event stepTo(Breakpoint breakpoint, String eventName) {
    if (advance(afterGenerations(MAX_GENERATIONS_PER_STEP), breakpoint, () -> {})
        == RunResult.Reason.INTERRUPTED) {
      throw interrupted();
    }
    if (stoppedAt == null) {
      throw new IllegalStateException(
          "There was no " + eventName + " in " + MAX_GENERATIONS_PER_STEP + " generations.");
    }
    return stoppedAt;
  }

  Call stepCall() {
    stepTo(new Breakpoint(EventPublisher.PHASES, event -> false, call -> true), "call");
    AlgorithmRun algorithm = Objects.requireNonNull(driver.search.algorithm);
    return CallReports.call(algorithm, algorithm.log().size());
  }

  /**
   * Steps the search until it reaches the limit, an event meets the condition, or the thread is
   * interrupted. Every forward step and run of the engine uses this loop.
   */
  RunResult.Reason advance(StopCriterion limit, Breakpoint breakpoint, Runnable monitor) {
    Advance advance = new Advance(limit, breakpoint, monitor);
    stopAt(null, false);
    driver.repeat(advance, advance);
    return Objects.requireNonNull(advance.reason);
  }

  /** The test and the body of the loop, which an algorithm runs from inside its function. */
  private final class Advance implements BooleanSupplier, Runnable {
    private final StopCriterion limit;
    private final Breakpoint breakpoint;
    private final Runnable monitor;
    private final EventPublisher publisher = new EventPublisher(driver.search);
    private final Thread thread = Thread.currentThread();
    private long lastReport = driver.resumeClock();
    private RunResult.@Nullable Reason reason;

    Advance(StopCriterion limit, Breakpoint breakpoint, Runnable monitor) {
      this.limit = limit;
      this.breakpoint = breakpoint;
      this.monitor = monitor;
    }

    @Override
    public boolean getAsBoolean() {
      reason = stoppedAt != null ? RunResult.Reason.BREAKPOINT : limit.reached();
      if (reason == null && thread.isInterrupted()) {
        reason = RunResult.Reason.INTERRUPTED;
      }
      return reason == null;
    }

    @Override
    public void run() {
      int kinds = listeners.isEmpty() ? breakpoint.kinds() : EventPublisher.ALL;
      long now = driver.step(publisher.beginStep(kinds));
      if (!publisher.events.isEmpty()) {
        dispatch();
      }
      if (now - lastReport > MONITOR_NANOSECONDS) {
        monitor.run();
        lastReport = driver.tick();
      }
    }

    private void dispatch() {
      for (Event event : publisher.events) {
        listeners.forEach(listener -> listener.accept(event));
        Call ended = breakpoint.onCall() == null ? null : publisher.callEndedBy(event);
        if (stoppedAt == null && breakpoint.holds(event, ended)) {
          stoppedAt = event;
        }
      }
      if (stoppedAt == null) {
        driver.tick();
      }
    }
  }

  private void stopAt(@Nullable Event event, boolean before) {
    stoppedAt = event;
    undone = before;
  }

  Event.MoveApplied stepBack() {
    PastEventFinder.PastEvent last =
        pastEvents
            .latest(EventPublisher.MOVES, past -> true)
            .orElseThrow(
                () ->
                    new IllegalStateException("There is no move to undo: none has been applied."));
    pastEvents.goBefore(last);
    stopAt(last.event(), true);
    return (Event.MoveApplied) last.event();
  }

  /** Goes back to the latest matching event. An interrupt leaves the search where it was. */
  RunResult.Reason runBack(Breakpoint breakpoint) {
    try {
      Optional<PastEventFinder.PastEvent> found =
          pastEvents.latest(
              EventPublisher.ALL,
              past -> !past.last() && breakpoint.holds(past.event(), past.ended()));
      found.ifPresentOrElse(this::goTo, () -> goTo(0));
      return found.isPresent() ? RunResult.Reason.BREAKPOINT : RunResult.Reason.GENERATIONS;
    } catch (CancellationException e) {
      stopAt(null, false);
      return RunResult.Reason.INTERRUPTED;
    }
  }

  private void goTo(PastEventFinder.PastEvent past) {
    pastEvents.goAfter(past);
    stopAt(past.event(), false);
  }

  void goTo(long generation) {
    driver.adopt(driver.replayAt(generation));
    stopAt(null, false);
  }

  void goTo(EdgeOrigin origin) {
    if (origin.generation() == 0) {
      goTo(0);
      return;
    }
    Predicate<Event> createdEdge =
        event ->
            origin
                .move()
                .map(event::equals)
                .orElseGet(
                    () ->
                        event instanceof Event.Selected selected
                            && selected.contestants().isEmpty()
                            && selected.chosen().equals(origin.solution()));
    List<PastEventFinder.PastEvent> events =
        origin.generation() > driver.search.latestGeneration()
            ? List.of()
            : pastEvents.eventsOf(
                origin.generation(), EventPublisher.MOVES | EventPublisher.PHASES);
    goTo(
        events.stream()
            .filter(past -> createdEdge.test(past.event()))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "Cannot go to that origin: it does not lie in this engine's past.")));
  }
}
