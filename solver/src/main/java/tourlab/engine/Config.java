package tourlab.engine;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tourlab.operator.Construction;
import tourlab.operator.LocalSearch;
import tourlab.operator.Mutation;
import tourlab.operator.Operator;
import tourlab.operator.Reinsertion;
import tourlab.operator.Selection;
import tourlab.operator.Tuning;
import tourlab.problem.InputException;

/**
 * The settings of a search. It is immutable: each {@code with…} method gives a changed copy, and
 * refuses a bad value at once.
 *
 * <p>A run stops at the first limit that it reaches. If none of generations, seconds and work is
 * set, the limit is 10,000 generations, or 20,000 above 100 customers.
 */
public final class Config {
  private final SettingValues values;

  private Config(SettingValues values) {
    this.values = values;
  }

  /** Borgulya's memetic algorithm. */
  public static Config paper() {
    return new Config(SettingValues.paper());
  }

  /** The strongest configuration that we know: ruin and recreate under annealing. */
  public static Config tuned() {
    return paper()
        .withPopulationEffort(2)
        .withSeededIndividuals(0)
        .withConstruction(Construction.SAVINGS)
        .withPreparationGenerations(0)
        .withWalkShare(0.5)
        .withTournamentSize(2)
        .withMutations(Mutation.ROUTE_EXCHANGE)
        .withMutationMoves(1, 1)
        .withLocalSearches(LocalSearch.RUIN_AND_RECREATE)
        .withMaxRounds(1)
        .withReinsertion(Reinsertion.KEEP_APART)
        .withDeleteDuplicates(false)
        .withRestartAfter(0);
  }

  /** The preset "paper" or "tuned". */
  public static Config preset(String name) {
    return switch (name) {
      case "paper" -> paper();
      case "tuned" -> tuned();
      default ->
          throw new InputException(
              "There is no preset \"" + name + "\". Use \"paper\" or \"tuned\".");
    };
  }

  /** Every setting by its name in JSON. Operators are given by name, and an unset limit as null. */
  public Map<String, @Nullable Object> settings() {
    return values.byName();
  }

  /** What a setting means, in a sentence. */
  public static String describe(String setting) {
    return Setting.named(setting).description;
  }

  /**
   * Changes a setting by its name, to a number, a boolean, or one or more operators or their names.
   */
  public Config with(String setting, @Nullable Object value) {
    return with(Setting.named(setting), value);
  }

  /**
   * Changes several settings at once. Names of operators may also refer to those in {@code custom}.
   */
  public Config with(Map<String, ? extends @Nullable Object> settings, Operator... custom) {
    Map<Setting, @Nullable Object> changes = new EnumMap<>(Setting.class);
    settings.forEach((name, value) -> changes.put(Setting.named(name), value));
    return new Config(values.with(changes, List.of(custom)));
  }

  /** Takes one setting from another configuration. */
  public Config with(Config other, String setting) {
    return with(setting, other.values.get(Setting.named(setting)));
  }

  /**
   * Adds a mutation or a local search, in the place of one of the same name if there is one. Any
   * other operator replaces the construction, the selection or the reinsertion.
   */
  public Config with(Operator operator) {
    return new Config(values.plus(operator));
  }

  /** Leaves out the mutation or local search of that name. */
  public Config without(String operator) {
    return new Config(values.minus(operator));
  }

  /** Unsets the limits on generations, seconds and work, and the target. */
  public Config withoutLimits() {
    return with(Setting.GENERATIONS, null)
        .with(Setting.SECONDS, null)
        .with(Setting.WORK, null)
        .with(Setting.TARGET, null);
  }

  /** The operators in use, in the order of a generation's phases. */
  public List<Operator> operators() {
    return values.operators();
  }

  /** The operators that are not built in. */
  public List<Operator> customOperators() {
    return operators().stream().filter(operator -> !operator.code().isEmpty()).toList();
  }

  /** The seed of the random generator. */
  public long seed() {
    return (long) get(Setting.SEED);
  }

  public Config withSeed(long value) {
    return with(Setting.SEED, value);
  }

  /** Stop after this many generations. */
  public OptionalLong generations() {
    return values.get(Setting.GENERATIONS) instanceof Long limit
        ? OptionalLong.of(limit)
        : OptionalLong.empty();
  }

  public Config withGenerations(long value) {
    return with(Setting.GENERATIONS, value);
  }

  /** Stop after this much time, set-up included. */
  public OptionalDouble seconds() {
    return values.get(Setting.SECONDS) instanceof Double limit
        ? OptionalDouble.of(limit)
        : OptionalDouble.empty();
  }

  public Config withSeconds(double value) {
    return with(Setting.SECONDS, value);
  }

  /** Stop once this many moves have been priced. */
  public OptionalLong work() {
    return values.get(Setting.WORK) instanceof Long limit
        ? OptionalLong.of(limit)
        : OptionalLong.empty();
  }

  public Config withWork(long value) {
    return with(Setting.WORK, value);
  }

