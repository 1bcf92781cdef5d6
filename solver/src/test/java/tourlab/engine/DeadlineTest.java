package tourlab.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tourlab.core.FacadeAccess;
import tourlab.engine.history.RecordedTiming;
import tourlab.engine.history.SearchDriver;
import tourlab.engine.phase.SearchObserver;
import tourlab.engine.scheme.Search;
import tourlab.io.Generator;
import tourlab.operator.Construction;
import tourlab.operator.Examples;
import tourlab.operator.Move;
import tourlab.operator.Recreate;
import tourlab.operator.Ruin;
import tourlab.problem.Instance;
import tourlab.problem.Solution;
import tourlab.search.construct.ConstructionOperator;
import tourlab.search.routes.RoutingGraph;
import tourlab.search.run.RunContext;

/** Long steps stop at a time limit or an interrupt, and stopping never changes the search. */
class DeadlineTest {
  /** The windows of this instance need far more vehicles than its fleet has. */
  private static final Instance TIGHT =
      Generator.of(3000).withWindows(0.05).withRouteSize(100).generate().withVehicles(31);

  @AfterEach
  void clearTheFlag() {
    Thread.interrupted();
  }

  private static Engine engineOf(Instance instance, SearchDriver driver) {
    return new Engine(instance, driver.save());
  }

  @Test
  void aSearchThatIsStoppedAnywhereGoesOnAsIfItNeverWas() {
    Random random = new Random(1);
    int stops = 0;
    for (int trial = 0; trial < 120; trial++) {
      Instance instance = Examples.variedThenTimed(20, trial, 70);
      Config config = RandomConfigs.draw(random, 12).withThreads(1 + trial % 2).withGenerations(12);
      Engine plain = Engine.start(instance, config);
      plain.run();

      SearchDriver driver =
          SearchDriver.start(instance, FacadeAccess.delegateOf(config), List.of());
      while (driver.search.generation < 12) {
        AtomicInteger looks = new AtomicInteger(1 << random.nextInt(12));
        driver.search.run.deadline.interval = 1;
        if (!driver.search.tryStep(
            SearchObserver.NONE, random.nextBoolean(), () -> looks.decrementAndGet() <= 0)) {
          stops++;
          driver = random.nextInt(4) == 0 ? SearchDriver.restore(instance, driver.save()) : driver;
        }
      }

      assertThat(Trajectory.of(engineOf(instance, driver)))
          .as("trial %d", trial)
          .isEqualTo(Trajectory.of(plain));
    }
    assertThat(stops).isGreaterThan(1000);
  }

  @Test
  void aRunThatTimeStoppedInsideAPassIsRepeatedUpToThere() {
    Instance instance = Generator.of(2000).generate();
    Config cold = Config.tuned().withPopulationSize(1).withStartTemperature(0).withSeconds(1e6);
    SearchDriver driver = SearchDriver.start(instance, FacadeAccess.delegateOf(cold), List.of());
    Search search = driver.search;
    boolean stoppedAfterWork = false;
    while (!stoppedAfterWork) {
      long before = search.work();
      stoppedAfterWork = !search.tryStep(SearchObserver.NONE, false, () -> search.work() > before);
    }

    Engine again =
        new Engine(instance, cold, RecordedTiming.of(driver.save(), search.work()).orElseThrow());

    assertThat(again.run().reason()).isEqualTo(RunResult.Reason.SECONDS);
    assertThat(Trajectory.of(again)).isEqualTo(Trajectory.of(engineOf(instance, driver)));
  }

  @Test
  void aRunWhoseTimeRanOutInItsFirstSplitHasNoTimingToRepeat() {
    Engine engine =
        Engine.start(TIGHT, Config.preset("prins").withSeededIndividuals(0).withSeconds(0));

    assertThat(engine.work()).isPositive();
    assertThat(RecordedTiming.of(FacadeAccess.delegateOf(engine), engine.work())).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"savings", "nearest-neighbour", "random-split"})
  void aConstructionWithNoTimeLeftHurriesToRoutesWithinTheFleet(String name) {
    Config config = Config.paper().with("construction", name);
    RunContext run =
        new RunContext(
            new RoutingGraph(TIGHT), FacadeAccess.delegateOf(config), List.of(), List.of());
    run.deadline.beginMandatory(() -> true);

    run.instantiate(config.construction(), ConstructionOperator.class)
        .implementation()
        .build(run.deadline);

    assertThat(run.deadline.hurried()).isTrue();
    assertThat(run.routes.freeze().order()).hasSize(3000).doesNotHaveDuplicates();
    assertThat(run.routes.count).isEqualTo(31);
    // The whole Split prices about 3000 × 200 routes for each of the 31 vehicles.
    assertThat(run.work).isLessThan(3_000_000);
  }

  @Test
  void savingsWithNoTimeLeftStillFindsGoodPlacesForAFewCustomersOverTheFleet() {
    Instance free = TIGHT.withFreeFleet();
    Config noTime = Config.tuned().withSeconds(0);
    int routes = Engine.start(free, noTime).best().routes().size();

    assertThat(Engine.start(free.withVehicles(routes - 1), noTime).best().fitness().feasible())
        .isTrue();
  }

  @Test
  void anInterruptEndsEveryLongCallOutsideAnEngine() {
    Instance oneRoute = Generator.of(3000).generate().withCapacity(1e6);
    Solution whole = ByHand.construct(oneRoute, Construction.RANDOM_ORDER, 1);
    Solution optimum = ByHand.construct(Examples.line(3000, 10), Construction.SAVINGS, 1);
    List<Supplier<Object>> calls =
        List.of(
            () -> Engine.start(TIGHT, Config.tuned()),
            () -> ByHand.construct(TIGHT, Construction.SAVINGS, 1),
            () -> ByHand.construct(TIGHT, Construction.NEAREST_NEIGHBOUR, 1),
            () -> ByHand.construct(TIGHT, Construction.RANDOM_SPLIT, 1),
            () -> ByHand.ruin(whole, Ruin.ROUTE, Recreate.BLINKS, 1),
            () -> ByHand.ruin(whole, Ruin.ROUTE, Recreate.REGRET_2, 1),
            () -> ByHand.pass(optimum, Move.SWAP),
            () -> Exact.solve(Examples.varied(16, 0)),
            () -> Exact.solve(Examples.timed(16, 1)));

    Thread.currentThread().interrupt();

    for (Supplier<Object> call : calls) {
      assertThatThrownBy(call::get, "call %d", calls.indexOf(call))
          .isInstanceOf(CancellationException.class);
    }
  }

  @Test
  void anInterruptStopsAPassOfAUsersMoveAtItsNextCandidate() {
    AtomicInteger calls = new AtomicInteger();
    Move useless =
        Move.of(
            "useless",
            (routes, one, other) -> {
              if (calls.incrementAndGet() == 5) {
                Thread.currentThread().interrupt();
              }
              return Double.POSITIVE_INFINITY;
            },
            (routes, one, other) -> {});
    Engine engine = Engine.start(Examples.varied(20, 0), Searches.SMALL.withLocalSearches(useless));

    assertThat(engine.run(1).reason()).isEqualTo(RunResult.Reason.INTERRUPTED);
    assertThat(calls).hasValue(5);

    Thread.interrupted();
    engine.run(1);

    assertThat(calls).hasValue(20 * 19);
  }
}
