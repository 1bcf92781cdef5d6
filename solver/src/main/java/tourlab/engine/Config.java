package tourlab.engine;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tourlab.core.Facade;
import tourlab.engine.scheme.Search;
import tourlab.operator.Algorithm;
import tourlab.operator.Construction;
import tourlab.operator.LocalSearch;
import tourlab.operator.Mutation;
import tourlab.operator.Operator;
import tourlab.operator.Operators;
import tourlab.operator.Reinsertion;
import tourlab.operator.Selection;
import tourlab.problem.Internal;
import tourlab.search.setting.NamedOperator;
import tourlab.search.setting.Setting;
import tourlab.search.setting.Settings;

/**
 * The immutable settings (parameters) and operators of a search. Each {@code with…} method returns
 * a changed copy, and refuses an invalid value at once.
 *
 * <p>A run stops at the first limit that it reaches. Without a limit on generations, seconds or
 * work, it stops after 10,000 generations, or after 20,000 if there are more than 100 customers.
 */
public final class Config extends Facade<Settings> {
  private static final Settings PAPER =
      Settings.defaults(List.copyOf(Operators.builtIn()), Presets::algorithms);

  private final Settings values;

  /** The settings that the user has set explicitly, even to the value that they already had. */
  private final Set<Setting> explicit;

  /** Creates a configuration in which no setting counts as set by the user, as in a preset. */
  @Internal
  public Config(Settings values) {
    this(values, Set.of());
  }

  private Config(Settings values, Set<Setting> explicit) {
    this.values = values;
    this.explicit = explicit;
  }

  /** Returns the paper's configuration, which is Borgulya's memetic algorithm. */
  public static Config paper() {
    return new Config(PAPER);
  }

  /** Returns the strongest preset, which is based on SISR and simulated annealing. */
  public static Config tuned() {
    return preset("tuned");
  }

  /**
   * Returns the newest edition (version) of the preset "paper", "tuned", "prins" or "alns". To get
   * an edition that never changes, give its own name, such as "tuned-1", "tuned-2" or "alns-1". The
   * presets "hgs", "ils", "annealing", "tabu" and "borgulya" are written as an {@link Algorithm}.
   */
  public static Config preset(String name) {
    return new Config(Presets.named(name).values);
  }

  /** Returns every setting and parameter by name, with operators' names, and null where unset. */
  public Map<String, @Nullable Object> settings() {
    return AlgorithmSettings.withDefaults(values);
  }

  /** Returns the algorithm, or nothing if the built-in loop makes the generations. */
  public Optional<Algorithm> algorithm() {
    return Optional.ofNullable((Algorithm) values.algorithm());
  }

  /** Returns a sentence that explains a setting. */
  public static String describe(String setting) {
    return Settings.describe(setting);
  }

  /**
   * Returns a copy with one setting changed. The value is a number, a boolean, or one or more
   * operators or their names. An algorithm's parameter has a name such as "my-ils.kicks".
   */
  public Config with(String setting, @Nullable Object value) {
    return with(Collections.singletonMap(setting, value));
  }

  /**
   * Returns a copy with several settings changed. A value may name an operator in {@code custom}.
   */
  public Config with(Map<String, ? extends @Nullable Object> settings, Operator... custom) {
    Map<Setting, @Nullable Object> changes = Settings.withoutParameters(settings);
    Settings next = AlgorithmSettings.with(values.with(changes, List.of(custom)), settings);
    // A saved file lists every setting, so only the values that no preset has count as explicit.
    return changes
            .keySet()
            .containsAll(EnumSet.range(Setting.POPULATION_SIZE, Setting.END_TEMPERATURE))
        ? new Config(next, Presets.settingsUnlikeAnyPreset(next))
        : changedTo(next, changes.keySet());
  }

  /** Returns a copy with one setting taken from another configuration. */
  public Config with(Config other, String setting) {
    return with(setting, other.values.get(setting));
  }

