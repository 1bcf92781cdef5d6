package tourlab.operator;

import static tourlab.core.Arguments.checkNotNull;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import tourlab.core.NumberText;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Solution;
import tourlab.search.algorithm.CallHandler;
import tourlab.search.algorithm.CallKind;
import tourlab.search.algorithm.CallOptions;
import tourlab.search.algorithm.CallRequest;
import tourlab.search.setting.Setting;

/**
 * The calls from which an {@link Algorithm} makes one generation. No call changes the solution that
 * it is given: it returns a new one. The engine notices a new best solution as soon as a call
 * returns it, whether or not it enters a population.
 *
 * <p>A call that names no operator uses those of the configuration. A call that needs one operator
 * and is given several picks one at random. The methods {@link #in} and {@code with…} return a step
 * whose calls use an option, as in {@code step.withPenalty(10).improve(solution)}.
 */
public final class Step {
  private final Context context;
  private final CallHandler handler;
  private final CallOptions options;

  /** Gives the amount that local search adds to the length of an edge. */
  @FunctionalInterface
  public interface EdgePenalty {
    /** Returns the penalty. Unless the instance is directed, {@code from} is the lower node. */
    double of(int from, int to);
  }

  Step(Context context, CallHandler handler, CallOptions options) {
    this.context = context;
    this.handler = handler;
    this.options = options;
  }

  /** Returns the instance that is being solved. */
  public Instance instance() {
    return context.instance();
  }

  /** Returns the number of this generation, from 1. */
  public long generation() {
    return context.generation();
  }

  /** Returns the share of the budget that had been used when this generation began, from 0 to 1. */
  public double progress() {
    return context.progress();
  }

  /**
   * Returns the typical change in cost when a move changes the distance by one unit. It is 1 unless
   * the instance has other costs, and converts a temperature from distance to cost.
   */
  public double costPerDistance() {
    return context.run.graph.costPerDistance;
  }

  /** Returns whether the configuration limits the run's time. */
  public boolean hasTimeLimit() {
    return context.run.settings.get(Setting.SECONDS) != null;
  }

  /** Returns the run's random generator. Use no other, or the run cannot be replayed. */
  public Random random() {
    return context.random();
  }

  /** Returns the store for the numbers and solutions that outlast a generation. */
  public State state() {
    return context.state();
  }

  /**
   * Returns a parameter that is a whole number. It has the default value unless the configuration
   * sets it, as {@code config.with("my-ils.kicks", 3)} does for the algorithm "my-ils".
   */
  public int parameter(String name, int defaultValue) {
    return parameter(name, defaultValue, Integer.class, "a whole number");
  }

  /** Returns a parameter that may be any number. */
  public double parameter(String name, double defaultValue) {
    return parameter(name, defaultValue, Number.class, "a number").doubleValue();
  }

  /** Returns a parameter that is true or false. */
  public boolean parameter(String name, boolean defaultValue) {
    return parameter(name, defaultValue, Boolean.class, "true or false");
  }

  private <T> T parameter(String name, T defaultValue, Class<T> type, String expected) {
    Object value = handler.parameter(checkNotNull(name, "name"), defaultValue);
    if (!type.isInstance(value)) {
      throw new InputException(
          "The parameter " + name + " must be " + expected + ", but is " + value + ".");
    }
    return type.cast(value);
  }

  /** Returns the best solution so far, which may come from an earlier call of this generation. */
  public Solution best() {
    return handler.best();
  }

  /** Returns the number of generations since the last new best solution or {@link #restart}. */
  public long stalledFor() {
    return handler.stalledFor();
  }

  /**
   * Returns the individuals of the population, best first by the penalised cost. Later calls do not
   * change the list.
   */
  public List<Solution> population() {
    return handler.population(options);
  }

  /** Returns the size of a full population, which the setting {@code populationSize} gives. */
  public int populationSize() {
    return handler.populationSize();
  }

  /**
   * Returns a step whose calls read and change the population with this name. A population is empty
   * until you add to it, except for "main", which begins as the configuration's first population.
   */
  public Step in(String population) {
    if (checkNotNull(population, "population").isBlank()) {
      throw new InputException("A population needs a name.");
    }
    return with(
        new CallOptions(
            population,
            options.weight(),
            options.linear(),
            options.evlChance(),
            options.edgePenalties()));
  }

  /**
   * Returns a step whose calls compare solutions by cost + weight × D², where D is the violation.
   * An infinite weight puts feasibility first.
   */
  public Step withPenalty(double weight) {
    return withPenalty(weight, false);
  }

