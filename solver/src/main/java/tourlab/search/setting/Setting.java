package tourlab.search.setting;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tourlab.core.Spelling;
import tourlab.problem.InputException;
import tourlab.problem.Internal;

/**
 * Every setting, with its key in JSON, its legal values, its default, and the description that
 * users see. A default is the paper's value where the paper has one. It never changes, because
 * stored configurations omit defaults. Add a new setting at the end, with a default that leaves
 * every search as it was.
 *
 * <p>The Javadoc of a constant gives the reason for the tuned preset's value. Those reasons come
 * from runs of 1 to 10 s, in which most effects were small compared with their standard error. The
 * manual's page on benchmarks names the instances, and {@code Study.grid} can repeat a comparison.
 */
@Internal
@SuppressWarnings("ImmutableEnumChecker") // Domains, numbers, names and their lists are immutable.
public enum Setting {
  SEED(
      "seed",
      SettingDomain.longs(Long.MIN_VALUE, Long.MAX_VALUE),
      1L,
      "The seed of the random number generator."),
  GENERATIONS(
      "generations",
      SettingDomain.longs(0, Long.MAX_VALUE),
      null,
      "Stop after this many generations."),
  SECONDS(
      "seconds",
      SettingDomain.numbers(0, Long.MAX_VALUE),
      null,
      "Stop after this many seconds, including the set-up."),
  WORK(
      "work",
      SettingDomain.longs(0, Long.MAX_VALUE),
      null,
      "Stop once this many moves have been priced. A proposal of ruin and recreate counts as one"
          + " move."),
  TARGET(
      "target",
      SettingDomain.numbers(0, Long.MAX_VALUE),
      null,
      "Stop at a feasible solution that costs this much or less."),
  POPULATION_SIZE(
      "populationSize",
      SettingDomain.ints(1, 100_000),
      90,
      "The number of individuals in the population (the paper's t)."),
  POPULATION_EFFORT(
      "populationEffort",
      SettingDomain.ints(0, Integer.MAX_VALUE),
      0,
      "If not 0, the initial population is limited so that each individual gets this many times n²"
          + " moves, for n customers. It then shrinks to one over the budget."),
  SEEDED_INDIVIDUALS(
      "seededIndividuals",
      SettingDomain.ints(0, 100_000),
      30,
      "How many initial individuals are built by the operator in seeding."),
  SEEDING(
      "seeding",
      SettingDomain.singleOperator("construction"),
      "nearest-neighbour",
      "The construction heuristic for the seeded individuals."),
  CONSTRUCTION(
      "construction",
      SettingDomain.singleOperator("construction"),
      "random-order",
      "The construction heuristic for all other new individuals, including those of stage 1."),
  PREPARATION_GENERATIONS(
      "preparationGenerations",
      SettingDomain.ints(0, Integer.MAX_VALUE),
      50,
      "The number of generations in stage 1 (the paper's itt); 0 for none."),
  SELECTION(
      "selection",
      SettingDomain.singleOperator("selection"),
      "tournament",
      "The operator that selects a parent."),
  /** In the tuned preset, a binary tournament did better than selecting the oldest individual. */
  TOURNAMENT_SIZE(
      "tournamentSize",
      SettingDomain.ints(1, 100_000),
      5,
      "The number of individuals in a tournament."),
  MUTATIONS(
      "mutations",
      SettingDomain.operatorList("mutation", 0),
      List.of("swap-mutation", "reverse-mutation", "sub-tour-mutation"),
      "The mutation operators. Each mutation move uses one of them."),
  MIN_MUTATION_MOVES(
      "minMutationMoves",
      SettingDomain.ints(0, 10_000),
      1,
      "The smallest number of moves in a mutation."),
  MAX_MUTATION_MOVES(
      "maxMutationMoves",
      SettingDomain.ints(0, 10_000),
      4,
      "The largest number of moves in a mutation."),
  EVL_CHANCE(
      "evlChance",
      SettingDomain.numbers(0, 1),
      0.5,
      "The probability that EVL guides a mutation move; 0 for random moves only."),
  LOCAL_SEARCHES(
      "localSearches",
      SettingDomain.operatorList("local search", 0),
      List.of("reverse", "swap", "swap-tails", "swap-heads", "relocate"),
      "The local searches of a round, in order."),
  NEIGHBOURS(
      "neighbours",
      SettingDomain.ints(1, 100_000),
      40,
      "How many nearest customers EVL and the local searches try for each customer."),
  ALL_PAIRS(
      "allPairs",
      SettingDomain.flag(),
      false,
      "Whether the local searches try all pairs of customers instead of only the nearest."),
  MAX_ROUNDS(
      "maxRounds",
      SettingDomain.ints(1, Integer.MAX_VALUE),
      100,
      "The largest number of rounds of local search on one descendant."),
  WORSE_MOVE_CHANCE(
      "worseMoveChance",
      SettingDomain.numbers(0, 1),
      1e-5,
      "The probability that a pass which improved nothing makes one random move."),
  REINSERTION(
      "reinsertion",
      SettingDomain.singleOperator("reinsertion"),
      "hamming",
      "The replacement operator, which decides which individual the descendant replaces."),
  HOUSEKEEPING_PERIOD(
      "housekeepingPeriod",
      SettingDomain.ints(0, Integer.MAX_VALUE),
      10,
      "The number of generations between housekeepings (the paper's kn); 0 for none."),
  ECM_WORST_SHARE(
      "ecmWorstShare",
      SettingDomain.numbers(0, 1),
      0.2,
      "The worst share of the population, from which the memory is updated."),
  ECM_ALPHA(
      "ecmAlpha",
      SettingDomain.numbers(0, 1),
      0.2,
      "The weight α of an ECM update; 0 keeps the ECM empty."),
  ECM_CLEAR_PERIOD(
      "ecmClearPeriod",
      SettingDomain.ints(0, Integer.MAX_VALUE),
      50,
      "The number of generations after which the ECM is cleared; 0 for never."),
  DELETE_DUPLICATES(
      "deleteDuplicates",
      SettingDomain.flag(),
      true,
      "Whether housekeeping deletes duplicate individuals."),
  RESTART_AFTER(
      "restartAfter",
      SettingDomain.ints(0, Integer.MAX_VALUE),
      50,
      "Restart after more than this many generations without a new best solution; 0 for never."),
  RESTART_KEEP_SHARE(
      "restartKeepShare",
      SettingDomain.numbers(0, 1),
      0.3,
      "The share of the population that a restart keeps."),
  BURST(
      "burst",
      SettingDomain.ints(1, 10_000),
      1000,
      "The number of proposals in a pass of ruin and recreate. It also limits the calls to your own"
          + " local search in a pass."),
  MEAN_REMOVED(
      "meanRemoved",
      SettingDomain.ints(1, 1000),
      11,
      "The mean number of customers that string-removal removes."),
  /** Short strings work best. Limits of 12 and 20 customers gave worse results. */
  LONGEST_STRING(
      "longestString",
      SettingDomain.ints(1, 1000),
      8,
      "The largest number of customers that string-removal removes from one route."),
  BLINK_CHANCE(
      "blinkChance",
      SettingDomain.numbers(0, 1),
      0.01,
      "The probability that blink-insertion overlooks a position."),
  REHEAT_TEMPERATURE(
      "reheatTemperature",
      SettingDomain.numbers(0, 1000),
      0.35,
      "The temperature at which a pass of ruin and recreate starts outside the walk. The"
          + " temperature unit is the mean distance to the tenth-nearest customer."),
  /**
   * On instances of several hundred customers, both a short walk (30% of the budget) and a very
   * long walk (92%) did worse than shares in between.
   */
  WALK_SHARE(
      "walkShare",
      SettingDomain.numbers(0, 1),
      0.0,
      "The share of the budget for the walk: a first stage of simulated annealing, without"
          + " selection, mutation or replacement."),
  /** A start well below 1 gave clearly worse results, which were flat from 0.7 to 1.8. */
  START_TEMPERATURE(
      "startTemperature",
      SettingDomain.numbers(0, 1000),
      1.0,
      "The temperature at which the walk starts."),
  /** On instances of several hundred customers, ending at 0.13 did slightly better than at 0.05. */
  END_TEMPERATURE(
      "endTemperature",
      SettingDomain.numbers(0, 1000),
      0.05,
      "The temperature that the walk cools towards."),
  CROSSOVERS(
      "crossovers",
      SettingDomain.operatorList("crossover", 0),
      List.of(),
      "The crossover operators. Without any, a descendant starts as a copy of its parent."),
  CROSSOVER_CHANCE(
      "crossoverChance",
      SettingDomain.numbers(0, 1),
      1.0,
      "The probability that a descendant is made by a crossover."),
  LOCAL_SEARCH_CHANCE(
      "localSearchChance",
      SettingDomain.numbers(0, 1),
      1.0,
      "The probability that a descendant gets local search after selection and mutation."),
  REFILL(
      "refill",
      SettingDomain.flag(),
      false,
      "Whether a population that has room is filled with new individuals, as in stage 1."),
  COST_SPACING(
      "costSpacing",
      SettingDomain.numbers(0, 1),
      0.0002,
      "The smallest difference between two costs that spaced-costs allows, as a fraction of the"
          + " cost."),
  RUINS(
      "ruins",
      SettingDomain.operatorList("ruin", 1),
      List.of("string-removal"),
      "The ruin (removal) operators of ruin and recreate."),
  RECREATES(
      "recreates",
      SettingDomain.operatorList("recreate", 1),
      List.of("blink-insertion"),
      "The recreate (insertion) operators of ruin and recreate."),
  ACCEPTANCE(
      "acceptance",
      SettingDomain.singleOperator("acceptance"),
      "annealing",
      "The acceptance criterion of ruin and recreate."),
  MOST_REMOVED(
      "mostRemoved",
      SettingDomain.ints(1, 1000),
      100,
      "The largest number of customers that random, worst and related removal remove. They remove"
          + " at most 40% of the customers."),
  CHOICE(
      "choice",
      SettingDomain.singleOperator("choice"),
      "even-choice",
      "The operator that chooses among several mutations, crossovers, ruins or recreations."),
  SEGMENT(
      "segment",
      SettingDomain.ints(1, Integer.MAX_VALUE),
      100,
      "The number of choices after which adaptive-weights updates its weights."),
  REACTION(
      "reaction",
      SettingDomain.numbers(0, 1),
      0.1,
      "How far an update of adaptive-weights moves a weight towards its operator's mean score."),
  PENALTY(
      "penalty",
      SettingDomain.singleOperator("penalty"),
      "feasible-first",
      "The operator that sets the penalty for violated constraints in the fitness."),
  PENALTY_WEIGHT(
      "penaltyWeight",
      SettingDomain.numbers(0, 1_000_000_000),
      20.0,
      "The initial penalty of a built-in penalty operator for an overload of one mean demand, in"
          + " temperature units."),
  FEASIBLE_SHARE(
      "feasibleShare",
      SettingDomain.numbers(0, 1),
      0.5,
      "The share of feasible descendants that adaptive-penalty aims for."),
  MEMORY("memory", SettingDomain.singleOperator("memory"), "ecm", "The memory that guides EVL."),
  THREADS(
      "threads",
      SettingDomain.ints(1, 256),
      1,
      "How many descendants are made in parallel. A search with your own operators or"
          + " adaptive-weights uses one thread."),
  /** Ejections find packings that insertion alone cannot, and gave a small gain in every trial. */
  EJECTIONS(
      "ejections",
      SettingDomain.ints(0, 1000),
      0,
      "How many times in a proposal blink-insertion may eject a nearby customer to make room for"
          + " another."),
  /** A few nearest customers did better than eight, which make each proposal slower. */
  NEAR_ROUTES(
      "nearRoutes",
      SettingDomain.ints(0, 1000),
      0,
      "If not 0, most recreations try only the ruined routes, an empty route, and the routes of"
          + " this many nearest customers of each removed customer."),
  /**
   * Heavy customers are the hardest to pack. The gain on short routes was small and inconsistent.
   */
  HEAVY_CHANCE(
      "heavyChance",
      SettingDomain.numbers(0, 1),
      0.0,
      "The probability that string-removal looks only for customers with at least a third of the"
          + " largest demand."),
  /**
   * The penalty hardly changes the mean gap, but it saves routes on large instances with short
   * routes.
   */
  ROUTE_PENALTY(
      "routeToll",
      SettingDomain.numbers(0, 1000),
      0.0,
      "The penalty for each route at the start of the walk, in mean round trips from the depot to a"
          + " customer. It fades to zero."),
  /** Exchanging a few routes did better than exchanging up to 14. */
  EXCHANGED_ROUTES(
      "exchangedRoutes",
      SettingDomain.ints(1, 1000),
      8,
      "The largest number of routes that route-exchange and srex copy from another individual."),
  /**
   * Overloads clearly help with about 100 customers, but hurt with several hundred. They therefore
   * end sooner on larger instances.
   */
  OVERLOAD_PENALTY(
      "overloadFine",
      SettingDomain.numbers(0, 1000),
      0.0,
      "If not 0, ruin and recreate may overload routes early in the walk. This value scales the"
          + " overload penalty, which rises over the walk."),
  /** With several hundred customers, fewer individuals with longer walks gave better results. */
  EFFORT_GROWS_FROM(
      "effortGrowsFrom",
      SettingDomain.ints(0, Integer.MAX_VALUE),
      0,
      "If not 0, populationEffort grows with the square of the number of customers above this"
          + " size."),
  /**
   * On an instance with 6,000 customers, a longer walk gave a better result, and smaller ruins gave
   * as good a result at a higher speed.
   */
  LARGE_FROM(
      "largeFrom",
      SettingDomain.ints(0, Integer.MAX_VALUE),
      0,
      "If not 0, instances with more customers than this get a longer walk, and string-removal"
          + " removes up to a third fewer customers."),
  GROUP_FROM(
      "groupFrom",
      SettingDomain.ints(0, Integer.MAX_VALUE),
      0,
      "If not 0, this many or more customers at one place form a group. Savings packs each group"
          + " first, and neighbour lists take only a few of its members at a time."),
  MISSING_ROAD_PENALTY(
      "missingRoadPenalty",
      SettingDomain.numbers(0, 1000),
      0.0,
      "If not 0, the walk may accept a leg with no road. The penalty for such a leg starts at this"
          + " many temperature units, and rises."),
  ALGORITHM(
      "algorithm",
      SettingDomain.singleOperator(Settings.ALGORITHM_KIND),
      null,
      "The algorithm whose function makes each generation. If it is unset, the built-in loop"
          + " does."),
  LEFT_OUT(
      "leftOut",
      SettingDomain.names(),
      List.of(),
      "The operators that an algorithm's calls skip. The method without adds to them."),
  /** With many short routes, the depots are otherwise most of a customer's candidates. */
  NEAR_DEPOTS(
      "nearDepots",
      SettingDomain.flag(),
      false,
      "Whether a built-in move joins a customer to the depot only in its own route, an empty route,"
          + " or a route that begins or ends with one of its nearest customers.");