  /**
   * Returns a copy with an operator added. A mutation, crossover, local search, ruin or recreation
   * joins its role's list, replacing any namesake. Other operators replace their role's operator.
   */
  public Config with(Operator operator) {
    return changedTo(values.plus(operator), Set.of(Settings.settingFor(operator)));
  }

  /** Returns a copy in which these operators are the only ones of their roles. */
  public Config withOnly(Operator... operators) {
    Map<Setting, Object> changes = Settings.bySetting(List.of(operators));
    return changedTo(values.with(changes, List.of()), changes.keySet());
  }

  /**
   * Returns a copy without the named operator. If the operator is an acceptance criterion, a
   * choice, a penalty or a memory, the default operator of that role takes its place. An
   * algorithm's calls skip a mutation, crossover, local search, ruin or recreation that is left
   * out.
   */
  public Config without(String operator) {
    return changedTo(AlgorithmSettings.without(values, operator), Set.of());
  }

  /** Returns a copy with no limit on generations, seconds or work, and no target cost. */
  public Config withoutLimits() {
    return with(Setting.GENERATIONS, null)
        .with(Setting.SECONDS, null)
        .with(Setting.WORK, null)
        .with(Setting.TARGET, null);
  }

  /**
   * Returns the operators in use. Ruins, recreations, acceptance criteria, choices, penalties and
   * memories are listed only if their setting differs from the default. The operators that an
   * algorithm calls are learnt from a short trial run.
   */
  public List<Operator> operators() {
    return castAll(AlgorithmSettings.operators(values), Operator.class);
  }

  /** Returns the operators that are not built in. */
  public List<Operator> customOperators() {
    return castAll(values.customOperators(), Operator.class);
  }

  /** Returns the settings that have no effect, because no operator in use reads them. */
  public List<String> unreadSettings() {
    return ConfigNotes.beforeRun(values).unreadSettings();
  }

  /** Returns a sentence for each setting or operator that you have set, but that has no effect. */
  public List<String> notes() {
    return ConfigNotes.beforeRun(values).sentences(explicit);
  }

  List<String> notes(Search search) {
    return ConfigNotes.during(search, explicit);
  }

  // The common settings have typed accessors. Their help text is Setting's description.

  public long seed() {
    return (long) get(Setting.SEED);
  }

  public Config withSeed(long value) {
    return with(Setting.SEED, value);
  }

  public OptionalLong generations() {
    return values.get(Setting.GENERATIONS) instanceof Long limit
        ? OptionalLong.of(limit)
        : OptionalLong.empty();
  }

  public Config withGenerations(long value) {
    return with(Setting.GENERATIONS, value);
  }

  public OptionalDouble seconds() {
    return values.get(Setting.SECONDS) instanceof Double limit
        ? OptionalDouble.of(limit)
        : OptionalDouble.empty();
  }

  public Config withSeconds(double value) {
    return with(Setting.SECONDS, value);
  }

  public OptionalLong work() {
    return values.get(Setting.WORK) instanceof Long limit
        ? OptionalLong.of(limit)
        : OptionalLong.empty();
  }

  public Config withWork(long value) {
    return with(Setting.WORK, value);
  }

  public OptionalDouble target() {
    return values.get(Setting.TARGET) instanceof Double limit
        ? OptionalDouble.of(limit)
        : OptionalDouble.empty();
  }

  public Config withTarget(double value) {
    return with(Setting.TARGET, value);
  }

  public int threads() {
    return (int) get(Setting.THREADS);
  }

  public Config withThreads(int value) {
    return with(Setting.THREADS, value);
  }

  public int populationSize() {
    return (int) get(Setting.POPULATION_SIZE);
  }

  public Config withPopulationSize(int value) {
    return with(Setting.POPULATION_SIZE, value);
  }

  public int populationEffort() {
    return (int) get(Setting.POPULATION_EFFORT);
  }

  public Config withPopulationEffort(int value) {
    return with(Setting.POPULATION_EFFORT, value);
  }