  /** Stop at a feasible solution that costs this much or less. */
  public OptionalDouble target() {
    return values.get(Setting.TARGET) instanceof Double limit
        ? OptionalDouble.of(limit)
        : OptionalDouble.empty();
  }

  public Config withTarget(double value) {
    return with(Setting.TARGET, value);
  }

  /** The size of the population, t. */
  public int populationSize() {
    return (int) get(Setting.POPULATION_SIZE);
  }

  public Config withPopulationSize(int value) {
    return with(Setting.POPULATION_SIZE, value);
  }

  /**
   * If not 0, the population begins only as large as gives each individual this many times n²
   * moves, for n customers, and shrinks to one as the budget is used.
   */
  public int populationEffort() {
    return (int) get(Setting.POPULATION_EFFORT);
  }

  public Config withPopulationEffort(int value) {
    return with(Setting.POPULATION_EFFORT, value);
  }

  /** How many of the first population come from the seeding. */
  public int seededIndividuals() {
    return (int) get(Setting.SEEDED_INDIVIDUALS);
  }

  public Config withSeededIndividuals(int value) {
    return with(Setting.SEEDED_INDIVIDUALS, value);
  }

  /** The construction of the seeded individuals. */
  public Construction seeding() {
    return (Construction) get(Setting.SEEDING);
  }

  public Config withSeeding(Construction value) {
    return with(Setting.SEEDING, value);
  }

  /** The construction of the others, and of stage 1. */
  public Construction construction() {
    return (Construction) get(Setting.CONSTRUCTION);
  }

  public Config withConstruction(Construction value) {
    return with(Setting.CONSTRUCTION, value);
  }

  /** The length of stage 1, itt; 0 for none. */
  public int preparationGenerations() {
    return (int) get(Setting.PREPARATION_GENERATIONS);
  }

  public Config withPreparationGenerations(int value) {
    return with(Setting.PREPARATION_GENERATIONS, value);
  }

  /** Chooses the parent. */
  public Selection selection() {
    return (Selection) get(Setting.SELECTION);
  }

  public Config withSelection(Selection value) {
    return with(Setting.SELECTION, value);
  }

  /** The contestants of a tournament. */
  public int tournamentSize() {
    return (int) get(Setting.TOURNAMENT_SIZE);
  }

  public Config withTournamentSize(int value) {
    return with(Setting.TOURNAMENT_SIZE, value);
  }

  /** The kinds of mutation move, each as likely. */
  public List<Mutation> mutations() {
    return operators(Setting.MUTATIONS, Mutation.class);
  }

  public Config withMutations(Mutation... operators) {
    return with(Setting.MUTATIONS, List.of(operators));
  }

  /** The fewest moves of a mutation. */
  public int minMutationMoves() {
    return (int) get(Setting.MIN_MUTATION_MOVES);
  }

  /** The most moves of a mutation. */
  public int maxMutationMoves() {
    return (int) get(Setting.MAX_MUTATION_MOVES);
  }

  /** The chance that EVL guides a move; 0 for random moves only. */
  public double evlChance() {
    return (double) get(Setting.EVL_CHANCE);
  }

  public Config withEvlChance(double value) {
    return with(Setting.EVL_CHANCE, value);
  }

  /** The local searches of a round, in order. */
  public List<LocalSearch> localSearches() {
    return operators(Setting.LOCAL_SEARCHES, LocalSearch.class);
  }

  public Config withLocalSearches(LocalSearch... operators) {
    return with(Setting.LOCAL_SEARCHES, List.of(operators));
  }

  /** The nearest customers, for EVL and the local searches. */
  public int neighbours() {
    return (int) get(Setting.NEIGHBOURS);
  }

  public Config withNeighbours(int value) {
    return with(Setting.NEIGHBOURS, value);
  }

  /** Whether the local searches try all pairs, not just the nearest. */
  public boolean allPairs() {
    return (boolean) get(Setting.ALL_PAIRS);
  }

  public Config withAllPairs(boolean value) {
    return with(Setting.ALL_PAIRS, value);
  }

  /** The most rounds of local search on one descendant. */
  public int maxRounds() {
    return (int) get(Setting.MAX_ROUNDS);
  }

  public Config withMaxRounds(int value) {
    return with(Setting.MAX_ROUNDS, value);
  }

  /** The chance of a random move in a pass that improved nothing. */
  public double worseMoveChance() {
    return (double) get(Setting.WORSE_MOVE_CHANCE);
  }

  public Config withWorseMoveChance(double value) {
    return with(Setting.WORSE_MOVE_CHANCE, value);
  }

  /** Chooses whom the descendant replaces. */
  public Reinsertion reinsertion() {
    return (Reinsertion) get(Setting.REINSERTION);
  }

  public Config withReinsertion(Reinsertion value) {
    return with(Setting.REINSERTION, value);
  }

  /** The generations between housekeepings, kn; 0 for none. */
  public int housekeepingPeriod() {
    return (int) get(Setting.HOUSEKEEPING_PERIOD);
  }

  public Config withHousekeepingPeriod(int value) {
    return with(Setting.HOUSEKEEPING_PERIOD, value);
  }

