package tourlab.engine;

import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import tourlab.operator.Construction;
import tourlab.operator.Individual;
import tourlab.operator.Memory;
import tourlab.operator.Network;
import tourlab.operator.Ranking;
import tourlab.operator.SeededRandom;
import tourlab.operator.Workspace;
import tourlab.problem.Instance;

/**
 * The paper's algorithm as a state machine. {@link #step} is the only way that it moves, and goes
 * as far as one move, the end of a pass, or the end of a phase.
 */
final class Search {
  final Config config;
  final Network network;
  final Budget budget;
  final SeededRandom random = new SeededRandom(0);
  final Audience audience = new Audience();
  final Workspace workspace;
  final Ranking population;
  final Journal journal;
  final Tallies tallies;
  final Descendant descendant;
  private final ClockLog clock;
  private final int firstSize;

  /** How many generations are complete. */
  long generation;

  Phase phase;
  Memory memory;
  long work;
  double seconds;
  private int founders;
  private @Nullable Individual best;
  private long stalledSince;

  /** Takes up a saved state, and goes on from there under the given settings. */
  Search(Network network, Snapshot saved, Config config, ClockLog clock) {
    this.network = network;
    this.config = config;
    this.clock = clock;
    budget = Budget.of(config, network.instance());
    firstSize = budget.founders(config, network.instance());
    random.restore(
        config.seed() == saved.config().seed()
            ? saved.random()
            : new SeededRandom(config.seed()).state());
    population = new Ranking(saved.population());
    workspace =
        new Workspace(network, config.tuning(), config.localSearches().size(), random, population);
    population.keep(config.populationSize());
    journal = new Journal(saved.log());
    tallies = new Tallies(saved.tallies(), config);
    generation = saved.generation();
    phase = saved.phase();
    memory = saved.memory();
    work = saved.work();
    seconds = saved.seconds();
    founders = saved.founders();
    best = saved.best();
    stalledSince = saved.stalledSince();
    boolean sameSearches = SettingChanges.keepLocalOptima(saved.config(), config);
    if (!sameSearches) {
      population.unsettle();
    }
    descendant = new Descendant(this);
    if (saved.current() != null) {
      descendant.restore(saved.current(), sameSearches);
    }
  }

  Snapshot save() {
    return new Snapshot(
        config,
        random.state(),
        founders,
        generation,
        phase,
        stalledSince,
        work,
        seconds,
        population.members(),
        best,
        memory,
        journal.save(),
        tallies.rows(),
        phase == Phase.SELECTION ? null : descendant.save());
  }

  /** The paper's main loop, one step at a time. */
  void step() {
    if (founders > 0) {
      found(() -> false);
      return;
    }
    switch (phase) {
      case SELECTION -> {
        if (stage() == Stage.PREPARATION) {
          descendant.construct();
          phase = Phase.LOCAL_SEARCH;
        } else {
          descendant.select();
          phase = Phase.MUTATION;
        }
      }
      case MUTATION -> phase = descendant.mutate() ? Phase.LOCAL_SEARCH : Phase.MUTATION;
      case LOCAL_SEARCH -> phase = descendant.improve() ? Phase.REINSERTION : Phase.LOCAL_SEARCH;
      case REINSERTION -> {
        descendant.reinsert();
        if (isDue(config.housekeepingPeriod())) {
          phase = Phase.HOUSEKEEPING;
        } else {
          endGeneration(Optional.empty());
        }
      }
      case HOUSEKEEPING -> endGeneration(keepHouse());
    }
  }

  /** Makes the next individual of the first population. */
  void found(BooleanSupplier timeIsUp) {
    int made = population.size();
    Construction construction =
        made < config.seededIndividuals() ? config.seeding() : config.construction();
    Tallies.Tally tally = tallies.engage(construction);
    workspace.construct(construction, timeIsUp);
    tally.add(1, 1, 0);
    admit(Individual.founder(workspace.solution(), construction.name()));
  }

  void admit(Individual founder) {
    population.add(founder);
    best = population.get(0);
    if (--founders == 0) {
      updateMemory();
      journal.newBest(0, this);
      journal.generationEnded(this);
    }
  }

