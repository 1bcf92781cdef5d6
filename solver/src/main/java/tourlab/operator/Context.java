package tourlab.operator;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Solution;
import tourlab.search.run.OperatorCounters;
import tourlab.search.run.OperatorFeedback;
import tourlab.search.run.RunContext;
import tourlab.search.run.UserCodeGuard;

/** Gives an operator of your own access to its run, and to the state that it keeps in that run. */
public final class Context {
  final RunContext run;
  final UserCodeGuard guard;
  private final OperatorCounters counters;
  private final State state;

  /**
   * The outcome of a proposal of ruin and recreate, or of a descendant (an offspring).
   *
   * @param accepted whether the proposal was accepted, or the descendant entered the population
   * @param gain the cost saved, compared with the routes before the proposal or with the
   *     descendant's parent
   * @param feasible whether the routes after the proposal, or the descendant, are feasible
   * @param newBest whether the result is better than every earlier solution
   */
  public record Feedback(boolean accepted, double gain, boolean feasible, boolean newBest) {
    static Feedback of(OperatorFeedback outcome) {
      return new Feedback(
          outcome.accepted(), outcome.gain(), outcome.feasible(), outcome.newBest());
    }
  }

  Context(RunContext run, OperatorCounters counters) {
    this.run = run;
    this.counters = counters;
    state = new State(counters.state, run.graph.instance);
    guard =
        new UserCodeGuard(
            counters.kind + " \"" + counters.name + "\"",
            (fault, cause) -> new OperatorException(counters.kind, counters.name, fault, cause));
  }

  /** Returns the instance that is being solved. */
  public Instance instance() {
    return run.graph.instance;
  }

  /** Returns the run's random generator. Use no other, or the run cannot be replayed. */
  public Random random() {
    return run.random;
  }

  /** Returns the share of the budget that had been used when this generation began, from 0 to 1. */
  public double progress() {
    return run.progress;
  }

  /**
   * Returns the number of the current generation, from 1. It is 0 while the initial population is
   * being built.
   */
  public long generation() {
    return run.generation;
  }

  /** Returns the number of moves that the current pass of local search has applied. */
  public long moves() {
    return run.cursor.applied;
  }

  /**
   * Returns the best solution found before this generation.
   *
   * @throws IllegalStateException if it is called during the run's very first construction
   */
  public Solution best() {
    if (run.best == null) {
      throw new IllegalStateException("There is no best solution while the population is empty");
    }
    return run.best.solution();
  }

  /**
   * Returns the individuals of the population, sorted best first by the fitness function in use.
   */
  public List<Solution> population() {
    return run.population.solutions();
  }

  /**
   * Returns the outcome of this operator's last work, or nothing if there has been none. For a
   * ruin, a recreation or an acceptance criterion, that is its last proposal. For any other
   * operator, it is the last descendant that the operator helped to make.
   */
  public Optional<Feedback> feedback() {
    return Optional.ofNullable(counters.lastFeedback).map(Feedback::of);
  }

  /** Returns this operator's own state in this run. */
  public State state() {
    return state;
  }

  /**
   * Adds moves that the operator has evaluated by itself to the run's work. Do not include calls of
   * {@link Routes#price}, which are counted already.
   */
  public void priced(long moves) {
    if (moves < 0) {
      throw new InputException("A number of moves cannot be negative, as " + moves + " is");
    }
    run.work += moves;
  }
}