  /** The share of the population that an ECM update counts. */
  public double ecmWorstShare() {
    return (double) get(Setting.ECM_WORST_SHARE);
  }

  public Config withEcmWorstShare(double value) {
    return with(Setting.ECM_WORST_SHARE, value);
  }

  /** The weight of an ECM update, α; 0 keeps the ECM empty. */
  public double ecmAlpha() {
    return (double) get(Setting.ECM_ALPHA);
  }

  public Config withEcmAlpha(double value) {
    return with(Setting.ECM_ALPHA, value);
  }

  /** The generations between clearings of the ECM; 0 for never. */
  public int ecmClearPeriod() {
    return (int) get(Setting.ECM_CLEAR_PERIOD);
  }

  public Config withEcmClearPeriod(int value) {
    return with(Setting.ECM_CLEAR_PERIOD, value);
  }

  /** Whether housekeeping deletes duplicates. */
  public boolean deleteDuplicates() {
    return (boolean) get(Setting.DELETE_DUPLICATES);
  }

  public Config withDeleteDuplicates(boolean value) {
    return with(Setting.DELETE_DUPLICATES, value);
  }

  /** Restart after more generations than this with no new best; 0 for never. */
  public int restartAfter() {
    return (int) get(Setting.RESTART_AFTER);
  }

  public Config withRestartAfter(int value) {
    return with(Setting.RESTART_AFTER, value);
  }

  /** The share of the population that a restart keeps. */
  public double restartKeepShare() {
    return (double) get(Setting.RESTART_KEEP_SHARE);
  }

  public Config withRestartKeepShare(double value) {
    return with(Setting.RESTART_KEEP_SHARE, value);
  }

  /** The ruin-and-recreate moves of one pass. */
  public int burst() {
    return (int) get(Setting.BURST);
  }

  public Config withBurst(int value) {
    return with(Setting.BURST, value);
  }

  /** The mean number of customers that a ruin removes. */
  public int meanRemoved() {
    return (int) get(Setting.MEAN_REMOVED);
  }

  public Config withMeanRemoved(int value) {
    return with(Setting.MEAN_REMOVED, value);
  }

  /** The most customers that a ruin removes from one route. */
  public int longestString() {
    return (int) get(Setting.LONGEST_STRING);
  }

  public Config withLongestString(int value) {
    return with(Setting.LONGEST_STRING, value);
  }

  /** The chance that recreation overlooks a place. */
  public double blinkChance() {
    return (double) get(Setting.BLINK_CHANCE);
  }

  public Config withBlinkChance(double value) {
    return with(Setting.BLINK_CHANCE, value);
  }

  /** Where a pass of ruin and recreate begins to cool from, outside the walk. */
  public double reheatTemperature() {
    return (double) get(Setting.REHEAT_TEMPERATURE);
  }

  public Config withReheatTemperature(double value) {
    return with(Setting.REHEAT_TEMPERATURE, value);
  }

  /** The first share of the budget, in which each individual in turn anneals on its own. */
  public double walkShare() {
    return (double) get(Setting.WALK_SHARE);
  }

  public Config withWalkShare(double value) {
    return with(Setting.WALK_SHARE, value);
  }

  /** The walk's first temperature, in mean distances to the tenth-nearest customer. */
  public double startTemperature() {
    return (double) get(Setting.START_TEMPERATURE);
  }

  public Config withStartTemperature(double value) {
    return with(Setting.START_TEMPERATURE, value);
  }

  /** The temperature that the walk cools towards. In its last tenth it goes on to zero. */
  public double endTemperature() {
    return (double) get(Setting.END_TEMPERATURE);
  }

  public Config withEndTemperature(double value) {
    return with(Setting.END_TEMPERATURE, value);
  }

  /** Sets the fewest and the most moves of a mutation. */
  public Config withMutationMoves(int fewest, int most) {
    return with(
        Map.of(Setting.MIN_MUTATION_MOVES.key, fewest, Setting.MAX_MUTATION_MOVES.key, most));
  }

  private Config with(Setting setting, @Nullable Object value) {
    return new Config(values.with(setting, value));
  }

  private Object get(Setting setting) {
    return Objects.requireNonNull(values.get(setting));
  }

  private <T> List<T> operators(Setting setting, Class<T> type) {
    return ((List<?>) get(setting)).stream().map(type::cast).toList();
  }

  Tuning tuning() {
    return new Tuning(
        tournamentSize(),
        evlChance(),
        neighbours(),
        allPairs(),
        worseMoveChance(),
        burst(),
        meanRemoved(),
        longestString(),
        blinkChance(),
        reheatTemperature(),
        walkShare(),
        startTemperature(),
        endTemperature());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Config that && values.equals(that.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  /** A table of the settings. */
  @Override
  public String toString() {
    return settings().entrySet().stream()
        .map(
            entry ->
                String.format(
                    Locale.ROOT,
                    "%-23s %s",
                    entry.getKey(),
                    Objects.toString(entry.getValue(), "unset")))
        .collect(Collectors.joining("\n"));
  }
}
