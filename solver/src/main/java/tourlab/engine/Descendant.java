package tourlab.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tourlab.operator.Ancestor;
import tourlab.operator.Bookmark;
import tourlab.operator.Chain;
import tourlab.operator.Construction;
import tourlab.operator.EvlDecision;
import tourlab.operator.Individual;
import tourlab.operator.Mutation;
import tourlab.operator.Ranking;
import tourlab.operator.Reinsertion;
import tourlab.operator.Selection;
import tourlab.operator.Workspace;
import tourlab.problem.Solution;

/** The generation under way: how its one descendant is selected, mutated, improved and placed. */
final class Descendant {
  final Rounds rounds;
  private final Search search;
  private final Config config;
  private final Workspace workspace;
  private final Audience audience;
  private final List<Mutation> kinds;
  private final List<String> mutations = new ArrayList<>();
  private final Bookmark mutated;
  private @Nullable Individual parent;
  private int parentRank;

  /** The construction that made it, if it has no parent. */
  private String origin = "";

  private int mutationsLeft;
  private Snapshot.@Nullable Outcome outcome;

  Descendant(Search search) {
    this.search = search;
    config = search.config;
    workspace = search.workspace;
    audience = search.audience;
    kinds = config.mutations();
    mutated = new Bookmark(search.instance());
    rounds = new Rounds(search);
  }

  Snapshot.Current save() {
    return new Snapshot.Current(
        workspace.save(),
        parent,
        parentRank,
        origin,
        mutationsLeft,
        List.copyOf(mutations),
        mutated.solution(),
        rounds.save(),
        outcome);
  }

  void restore(Snapshot.Current saved, boolean sameSearches) {
    workspace.restore(saved.workspace(), sameSearches);
    parent = saved.parent();
    parentRank = saved.parentRank() < search.population.size() ? saved.parentRank() : -1;
    origin = saved.origin();
    mutationsLeft = kinds.isEmpty() ? 0 : saved.mutationsLeft();
    mutations.addAll(saved.mutations());
    mutated.mark(saved.mutated());
    rounds.restore(saved.round(), sameSearches);
    outcome = saved.outcome();
  }

  /** Stage 1: begins with a new individual. */
  void construct() {
    workspace.begin(search.scheduledProgress(), search.best().fitness());
    Construction construction = config.construction();
    Tallies.Tally tally = search.tallies.engage(construction);
    workspace.construct(construction, () -> false);
    tally.add(1, 1, 0);
    origin = construction.name();
    begin(null, -1, origin, List.of());
  }

  /** Stage 2: begins with a copy of a parent. */
  void select() {
    workspace.begin(search.scheduledProgress(), search.best().fitness());
    if (workspace.walking()) {
      copy(search.population.oldest(), "walk", search.population.solutions());
      return;
    }
    Selection selection = config.selection();
    Tallies.Tally tally = search.tallies.engage(selection);
    List<Solution> contestants = audience.wants(Audience.PHASES) ? new ArrayList<>() : null;
    int rank = workspace.select(selection, search.population, contestants);
    tally.add(1, 1, 0);
    copy(rank, selection.name(), contestants == null ? List.of() : contestants);
    int fewest = config.minMutationMoves();
    mutationsLeft =
        kinds.isEmpty()
            ? 0
            : fewest + search.random.nextInt(config.maxMutationMoves() - fewest + 1);
  }

  private void copy(int rank, String by, List<Solution> contestants) {
    workspace.assign(search.population.get(rank));
    begin(search.population.get(rank), rank, by, contestants);
  }

  private void begin(@Nullable Individual chosen, int rank, String by, List<Solution> contestants) {
    parent = chosen;
    parentRank = rank;
    mutationsLeft = 0;
    mutations.clear();
    outcome = null;
    mutated.mark(workspace.routes());
    rounds.begin();
    if (audience.wants(Audience.PHASES)) {
      audience.tell(new Event.Selected(search.number(), by, contestants, workspace.solution()));
    }
  }

