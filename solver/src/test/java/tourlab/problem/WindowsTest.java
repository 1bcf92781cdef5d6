package tourlab.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.engine.Exact;
import tourlab.io.Generator;
import tourlab.operator.Examples;

class WindowsTest {
  /** The legs are 5, 4 and 3. */
  private static InstanceBuilder triangle() {
    return Instance.builder("triangle", 10)
        .depot("Yard", 0, 0)
        .window(0, 40)
        .customer("Mill", 3, 4, 1)
        .window(10, 12)
        .service(2)
        .customer("Quay", 3, 0, 1)
        .window(20, 25)
        .service(1);
  }

  private static final Instance TRIANGLE = triangle().build();

  @Test
  void aVehicleLeavesLateEnoughToWaitLeast() {
    Schedule schedule = Solution.parse(TRIANGLE, "Mill Quay").schedule();

    assertThat(schedule.routes())
        .containsExactly(
            List.of(
                new Visit(0, 7, 0, 7, 0),
                new Visit(1, 12, 0, 14, 0),
                new Visit(2, 18, 2, 21, 0),
                new Visit(0, 24, 0, 24, 0)));
    assertThat(schedule).hasToString("1 route from 7 to 24, with 2 of waiting and no late stop");
    assertThat(schedule.at(2).begins()).isEqualTo(20);
    assertThatThrownBy(() -> schedule.at(3)).isInstanceOf(InputException.class);
  }

  @Test
  void theSameRouteBackwardsIsAnotherAndLate() {
    Solution forwards = Solution.parse(TRIANGLE, "1 2");
    Solution backwards = Solution.parse(TRIANGLE, "2 1");

    assertThat(forwards.fitness()).isEqualTo(new Fitness(0, 12));
    assertThat(backwards.fitness()).isEqualTo(new Fitness(20 + 1 + 4 - 12, 12));
    assertThat(backwards.signature()).isNotEqualTo(forwards.signature());
    assertThat(backwards.edgesNotIn(forwards)).hasSize(3);
    assertThat(backwards.faults())
        .containsExactly(
            "Route 1 is late at customer 1 (Mill): it arrives at 25, and the window closes at 12.");
  }

  @Test
  void eachLateStopIsNamedThoughOneDelayCountsOnce() {
    Instance early =
        TRIANGLE.withWindows(
            List.of(new TimeWindow(0, 30), TRIANGLE.window(1), TRIANGLE.window(2)));
    Solution backwards = Solution.parse(early, "2 1");

    assertThat(backwards.faults())
        .hasSize(2)
        .last()
        .isEqualTo("Route 1 is late at the depot: it arrives at 32, and the depot closes at 30.");
    assertThat(backwards.fitness().violation()).isEqualTo(13);
  }

  @Test
  void aTimeLimitCountsTheWaiting() {
    assertThat(Solution.parse(TRIANGLE.withTimeLimit(17), "1 2").feasible()).isTrue();
    assertThat(Solution.parse(TRIANGLE.withTimeLimit(15), "1 2").faults())
        .containsExactly("Route 1 takes 2 more than the time limit of 15.");
    assertThat(Exact.solve(TRIANGLE.withTimeLimit(15)).cost()).isEqualTo(16);
  }

  @Test
  void arrivingJustAsAWindowClosesIsOnTimeWhateverTheDecimals() {
    double[][] legs = {{0, 0.1, 9}, {9, 0, 0.2}, {9, 9, 0}};
    Instance instance =
        Instance.of("tenths", legs, new double[3], 1)
            .withWindows(List.of(TimeWindow.ALWAYS, TimeWindow.ALWAYS, new TimeWindow(0, 0.3)));

    assertThat(Solution.parse(instance, "1 2").feasible()).isTrue();
  }

  @Test
  void aHugeNumberForNeverLeavesTheOtherTimesExact() {
    Instance instance =
        Instance.builder("never", 9)
            .depot("Yard", 0, 0)
            .window(0, 1e15)
            .customer("Mill", 1, 1, 1)
            .customer("Quay", 2, 0, 1)
            .window(0, 2.828)
            .build();

    assertThat(Solution.parse(instance, "1 2").fitness().violation())
        .isCloseTo(Math.sqrt(8) - 2.828, within(1e-8));
  }