  /**
   * Returns a step whose calls compare solutions by cost + weight × D, as most published algorithms
   * do. A built-in move adds up the violations of the two routes that it changes.
   */
  public Step withLinearPenalty(double weight) {
    return withPenalty(weight, Double.isFinite(weight));
  }

  private Step withPenalty(double weight, boolean linear) {
    if (!(weight >= 0)) {
      throw new InputException("A penalty weight must be 0 or more, but is " + weight + ".");
    }
    return with(
        new CallOptions(
            options.population(), weight, linear, options.evlChance(), options.edgePenalties()));
  }

  /**
   * Returns a step whose {@link #improve} adds a penalty to the length of each edge, as guided
   * local search does. Only built-in moves can take the penalties into account.
   */
  public Step withEdgePenalties(EdgePenalty penalty) {
    checkNotNull(penalty, "penalty");
    return with(
        new CallOptions(
            options.population(),
            options.weight(),
            options.linear(),
            options.evlChance(),
            penalty::of));
  }

  /**
   * Returns a step whose {@link #mutate} lets the extended virtual loser (EVL) guide each move with
   * this probability. EVL consults the memory that {@link #updateMemory} teaches.
   */
  public Step withEvl(double chance) {
    return with(
        new CallOptions(
            options.population(),
            options.weight(),
            options.linear(),
            share(chance),
            options.edgePenalties()));
  }

  private Step with(CallOptions changed) {
    return new Step(context, handler, changed);
  }

  /** Builds a new solution with a construction heuristic. */
  public Solution construct(Construction... constructions) {
    return handler.solutionOf(request(CallKind.CONSTRUCT, List.of(), constructions));
  }

  /** Selects an individual of the population, which must not be empty. */
  public Solution select(Selection... selections) {
    return handler.solutionOf(request(CallKind.SELECT, List.of(), selections));
  }

  /** Crosses two parents, and returns their offspring. Its lineage follows the first parent. */
  public Solution cross(Solution first, Solution second, Crossover... crossovers) {
    List<Solution> parents = List.of(checkNotNull(first, "first"), checkNotNull(second, "second"));
    return handler.solutionOf(request(CallKind.CROSS, parents, crossovers));
  }

  /** Returns the solution after one move of a mutation. */
  public Solution mutate(Solution solution, Mutation... mutations) {
    return mutate(solution, 1, mutations);
  }

  /** Returns the solution after a number of moves, each of which picks its mutation anew. */
  public Solution mutate(Solution solution, int moves, Mutation... mutations) {
    if (moves < 0) {
      throw new InputException("The number of moves must be 0 or more, but is " + moves + ".");
    }
    return handler.solutionOf(request(CallKind.MUTATE, one(solution), mutations, moves));
  }

  /**
   * Returns the solution after local search. A round has one pass of each local search, and rounds
   * repeat until one improves nothing or the setting {@code maxRounds} is reached.
   */
  public Solution improve(Solution solution, LocalSearch... searches) {
    LocalSearch[] all = checkNotNull(searches, "searches");
    if (instance().fewestVehicles()
        && options.edgePenalties() == null
        && !Arrays.asList(all).contains(LocalSearch.FLEET_MINIMISATION)) {
      all =
          Stream.concat(Stream.of(LocalSearch.FLEET_MINIMISATION), Arrays.stream(all))
              .toArray(LocalSearch[]::new);
    }
    return handler.solutionOf(request(CallKind.IMPROVE, one(solution), all));
  }

  /**
   * Returns the change in penalised cost that a built-in move on two customers would make, as
   * {@link Routes#price} does. The price is infinite if the move is impossible or has been left out
   * of the configuration. It counts as one move of work, but not as a call.
   */
  public double price(Solution solution, Move move, int one, int other) {
    return handler.price(
        options,
        checkNotNull(solution, "solution"),
        move,
        checkNotNull(move, "move").neighbourhood(),
        node(one),
        node(other));
  }

  /**
   * Returns the solution after a built-in move on two customers, even if that is worse. In place of
   * a customer, 0 stands for an empty route, so that a move can open a new route.
   */
  public Solution apply(Solution solution, Move move, int one, int other) {
    checkNotNull(move, "move").neighbourhood();
    return handler.solutionOf(
        new CallRequest(
            CallKind.APPLY, options, one(solution), List.of(move), node(one), node(other)));
  }

  /** Returns the customer with this rank among a customer's nearest, where 0 is the nearest. */
  public int nearest(int customer, int rank) {
    int checked = context.run.graph.checkedCustomer(customer);
    IndexChecks.checked("neighbour", rank, context.run.graph.customers - 1);
    return context.run.graph.near(checked, rank + 1).nodes[rank];
  }