  public int seededIndividuals() {
    return (int) get(Setting.SEEDED_INDIVIDUALS);
  }

  public Config withSeededIndividuals(int value) {
    return with(Setting.SEEDED_INDIVIDUALS, value);
  }

  public Construction seeding() {
    return (Construction) get(Setting.SEEDING);
  }

  public Config withSeeding(Construction value) {
    return with(Setting.SEEDING, value);
  }

  public Construction construction() {
    return (Construction) get(Setting.CONSTRUCTION);
  }

  public Config withConstruction(Construction value) {
    return with(Setting.CONSTRUCTION, value);
  }

  public int preparationGenerations() {
    return (int) get(Setting.PREPARATION_GENERATIONS);
  }

  public Config withPreparationGenerations(int value) {
    return with(Setting.PREPARATION_GENERATIONS, value);
  }

  public Selection selection() {
    return (Selection) get(Setting.SELECTION);
  }

  public Config withSelection(Selection value) {
    return with(Setting.SELECTION, value);
  }

  public int tournamentSize() {
    return (int) get(Setting.TOURNAMENT_SIZE);
  }

  public Config withTournamentSize(int value) {
    return with(Setting.TOURNAMENT_SIZE, value);
  }

  public List<Mutation> mutations() {
    return castAll(values.operatorsIn(Setting.MUTATIONS), Mutation.class);
  }

  public Config withMutations(Mutation... operators) {
    return with(Setting.MUTATIONS, List.of(operators));
  }

  public int minMutationMoves() {
    return (int) get(Setting.MIN_MUTATION_MOVES);
  }

  public int maxMutationMoves() {
    return (int) get(Setting.MAX_MUTATION_MOVES);
  }

  public double evlChance() {
    return (double) get(Setting.EVL_CHANCE);
  }

  public Config withEvlChance(double value) {
    return with(Setting.EVL_CHANCE, value);
  }

  public List<LocalSearch> localSearches() {
    return castAll(values.operatorsIn(Setting.LOCAL_SEARCHES), LocalSearch.class);
  }

  public Config withLocalSearches(LocalSearch... operators) {
    return with(Setting.LOCAL_SEARCHES, List.of(operators));
  }

  public int neighbours() {
    return (int) get(Setting.NEIGHBOURS);
  }

  public Config withNeighbours(int value) {
    return with(Setting.NEIGHBOURS, value);
  }

  public boolean allPairs() {
    return (boolean) get(Setting.ALL_PAIRS);
  }

  public Config withAllPairs(boolean value) {
    return with(Setting.ALL_PAIRS, value);
  }

  public int maxRounds() {
    return (int) get(Setting.MAX_ROUNDS);
  }

  public Config withMaxRounds(int value) {
    return with(Setting.MAX_ROUNDS, value);
  }

  public double worseMoveChance() {
    return (double) get(Setting.WORSE_MOVE_CHANCE);
  }

  public Config withWorseMoveChance(double value) {
    return with(Setting.WORSE_MOVE_CHANCE, value);
  }

  public Reinsertion reinsertion() {
    return (Reinsertion) get(Setting.REINSERTION);
  }

  public Config withReinsertion(Reinsertion value) {
    return with(Setting.REINSERTION, value);
  }

  public int housekeepingPeriod() {
    return (int) get(Setting.HOUSEKEEPING_PERIOD);
  }

  public Config withHousekeepingPeriod(int value) {
    return with(Setting.HOUSEKEEPING_PERIOD, value);
  }

  public double ecmWorstShare() {
    return (double) get(Setting.ECM_WORST_SHARE);
  }

  public Config withEcmWorstShare(double value) {
    return with(Setting.ECM_WORST_SHARE, value);
  }

  public double ecmAlpha() {
    return (double) get(Setting.ECM_ALPHA);
  }

  public Config withEcmAlpha(double value) {
    return with(Setting.ECM_ALPHA, value);
  }