  @Test
  void timesOfDayNeedASpeedAndAreShownAsSuch() {
    InstanceBuilder builder =
        Instance.builder("day", 10)
            .depot("Yard", 0, 0)
            .window("8:00", "5 pm")
            .customer("Mill", 30, 40, 1)
            .window("9:00", "9:45");

    assertThatThrownBy(builder::build).hasMessageContaining("speed");
    assertThat(Solution.parse(builder.speed(30).build(), "1").schedule())
        .hasToString("1 route from 8:00 to 11:20, with no waiting and no late stop");
    assertThatThrownBy(() -> builder.speed(25).build())
        .hasMessageContainingAll("Mill", "10:00", "9:45");
  }

  @Test
  void whatCannotBeServedIsRefusedWithBothTimes() {
    assertThatThrownBy(() -> triangle().window(25, 20).build())
        .hasMessageContainingAll("Quay", "backwards", "25", "20");
    assertThatThrownBy(() -> triangle().window(0, 2.5).build())
        .hasMessageContainingAll("Quay", "at 3 ", "2.5");
    assertThatThrownBy(() -> triangle().window(38, 39).build())
        .hasMessageContainingAll("back at 42", "depot closes at 40");
    assertThatThrownBy(() -> TRIANGLE.withTimeLimit(11))
        .hasMessageContainingAll("Mill", "takes 12", "11");
    assertThatThrownBy(() -> triangle().window(Double.NaN, 9).build()).hasMessageContaining("NaN");
    assertThatThrownBy(() -> TRIANGLE.withSpeed(0)).hasMessageContaining("speed");
    assertThatThrownBy(() -> Instance.builder("none", 1).window(0, 1))
        .hasMessageContaining("after the place");
  }

  @Test
  void aPartKeepsItsWindowsAndAChangeDropsTheBestKnown() {
    assertThat(TRIANGLE.withCustomers(2).window(1)).isEqualTo(new TimeWindow(20, 25));
    assertThat(TRIANGLE.withBestKnown(12).withName("other").bestKnown()).hasValue(12);
    assertThat(TRIANGLE.withBestKnown(12).withSpeed(2).bestKnown()).isEmpty();
    assertThat(TRIANGLE.withWindows(Collections.nCopies(3, TimeWindow.ALWAYS)).directed())
        .isFalse();
  }

  @Test
  void dimacsCutsToOneDecimal() {
    Distances distances =
        Distances.of(
            Metric.EUCLIDEAN,
            Rounding.DIMACS,
            List.of(new Point(0, 0), new Point(2, 2), new Point(0.3, 0.4)));

    assertThat(List.of(distances.between(0, 1), distances.between(0, 2))).containsExactly(2.8, 0.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"paper", "tuned-1", "tuned", "prins", "alns"})
  void everyPresetFindsTheOptimumOfSmallInstances(String preset) {
    for (int seed = 0; seed < 14; seed++) {
      Instance instance = Examples.timed(8, seed).withFreeFleet();
      Engine engine =
          Engine.start(instance, Config.preset(preset).withBurst(60).withGenerations(150));
      engine.run();

      assertThat(engine.best().feasible()).isTrue();
      assertThat(engine.best().cost())
          .as("seed %d", seed)
          .isCloseTo(Exact.solve(instance).cost(), within(1e-7));
    }
  }

  @Test
  void aTightFleetIsMetThoughSavingsNeedMore() {
    Instance free = Generator.of(60).withRouteSize(9).withWindows(0.1).generate();
    int fleet = Engine.start(free, Config.tuned().withGenerations(20)).run().best().routes().size();
    Engine engine =
        Engine.start(free.withVehicles(fleet), Config.tuned().withSeed(2).withGenerations(40));

    assertThat(Engine.start(free, Config.tuned()).best().routes()).hasSizeGreaterThan(fleet);
    assertThat(engine.run().best().faults()).isEmpty();
  }
}
