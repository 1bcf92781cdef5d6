package tourlab.engine.algorithm;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tourlab.core.NumberText;
import tourlab.problem.InputException;
import tourlab.problem.Solution;
import tourlab.search.algorithm.CallKind;
import tourlab.search.algorithm.CallOptions;
import tourlab.search.memory.Losers;
import tourlab.search.memory.MutationMemory;
import tourlab.search.population.ReplacementDecision;
import tourlab.search.population.ReplacementOperator;
import tourlab.search.population.SelectionOperator;
import tourlab.search.ruin.AcceptanceCriterion;
import tourlab.search.run.BoundOperator;
import tourlab.search.run.FitnessFunction;
import tourlab.search.run.Individual;
import tourlab.search.run.OperatorFeedback;
import tourlab.search.run.RankedPopulation;
import tourlab.search.run.RunContext;
import tourlab.search.setting.NamedOperator;
import tourlab.search.setting.Setting;

/**
 * Carries out the calls that choose among solutions or change a population. Each takes one step. A
 * population is stored in the order of the configuration's penalty weight, and a call with another
 * weight sees it sorted by that weight.
 */
final class PopulationCalls {
  /** A population may always grow to this size, and beyond it up to its full size. */
  private static final int MAX_SIZE = 10_000;

  /** The populations after the last call. */
  @Nullable Populations changed;

  /** The penalty weight that the configuration gives this generation. */
  final FitnessFunction configured = new FitnessFunction();

  private final RunContext run;
  private final OperatorBindings bindings;
  private final IntSupplier fullSize;
  private @Nullable BoundOperator<MutationMemory> memory;

  PopulationCalls(RunContext run, OperatorBindings bindings, IntSupplier fullSize) {
    this.run = run;
    this.bindings = bindings;
    this.fullSize = fullSize;
  }

  /** Gives a fitness function the penalty of a call's options, and returns the function. */
  FitnessFunction penalise(FitnessFunction function, CallOptions options) {
    function.weight = Double.isNaN(options.weight()) ? configured.weight : options.weight();
    function.linear = options.linear();
    return function;
  }

  /** Returns a population as a call with these options sees it. */
  List<Individual> ranked(Populations populations, CallOptions options) {
    List<Individual> members = populations.named(options.population());
    FitnessFunction order = penalise(new FitnessFunction(), options);
    if (order.weight == configured.weight
        && !order.linear
        && options.population().equals(CallOptions.MAIN)) {
      return members;
    }
    List<Individual> sorted = new ArrayList<>(members);
    sorted.sort(Comparator.comparing(Individual::fitness, order::compare));
    return sorted;
  }

  /** Throws if a call cannot be made on its population. */
  void check(CallKind kind, CallOptions options, Populations populations) {
    int size = populations.named(options.population()).size();
    if (kind == CallKind.SELECT && size == 0) {
      throw new InputException(
          "The population \"" + options.population() + "\" is empty, so nobody can be selected.");
    } else if (kind == CallKind.ADD && size >= Math.max(MAX_SIZE, 2 * fullSize.getAsInt())) {
      throw new InputException(
          "The population \""
              + options.population()
              + "\" has grown to "
              + NumberText.count(size, "individual")
              + ". Remove or replace individuals as well as adding them.");
    }
  }

