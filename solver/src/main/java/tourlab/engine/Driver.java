package tourlab.engine;

import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import tourlab.operator.Individual;
import tourlab.operator.Network;
import tourlab.operator.OperatorException;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Solution;

/** Steps one search: keeps its clock and its history, and goes back in it. Not thread-safe. */
final class Driver {
  Search search;
  private final ClockLog clock;
  private final History history;
  private long lastTick;

  private Driver(
      Network network, Snapshot state, Config config, Snapshot.Clock readings, History history) {
    this.history = history;
    clock = new ClockLog(readings);
    search = new Search(network, state, config, clock);
  }

  /** Makes the first population, or as much of it as a time limit allows. */
  static Driver start(Instance instance, Config config, List<Solution> given) {
    long began = System.nanoTime();
    int founders = Budget.of(config, instance).founders(config, instance);
    Driver driver =
        new Driver(
            new Network(instance),
            Snapshot.blank(config, founders),
            config,
            new Snapshot.Clock(0, List.of()),
            new History(List.of()));
    Search search = driver.search;
    driver.lastTick = began;
    driver.tick();
    given.stream()
        .map(search.workspace::fitted)
        .sorted(Comparator.comparing(Solution::fitness))
        .limit(founders)
        .forEach(solution -> search.admit(Individual.founder(solution, "given")));
    BooleanSupplier timeIsUp = () -> (System.nanoTime() - began) * 1e-9 >= search.budget.seconds();
    while (!search.founded() && (search.population.size() == 0 || !timeIsUp.getAsBoolean())) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("Stopped while making the first population.");
      }
      search.found(timeIsUp);
      driver.tick();
    }
    driver.history.addOrigin(search.save());
    return driver;
  }

  static Driver restore(Instance instance, Snapshot.Saved saved) {
    return new Driver(
        new Network(instance),
        saved.now(),
        saved.now().config(),
        saved.clock(),
        new History(saved.origins()));
  }

  Snapshot.Saved save() {
    return new Snapshot.Saved(search.save(), history.originsWithin(search.config), clock.save());
  }

  Driver fork(Config config) {
    SettingChanges.requireApplicable(search, config);
    Driver fork = new Driver(search.network, search.save(), config, clock.save(), history.copy());
    if (!config.equals(search.config)) {
      fork.changedCourse();
    }
    return fork;
  }

  private void changedCourse() {
    clock.forgetAfter(search.phase == Phase.SELECTION ? search.generation : search.number());
    history.addOrigin(search.save());
  }

  /** Starts the clock, which stands still between the engine's calls. */
  long resume() {
    lastTick = System.nanoTime();
    return lastTick;
  }

  /** Counts the time since the last tick, and returns the time now. */
  long tick() {
    long now = System.nanoTime();
    search.charge(now - lastTick);
    lastTick = now;
    return now;
  }

  /** Takes one step, and returns the time at its end. */
  long step() {
    long generation = search.generation;
    long random = search.random.state();
    try {
      search.step();
    } catch (OperatorException e) {
      search.random.restore(random);
      throw e;
    }
    long now = tick();
    if (search.generation != generation) {
      history.generationEnded(search);
    }
    return now;
  }

  /** Replays from the nearest snapshot. If that is interrupted, nothing has changed. */
  void rewindTo(long generation) {
    if (generation < 0 || generation > search.generation) {
      throw new InputException(
          "Cannot rewind to generation "
              + generation
              + ": choose one from 0 to "
              + search.generation
              + ".");
    }
    Snapshot start = history.before(generation);
    Search replay = new Search(search.network, start, start.config(), clock);
    long last = System.nanoTime();
    while (replay.generation < generation) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("Stopped while rewinding. The engine is where it was.");
      }
      replay.step();
      long now = System.nanoTime();
      replay.charge(now - last);
      last = now;
    }
    history.forgetAfter(generation);
    Config config = search.config;
    search = replay;
    if (!config.equals(replay.config)) {
      search = new Search(replay.network, replay.save(), config, clock);
      changedCourse();
    }
  }
}
