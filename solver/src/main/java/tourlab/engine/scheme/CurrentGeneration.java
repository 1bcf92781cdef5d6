package tourlab.engine.scheme;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tourlab.engine.phase.LocalSearchPhase;
import tourlab.engine.phase.SearchObserver;
import tourlab.operator.LocalSearch;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.search.local.LocalSearchPass;
import tourlab.search.population.ReplacementDecision;
import tourlab.search.population.ReplacementOperator;
import tourlab.search.routes.LazySolution;
import tourlab.search.routes.SolutionMerge;
import tourlab.search.run.AncestorRecord;
import tourlab.search.run.BoundOperator;
import tourlab.search.run.Individual;
import tourlab.search.run.OperatorFeedback;
import tourlab.search.run.PersistentList;
import tourlab.search.run.RankedPopulation;
import tourlab.search.run.RunContext;
import tourlab.search.setting.NamedOperator;
import tourlab.search.setting.Setting;
import tourlab.search.setting.Settings;

/**
 * The state of the generation that is under way. A generation creates one descendant (offspring),
 * mutates it, improves it by local search, and offers it to the population.
 */
@Internal
public final class CurrentGeneration {
  private static final String MERGE = "merge";

  public final MutationPhase mutations;
  public final LocalSearchPhase localSearch;

  /** The routes with which the local search began. */
  public final LazySolution mutated;

  /** The first parent, or null if a construction built the descendant. */
  public @Nullable Individual parent;

  public @Nullable Outcome outcome;
  int parentRank;
  SearchObserver observer = SearchObserver.NONE;
  private final RunContext run;
  private final BoundOperator<ReplacementOperator> replacement;

  /** The name of the construction that built the descendant, if it has no parent. */
  private String origin = "";

  /** Set by {@link #rebase}, for the reinsertion that follows in the same step. */
  private @Nullable CostsBeforeRebase costsBeforeRebase;

  /** The costs of the original parent and of the descendant, before the descendant was rebased. */
  private record CostsBeforeRebase(double parent, double descendant) {}

  /** The outcome of the replacement phase. */
  public record Outcome(
      @JsonProperty("fate") ReplacementDecision.Kind fate,
      @JsonProperty("rival") @Nullable Solution rival,
      @JsonProperty("reason") String reason,
      @JsonProperty("newBest") boolean newBest) {}

  /** The state of an unfinished generation, as data. */
  public record Saved(
      @JsonProperty("workspace") RunContext.Saved workspace,
      @JsonProperty("parent") @Nullable Individual parent,
      @JsonProperty("parentRank") int parentRank,
      @JsonProperty("origin") String origin,
      @JsonProperty("mutationsLeft") int mutationsLeft,
      @JsonProperty("mutations") List<String> mutations,
      @JsonProperty("mutated") Solution mutated,
      @JsonProperty("round") LocalSearchPhase.Saved round,
      @JsonProperty("outcome") @Nullable Outcome outcome) {}

  CurrentGeneration(
      RunContext run, MutationPhase mutations, BoundOperator<ReplacementOperator> replacement) {
    this.run = run;
    this.mutations = mutations;
    this.replacement = replacement;
    mutated = new LazySolution(run.graph.instance);
    List<BoundOperator<LocalSearchPass>> searches = new ArrayList<>();
    for (NamedOperator implied : impliedSearches(run.settings.all, run.graph.instance)) {
      searches.add(run.instantiate(implied, LocalSearchPass.class));
    }
    searches.addAll(run.instantiateAll(Setting.LOCAL_SEARCHES, LocalSearchPass.class));
    localSearch = new LocalSearchPhase(run, searches);
  }

  /** Returns the local searches that the instance needs, and that the settings do not list. */
  static List<NamedOperator> impliedSearches(Settings settings, Instance instance) {
    return instance.fewestVehicles()
            && !settings
                .operatorsIn(Setting.LOCAL_SEARCHES)
                .contains(LocalSearch.FLEET_MINIMISATION)
        ? List.of(LocalSearch.FLEET_MINIMISATION)
        : List.of();
  }

  Saved save() {
    return new Saved(
        run.save(),
        parent,
        parentRank,
        origin,
        mutations.movesLeft,
        List.copyOf(mutations.appliedOperators),
        mutated.solution(),
        localSearch.save(),
        outcome);
  }

  void restore(Saved saved, boolean sameSearches) {
    run.restore(saved.workspace(), sameSearches);
    parent = saved.parent();
    parentRank = saved.parentRank() < run.population.size() ? saved.parentRank() : -1;
    origin = saved.origin();
    mutations.restore(saved.mutationsLeft(), saved.mutations());
    mutated.mark(saved.mutated());
    localSearch.restore(saved.round(), sameSearches);
    outcome = saved.outcome();
  }

  /** Begins the descendant with the routes that a construction has just built. */
  void beginAsConstructed(String construction) {
    origin = construction;
    begin(-1);
    observer.descendantCreated(construction, List.of(), false);
  }

  void beginAsCopy(int rank, String selection, List<Solution> contestants) {
    run.load(run.parentPool.get(rank));
    begin(rank);
    observer.descendantCreated(selection, contestants, false);
  }