  /** Returns the member that holds this very solution, or else the first with equal routes. */
  Individual member(Populations populations, CallOptions options, Solution solution) {
    List<Individual> members = populations.named(options.population());
    Individual same = Populations.find(members, solution);
    return same != null
        ? same
        : members.stream()
            .filter(member -> member.solution().equals(solution))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "The solution of "
                            + solution.fitness()
                            + " is not in the population \""
                            + options.population()
                            + "\"."));
  }

  CallResult carryOut(
      CallLog log, CallOptions options, List<NamedOperator> operators, double[] numbers) {
    CallHeader call = log.header(log.size());
    changed = null;
    return switch (call.kind()) {
      case SELECT -> select(log, ranked(log.now, options), bindings.pick(operators));
      case ACCEPT -> accept(call.inputs().get(0), call.inputs().get(1), operators);
      case ADD -> place(log, null, ReplacementDecision.Kind.ADDED, reason("added it to", call));
      case REPLACE ->
          place(
              log,
              call.inputs().get(1),
              ReplacementDecision.Kind.REPLACED,
              reason("put it in", call));
      case REMOVE -> remove(log, call);
      case REINSERT -> reinsert(log, ranked(log.now, options), bindings.pick(operators));
      case DELETE_DUPLICATES -> deleteDuplicates(log.now, call.population());
      case RESTART -> restart(log.now, options, numbers[0]);
      case UPDATE_MEMORY -> updateMemory(ranked(log.now, options), numbers[0]);
      default -> {
        memory().restore(Losers.EMPTY);
        yield CallResult.counted(1, List.of());
      }
    };
  }

  private static String reason(String action, CallHeader call) {
    return call.population().equals(CallOptions.MAIN)
        ? "the algorithm " + action + " the population"
        : "the algorithm " + action + " the population \"" + call.population() + "\"";
  }

  /** Shows an operator, which knows only the run's one population, another list in its place. */
  @SuppressWarnings("ReferenceEquality")
  private <T> T among(List<Individual> members, List<Individual> main, Supplier<T> operator) {
    if (members == main) {
      return operator.get();
    }
    run.population.restore(members);
    try {
      return operator.get();
    } finally {
      run.population.restore(main);
    }
  }

  private CallResult select(
      CallLog log, List<Individual> members, BoundOperator<SelectionOperator> selection) {
    List<Solution> contestants = new ArrayList<>();
    int rank =
        among(members, log.now.main(), () -> run.counters.activate(selection).select(contestants));
    selection.counters().add(1, 1, 0);
    return new CallResult(
        members.get(rank), 0, List.of(selection.name()), contestants, List.of(), null);
  }

  private CallResult accept(
      Individual current, Individual candidate, List<NamedOperator> criteria) {
    run.beginCall();
    run.routes.assign(current.solution());
    double before = run.routes.excess();
    double after = candidate.fitness().violation() * candidate.fitness().violation();
    double change = candidate.solution().cost() - current.solution().cost();
    double loss = run.fitnessFunction.price(change, before, after);
    return run.asInTheWalk(
        () -> {
          BoundOperator<AcceptanceCriterion> acceptance = bindings.pick(criteria);
          AcceptanceCriterion criterion = run.counters.activate(acceptance);
          double allowance = criterion.allowance();
          boolean accepted =
              Double.isInfinite(loss) ? loss < 0 : loss <= allowance && criterion.accepts(loss);
          acceptance.counters().add(1, accepted ? 1 : 0, 0);
          if (!Double.isNaN(criterion.temperature())) {
            acceptance.counters().state.set("temperature", criterion.temperature());
          }
          return new CallResult(
              accepted ? candidate : current,
              accepted ? 1 : 0,
              List.of(acceptance.name()),
              List.of(current.solution(), candidate.solution()),
              List.of(),
              null);
        });
  }

  private CallResult reinsert(
      CallLog log, List<Individual> members, BoundOperator<ReplacementOperator> rule) {
    Individual descendant = log.header(log.size()).inputs().get(0);
    boolean room = members.size() < fullSize.getAsInt();
    ReplacementDecision decision = ReplacementDecision.ROOM;
    if (!(room && rule.implementation() instanceof ReplacementOperator.WhenFull)) {
      decision =
          among(
              members, log.now.main(), () -> run.counters.activate(rule).decide(descendant, room));
      rule.counters().add(1, decision.admits() ? 1 : 0, 0);
    }
    Individual rival = decision.rival() < 0 ? null : members.get(decision.rival());
    return place(log, rival, decision.kind(), decision.reason());
  }

  /**
   * Carries out a decision on the pending call's solution, and tells the operators that made it.
   */
  private CallResult place(
      CallLog log, @Nullable Individual rival, ReplacementDecision.Kind fate, String reason) {
    CallHeader call = log.header(log.size());
    Individual descendant = call.inputs().get(0);
    boolean admitted = fate != ReplacementDecision.Kind.DISCARDED;
    Individual parent = log.parentOf(log.size());
    run.counters.sendFeedback(
        new OperatorFeedback(
            admitted,
            parent == null ? 0 : parent.solution().cost() - descendant.solution().cost(),
            descendant.fitness().feasible(),
            log.foundNewBest()));
    if (admitted) {
      List<Individual> members = new ArrayList<>(log.now.named(call.population()));
      if (fate == ReplacementDecision.Kind.REPLACED) {
        removeFrom(members, Objects.requireNonNull(rival));
      }
      RankedPopulation.insert(members, descendant, configured);
      changed = log.now.with(call.population(), members);
    }
    return new CallResult(
        descendant,
        admitted ? 1 : 0,
        call.operators(),
        rival == null ? List.of() : List.of(rival.solution()),
        List.of(),
        new CallResult.Decision(fate, reason));
  }

  private CallResult remove(CallLog log, CallHeader call) {
    List<Individual> members = new ArrayList<>(log.now.named(call.population()));
    removeFrom(members, call.inputs().get(0));
    changed = log.now.with(call.population(), members);
    CallResult.Decision decision =
        new CallResult.Decision(
            ReplacementDecision.Kind.DISCARDED, reason("removed it from", call));
    return new CallResult(call.inputs().get(0), 1, List.of(), List.of(), List.of(), decision);
  }

  /** A checkpoint keeps the identity of solutions, but not that of individuals. */
  private static void removeFrom(List<Individual> members, Individual individual) {
    members.remove(Populations.find(members, individual.solution()));
  }

  private CallResult deleteDuplicates(Populations populations, String name) {
    RankedPopulation members = new RankedPopulation(populations.named(name), configured);
    int duplicates = members.deleteDuplicates();
    changed = duplicates == 0 ? null : populations.with(name, members.members());
    return CallResult.counted(duplicates, List.of());
  }

  private CallResult restart(Populations populations, CallOptions options, double keepShare) {
    List<Individual> ranked = ranked(populations, options);
    List<Individual> deleted = ranked.subList(countOf(ranked, keepShare), ranked.size());
    List<Individual> members = new ArrayList<>(populations.named(options.population()));
    deleted.forEach(individual -> removeFrom(members, individual));
    changed =
        populations
            .with(options.population(), members)
            .withBest(populations.best(), run.generation);
    return CallResult.counted(deleted.size(), deleted.stream().map(Individual::solution).toList());
  }

  private CallResult updateMemory(List<Individual> ranked, double worstShare) {
    List<Individual> losers =
        ranked.subList(ranked.size() - countOf(ranked, worstShare), ranked.size());
    return CallResult.counted(!losers.isEmpty() && memory().update(losers) ? 1 : 0, List.of());
  }

  private MutationMemory memory() {
    memory = memory != null ? memory : run.instantiateShared(Setting.MEMORY, MutationMemory.class);
    return memory.implementation();
  }

  private static int countOf(List<Individual> members, double share) {
    return members.isEmpty() ? 0 : Math.max(1, (int) Math.round(share * members.size()));
  }
}