  private Optional<Event.Restart> keepHouse() {
    int period = config.ecmClearPeriod();
    // Due if a multiple of its period has come since the last housekeeping.
    boolean clear = period > 0 && number() % period < config.housekeepingPeriod();
    if (clear) {
      memory = Memory.EMPTY;
    }
    boolean updated = updateMemory();
    population.keep(populationSize());
    int duplicates = config.deleteDuplicates() ? population.deleteDuplicates() : 0;
    boolean stalled = config.restartAfter() > 0 && number() - stalledSince > config.restartAfter();
    Optional<Event.Restart> restart =
        stalled && stage() == Stage.EVOLUTION ? restart() : Optional.empty();
    if (audience.wants(Audience.PHASES)) {
      restart.ifPresent(audience::tell);
      audience.tell(new Event.Housekept(number(), updated, clear, duplicates, restart));
    }
    return restart;
  }

  private boolean updateMemory() {
    boolean on = config.ecmAlpha() > 0;
    if (on) {
      memory = memory.updated(population, config.ecmWorstShare(), config.ecmAlpha());
    }
    return on;
  }

  /** Keeps the best individuals. Returns the event if anyone wants it. */
  private Optional<Event.Restart> restart() {
    int kept = Math.max(1, (int) Math.round(config.restartKeepShare() * population.size()));
    Optional<Event.Restart> event =
        audience.wants(Audience.PHASES | Audience.GENERATIONS)
            ? Optional.of(
                new Event.Restart(
                    number(),
                    population.solutions(0, kept),
                    population.solutions(kept, population.size())))
            : Optional.empty();
    population.keep(kept);
    stalledSince = number();
    journal.restarted(number());
    return event;
  }

  private void endGeneration(Optional<Event.Restart> restart) {
    if (audience.wants(Audience.GENERATIONS)) {
      audience.tell(new Event.GenerationEnded(descendant.story(restart)));
    }
    // Pricing the descendant itself counts as a move, so that a work limit is always reached.
    work++;
    generation++;
    phase = Phase.SELECTION;
    journal.generationEnded(this);
  }

  /** Takes a new best. */
  void crown(Individual champion) {
    if (audience.wants(Audience.PHASES)) {
      audience.tell(new Event.NewBest(number(), best().solution(), champion.solution()));
    }
    best = champion;
    stalledSince = number();
    journal.newBest(number(), this);
  }

  /** How many individuals the population holds when it is full, in the generation under way. */
  int populationSize() {
    return config.populationEffort() == 0
        ? firstSize
        : Math.max(1, (int) Math.ceil(firstSize * (1 - workspace.progress())));
  }

  private boolean isDue(int period) {
    return period > 0 && number() % period == 0;
  }

  /** The number of the generation that is under way or next. */
  long number() {
    return generation + 1;
  }

  Stage stage() {
    return generation < config.preparationGenerations() ? Stage.PREPARATION : Stage.EVOLUTION;
  }

  boolean founded() {
    return founders == 0;
  }

  boolean betweenGenerations() {
    return phase == Phase.SELECTION && founded();
  }

  Individual best() {
    return Objects.requireNonNull(best);
  }

  Instance instance() {
    return network.instance();
  }

  /** The share of the budget that a schedule takes as used in the generation now beginning. */
  double scheduledProgress() {
    return Math.max(
        budget.counted(this), budget.timed() ? clock.progress(number(), budget.clocked(this)) : 0);
  }

  /** Counts the time of a step, for the search and for the operator that took it. */
  void charge(long nanoseconds) {
    seconds += nanoseconds * 1e-9;
    tallies.charge(nanoseconds * 1e-9);
  }

  Status status() {
    return new Status(
        stage(),
        generation,
        phase,
        phase == Phase.LOCAL_SEARCH ? descendant.rounds.pass() : Optional.empty(),
        Math.max(budget.counted(this), budget.clocked(this)),
        seconds,
        work,
        best().solution(),
        journal.trace(this));
  }
}