  /**
   * Removes some customers with a {@link Ruin}, inserts them again with a {@link Recreate}, and
   * returns the result even if it is worse. If a customer fits nowhere, the routes stay as they
   * were.
   */
  public Solution ruinAndRecreate(Solution solution, Operator... ruinsAndRecreates) {
    for (Operator operator : listOf(ruinsAndRecreates)) {
      if (!(operator instanceof Ruin || operator instanceof Recreate)) {
        throw new InputException(
            "The operator \"" + operator + "\" is neither a ruin nor a recreation.");
      }
    }
    return handler.solutionOf(
        request(CallKind.RUIN_AND_RECREATE, one(solution), ruinsAndRecreates));
  }

  /**
   * Returns whether an acceptance criterion prefers the candidate to the current solution. The
   * temperature falls from {@code startTemperature} to {@code endTemperature} over the whole
   * budget.
   */
  public boolean accept(Solution current, Solution candidate, Acceptance... criteria) {
    List<Solution> both =
        List.of(checkNotNull(current, "current"), checkNotNull(candidate, "candidate"));
    return handler.countOf(request(CallKind.ACCEPT, both, criteria)) == 1;
  }

  /** Adds a solution to the population, even if the population is full. */
  public void add(Solution solution) {
    handler.countOf(new CallRequest(CallKind.ADD, options, one(solution), List.of()));
  }

  /** Puts a solution in the place of an individual of the population. */
  public void replace(Solution individual, Solution solution) {
    List<Solution> both =
        List.of(checkNotNull(solution, "solution"), checkNotNull(individual, "individual"));
    handler.countOf(new CallRequest(CallKind.REPLACE, options, both, List.of()));
  }

  /** Removes an individual from the population. */
  public void remove(Solution individual) {
    handler.countOf(new CallRequest(CallKind.REMOVE, options, one(individual), List.of()));
  }

  /**
   * Offers a solution to the population under a replacement rule, and returns whether it entered.
   */
  public boolean reinsert(Solution solution, Reinsertion... rules) {
    return handler.countOf(request(CallKind.REINSERT, one(solution), rules)) == 1;
  }

  /** Deletes the duplicates (clones) from the population, and returns how many there were. */
  public int deleteDuplicates() {
    return handler.countOf(
        new CallRequest(CallKind.DELETE_DUPLICATES, options, List.of(), List.of()));
  }

  /**
   * Deletes all but the best share of the population, and marks a restart in the trace. At least
   * one individual stays.
   */
  public void restart(double keepShare) {
    handler.countOf(
        new CallRequest(CallKind.RESTART, options, List.of(), List.of(), share(keepShare)));
  }

  /**
   * Teaches the configuration's memory, such as the ECM, from the worst share of the population.
   */
  public void updateMemory(double worstShare) {
    handler.countOf(
        new CallRequest(CallKind.UPDATE_MEMORY, options, List.of(), List.of(), share(worstShare)));
  }

  /** Empties a built-in memory, such as the ECM. */
  public void clearMemory() {
    handler.countOf(new CallRequest(CallKind.CLEAR_MEMORY, options, List.of(), List.of()));
  }

  /**
   * Returns each solution's contribution to the diversity of a group (Vidal, 2022). That is its
   * mean broken-pairs distance to the {@code closest} others, divided by the number of customers.
   */
  public double[] diversity(List<Solution> group, int closest) {
    if (closest < 1) {
      throw new InputException(
          "The number of closest solutions must be 1 or more, but is " + closest + ".");
    }
    return handler.diversity(checkNotNull(group, "group"), closest);
  }

  private int node(int node) {
    return node == 0 ? 0 : context.run.graph.checkedCustomer(node);
  }

  private CallRequest request(
      CallKind kind, List<Solution> solutions, Operator[] operators, double... numbers) {
    return new CallRequest(kind, options, solutions, listOf(operators), numbers);
  }

  static List<Operator> listOf(Operator[] operators) {
    for (Operator operator : checkNotNull(operators, "operators")) {
      checkNotNull(operator, "operator");
    }
    return Arrays.asList(operators);
  }

  private static List<Solution> one(Solution solution) {
    return List.of(checkNotNull(solution, "solution"));
  }

  private static double share(double value) {
    if (!(value >= 0 && value <= 1)) {
      throw new InputException(
          "A share or a probability is from 0 to 1, not " + NumberText.plain(value) + ".");
    }
    return value;
  }

  @Override
  public String toString() {
    return "The calls of generation " + generation();
  }
}