  /**
   * Begins the descendant with the routes that a crossover has just built. Its lineage follows the
   * first parent.
   */
  void beginAsOffspring(int rank, String crossover, List<Solution> parents) {
    begin(rank);
    mutations.appliedOperators.add(crossover);
    observer.descendantCreated(crossover, parents, true);
  }

  /** Returns whether a crossover built the descendant's first routes. */
  public boolean crossed() {
    return run.counters.all().stream()
        .anyMatch(
            counters ->
                counters.kind.equals("crossover")
                    && mutations.appliedOperators.contains(counters.name));
  }

  private void begin(int rank) {
    parent = rank < 0 ? null : run.parentPool.get(rank);
    parentRank = rank;
    mutations.movesLeft = 0;
    mutations.appliedOperators.clear();
    outcome = null;
    mutated.mark(run.routes);
    localSearch.begin();
  }

  /** Applies one mutation move. If no move is left, it ends the phase and returns true. */
  boolean mutate() {
    if (mutations.movesLeft > 0) {
      mutations.step(observer);
      return false;
    }
    mutated.mark(run.routes);
    observer.mutationEnded();
    return true;
  }

  /** Takes one step of local search. If no step is left, it ends the phase and returns true. */
  boolean improve() {
    if (!localSearch.finished()) {
      localSearch.step(observer);
      return false;
    }
    observer.localSearchEnded();
    return true;
  }

  /**
   * Makes a later descendant of the same parent the new parent, by a three-way merge that keeps the
   * changes of both descendants.
   */
  void rebase(Individual later) {
    if (parent != null && later.birthGeneration() != parent.birthGeneration()) {
      costsBeforeRebase = new CostsBeforeRebase(parent.solution().cost(), run.routes.cost());
      SolutionMerge.into(run.routes, parent.solution(), later.solution());
      parent = later;
      run.intermediateBest = null;
      observer.moveApplied(MERGE);
    }
  }

  /**
   * Offers the descendant to the population, as the scheme decides. Returns the new best
   * individual, if the generation found one.
   */
  Optional<Individual> reinsert(GenerationScheme scheme, boolean room) {
    Individual finished =
        toIndividual(
            run.routes.freeze(), localSearch.atLocalOptimum() && costsBeforeRebase == null);
    Solution intermediateBest = run.intermediateBest;
    Individual best =
        intermediateBest != null && intermediateBest.fitness().betterThan(finished.fitness())
            ? toIndividual(intermediateBest, false)
            : finished;
    boolean newBest = best.fitness().betterThan(run.best().fitness());
    ReplacementDecision decision = scheme.decideReplacement(this, finished, room);
    double gain = parent == null ? 0 : parent.solution().cost() - finished.solution().cost();
    run.counters.sendFeedback(
        new OperatorFeedback(decision.admits(), gain, finished.fitness().feasible(), newBest));

    RankedPopulation population = run.population;
    Solution rival = decision.rival() < 0 ? null : population.get(decision.rival()).solution();
    switch (decision.kind()) {
      case ADDED -> population.add(finished);
      case REPLACED -> population.replace(decision.rival(), finished);
      case DISCARDED -> {}
    }
    costsBeforeRebase = null;
    outcome = new Outcome(decision.kind(), rival, decision.reason(), newBest);
    observer.reinsertionEnded();
    return newBest ? Optional.of(best) : Optional.empty();
  }

  ReplacementDecision askReplacement(Individual finished, boolean room) {
    if (room && replacement.implementation() instanceof ReplacementOperator.WhenFull) {
      return ReplacementDecision.ROOM;
    }
    ReplacementDecision decision = run.counters.activate(replacement).decide(finished, room);
    replacement.counters().add(1, decision.admits() ? 1 : 0, 0);
    return decision;
  }

  private Individual toIndividual(Solution solution, boolean localOptimum) {
    Map<String, Double> gains = localSearch.gains();
    double cost = run.routes.freeze().cost();
    if (solution.cost() != cost) {
      // This solution is a best that the local search passed through, so do not charge that search
      // for the distance that it lost afterwards.
      gains.merge(run.intermediateBestOperator, cost - solution.cost(), Double::sum);
    }
    if (parent == null) {
      AncestorRecord record =
          new AncestorRecord(run.generation, origin, solution.fitness(), 0, gains);
      return new Individual(
          solution, localOptimum, PersistentList.<AncestorRecord>empty().plus(record), 1);
    }
    String operators =
        mutations.appliedOperators.isEmpty()
            ? "no mutation"
            : String.join("+", mutations.appliedOperators);
    CostsBeforeRebase costs =
        costsBeforeRebase != null
            ? costsBeforeRebase
            : new CostsBeforeRebase(parent.solution().cost(), cost);
    double mergeGain = (parent.solution().cost() - cost) - (costs.parent() - costs.descendant());
    if (Math.abs(mergeGain) > run.graph.noise * run.routes.count) {
      gains.put(MERGE, mergeGain);
    }
    double mutatedCost =
        localSearch.passes.isEmpty()
            ? costs.descendant()
            : localSearch.passes.get(0).before().cost();
    AncestorRecord record =
        new AncestorRecord(
            run.generation, operators, solution.fitness(), costs.parent() - mutatedCost, gains);
    return new Individual(
        solution,
        localOptimum,
        AncestorRecord.extend(parent.ancestry(), record),
        parent.depth() + 1);
  }
}