  /** Makes one mutation move, or ends the phase and returns true. */
  boolean mutate() {
    if (mutationsLeft == 0) {
      mutated.mark(workspace.routes());
      if (audience.wants(Audience.PHASES)) {
        audience.tell(
            new Event.Mutated(
                search.number(),
                mutations,
                Objects.requireNonNull(parent).solution(),
                mutated.solution()));
      }
      return true;
    }
    Mutation mutation = kinds.get(search.random.nextInt(kinds.size()));
    Tallies.Tally tally = search.tallies.engage(mutation);
    Solution before = audience.wants(Audience.MOVES) ? workspace.solution() : null;
    double cost = workspace.routes().cost();
    int clock = workspace.clock();
    Optional<EvlDecision> decision =
        workspace.mutate(mutation, search.memory, search.best(), before != null);
    boolean applied = workspace.clock() != clock;
    tally.add(1, applied ? 1 : 0, cost - workspace.routes().cost());
    search.work++;
    mutationsLeft--;
    if (applied) {
      mutations.add(mutation.name());
    }
    if (applied && before != null) {
      audience.tell(
          new Event.MoveApplied(
              search.number(),
              Phase.MUTATION,
              mutation.name(),
              before,
              workspace.solution(),
              decision));
    }
    return false;
  }

  /** Takes one step of local search, or ends the phase and returns true. */
  boolean improve() {
    if (!rounds.over()) {
      rounds.step();
      return false;
    }
    if (audience.wants(Audience.PHASES)) {
      audience.tell(
          new Event.Improved(
              search.number(), rounds.log.passes(), mutated.solution(), workspace.solution()));
    }
    return true;
  }

  /** Adds the descendant while the population has room, and otherwise asks whom it replaces. */
  void reinsert() {
    Ranking population = search.population;
    Individual descendant = individual(workspace.solution(), rounds.settled());
    Fate fate = Fate.ADDED;
    Solution rival = null;
    String reason = "the population is below its full size";
    if (population.size() < search.populationSize()) {
      population.add(descendant);
    } else {
      Reinsertion.Verdict verdict = judge(descendant);
      fate = verdict.replaced() ? Fate.REPLACED : Fate.DISCARDED;
      rival = verdict.rival() < 0 ? null : population.get(verdict.rival()).solution();
      reason = verdict.reason();
      if (verdict.replaced()) {
        population.replace(verdict.rival(), descendant);
      }
    }
    Solution passed = workspace.passedBest();
    Individual champion =
        passed != null && passed.fitness().betterThan(descendant.fitness())
            ? individual(passed, false)
            : descendant;
    outcome =
        new Snapshot.Outcome(
            fate, rival, reason, champion.fitness().betterThan(search.best().fitness()));
    if (audience.wants(Audience.PHASES)) {
      audience.tell(reinserted(outcome));
    }
    if (outcome.newBest()) {
      search.crown(champion);
    }
  }

  private Reinsertion.Verdict judge(Individual descendant) {
    if (workspace.walking() && parentRank >= 0) {
      return new Reinsertion.Verdict(parentRank, true, "in the walk, it takes its parent's place");
    }
    Tallies.Tally tally = search.tallies.engage(config.reinsertion());
    Reinsertion.Verdict verdict =
        workspace.reinsert(config.reinsertion(), search.population, descendant);
    tally.add(1, verdict.replaced() ? 1 : 0, 0);
    return verdict;
  }

  private Individual individual(Solution solution, boolean settled) {
    Map<String, Double> gains = rounds.log.gains();
    double cost = workspace.solution().cost();
    double mutatedCost = rounds.log.firstCost(cost);
    if (solution.cost() != cost) {
      // The best was met on the way, so the search that went on from it is spared the later loss.
      gains.merge(workspace.passedBy(), cost - solution.cost(), Double::sum);
    }
    if (parent == null) {
      Ancestor itself = new Ancestor(search.number(), origin, solution.fitness(), 0, gains);
      return new Individual(solution, settled, Chain.<Ancestor>empty().plus(itself), 1);
    }
    String by = mutations.isEmpty() ? "no mutation" : String.join("+", mutations);
    Ancestor itself =
        new Ancestor(
            search.number(), by, solution.fitness(), parent.solution().cost() - mutatedCost, gains);
    return new Individual(
        solution, settled, Lineage.extend(parent.ancestry(), itself), parent.depth() + 1);
  }

  private Event.Reinserted reinserted(Snapshot.Outcome how) {
    return new Event.Reinserted(
        search.number(),
        workspace.solution(),
        how.fate(),
        Optional.ofNullable(how.rival()),
        how.reason());
  }

  Generation story(Optional<Event.Restart> restart) {
    Snapshot.Outcome how = Objects.requireNonNull(outcome);
    return new Generation(
        search.number(),
        search.stage(),
        Optional.ofNullable(parent).map(Individual::solution),
        mutated.solution(),
        workspace.solution(),
        mutations,
        rounds.log.passes(),
        reinserted(how),
        how.newBest(),
        restart);
  }
}