  public final String key;
  public final String description;
  final SettingDomain domain;

  /** The default, which is null for a setting that may be unset, such as a limit on the run. */
  final @Nullable Object defaultValue;

  Setting(String key, SettingDomain domain, @Nullable Object defaultValue, String description) {
    this.key = key;
    this.domain = domain;
    this.defaultValue = defaultValue;
    this.description = description;
  }

  /** Returns the first version of the configuration's file format that has this setting. */
  public int since() {
    List<Setting> lastOfEachVersion =
        List.of(END_TEMPERATURE, MEMORY, LARGE_FROM, GROUP_FROM, MISSING_ROAD_PENALTY);
    return 1 + (int) lastOfEachVersion.stream().filter(last -> compareTo(last) > 0).count();
  }

  /** Validates a number for this setting alone, and returns it converted to the setting's type. */
  public Object accept(Number value) {
    return domain.accept(key, value, List.of());
  }

  public static Setting named(String key) {
    for (Setting setting : values()) {
      if (setting.key.equals(key)) {
        return setting;
      }
    }
    List<String> keys = Arrays.stream(values()).map(setting -> setting.key).toList();
    throw new InputException(
        "There is no setting \""
            + key
            + "\". Did you mean \""
            + Spelling.nearest(key, keys, 1).get(0)
            + "\"?");
  }
}