  public int ecmClearPeriod() {
    return (int) get(Setting.ECM_CLEAR_PERIOD);
  }

  public Config withEcmClearPeriod(int value) {
    return with(Setting.ECM_CLEAR_PERIOD, value);
  }

  public boolean deleteDuplicates() {
    return (boolean) get(Setting.DELETE_DUPLICATES);
  }

  public Config withDeleteDuplicates(boolean value) {
    return with(Setting.DELETE_DUPLICATES, value);
  }

  public int restartAfter() {
    return (int) get(Setting.RESTART_AFTER);
  }

  public Config withRestartAfter(int value) {
    return with(Setting.RESTART_AFTER, value);
  }

  public double restartKeepShare() {
    return (double) get(Setting.RESTART_KEEP_SHARE);
  }

  public Config withRestartKeepShare(double value) {
    return with(Setting.RESTART_KEEP_SHARE, value);
  }

  public int burst() {
    return (int) get(Setting.BURST);
  }

  public Config withBurst(int value) {
    return with(Setting.BURST, value);
  }

  public int meanRemoved() {
    return (int) get(Setting.MEAN_REMOVED);
  }

  public Config withMeanRemoved(int value) {
    return with(Setting.MEAN_REMOVED, value);
  }

  public int longestString() {
    return (int) get(Setting.LONGEST_STRING);
  }

  public Config withLongestString(int value) {
    return with(Setting.LONGEST_STRING, value);
  }

  public double blinkChance() {
    return (double) get(Setting.BLINK_CHANCE);
  }

  public Config withBlinkChance(double value) {
    return with(Setting.BLINK_CHANCE, value);
  }

  public double reheatTemperature() {
    return (double) get(Setting.REHEAT_TEMPERATURE);
  }

  public Config withReheatTemperature(double value) {
    return with(Setting.REHEAT_TEMPERATURE, value);
  }

  public double walkShare() {
    return (double) get(Setting.WALK_SHARE);
  }

  public Config withWalkShare(double value) {
    return with(Setting.WALK_SHARE, value);
  }

  public double startTemperature() {
    return (double) get(Setting.START_TEMPERATURE);
  }

  public Config withStartTemperature(double value) {
    return with(Setting.START_TEMPERATURE, value);
  }

  public double endTemperature() {
    return (double) get(Setting.END_TEMPERATURE);
  }

  public Config withEndTemperature(double value) {
    return with(Setting.END_TEMPERATURE, value);
  }

  /** Returns a copy with new bounds on the number of moves in the mutation phase. */
  public Config withMutationMoves(int fewest, int most) {
    return with(
        Map.of(Setting.MIN_MUTATION_MOVES.key, fewest, Setting.MAX_MUTATION_MOVES.key, most));
  }

  private Config with(Setting setting, @Nullable Object value) {
    return changedTo(values.with(setting, value), Set.of(setting));
  }

  /** A setting becomes explicit if the call names it, or changes it to a non-default value. */
  private Config changedTo(Settings next, Set<Setting> named) {
    Predicate<Setting> isExplicit =
        one ->
            named.contains(one)
                || (next.differ(values, one) ? !next.isImplicit(one) : explicit.contains(one));
    return new Config(
        next, Arrays.stream(Setting.values()).filter(isExplicit).collect(Collectors.toSet()));
  }

  private Object get(Setting setting) {
    return Objects.requireNonNull(values.get(setting));
  }

  private static <T> List<T> castAll(List<NamedOperator> operators, Class<T> type) {
    return operators.stream().map(type::cast).toList();
  }

  @Override
  protected Settings delegate() {
    return values;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Config that && values.equals(that.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  /** Returns a table of the settings, followed by the notes. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner("\n");
    settings()
        .forEach(
            (name, value) ->
                text.add("%-23s %s".formatted(name, Objects.toString(value, "unset"))));
    notes().forEach(note -> text.add("Note: " + note));
    return text.toString();
  }
}
