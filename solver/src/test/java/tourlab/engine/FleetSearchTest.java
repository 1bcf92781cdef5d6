package tourlab.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tourlab.operator.LocalSearch;
import tourlab.operator.Move;
import tourlab.operator.Mutation;
import tourlab.operator.Routes;
import tourlab.problem.Instance;
import tourlab.problem.InstanceBuilder;
import tourlab.problem.Solution;
import tourlab.problem.VehicleType;

class FleetSearchTest {
  /** Returns scattered customers whose demands all but fill twelve vehicles, three to each. */
  private static Instance tightPacking() {
    Random random = new Random(3);
    InstanceBuilder builder = Instance.builder("packing", 102).depot("depot", 50, 50);
    for (int vehicle = 0; vehicle < 12; vehicle++) {
      int first = 26 + random.nextInt(12);
      int second = 26 + random.nextInt(12);
      for (int demand : new int[] {first, second, 100 - first - second}) {
        builder.customer("", random.nextInt(100), random.nextInt(100), demand);
      }
    }
    return builder.build();
  }

  @Test
  void fleetMinimisationFindsATightPackingThatShortRoutesMiss() {
    for (String preset : List.of("tuned", "alns", "paper", "hgs")) {
      Config config = Config.preset(preset).withGenerations(preset.equals("tuned") ? 60 : 600);
      Engine engine = Engine.start(tightPacking().withFewestVehicles(), config);
      assertThat(engine.best().routes().size()).as(preset).isGreaterThan(12);
      Solution best = engine.run().best();

      assertThat(best.feasible()).isTrue();
      assertThat(best.routes()).as(preset).hasSize(12);
      assertThat(engine.statistics().rows())
          .anyMatch(row -> row.operator().equals("fleet-minimisation") && row.applied() > 0);
    }
  }

  private static Instance twoVehicles() {
    return Instance.builder("line", 9)
        .depot("West", 0, 0)
        .depot("East", 100, 0)
        .customer("a", 80, 0, 2)
        .customer("b", 90, 0, 3)
        .customer("c", 70, 0, 1)
        .prize(50)
        .vehicles(VehicleType.of("west", 9).withCount(1))
        .vehicles(VehicleType.of("east", 9).withCount(1).withDepot("East"))
        .build();
  }

  @Test
  void ordinaryMovesChangeTheDepotAndAddOrDropACustomer() {
    Instance instance = twoVehicles();
    Solution far = Solution.parse(instance, "west: 1 2");

    assertThat(ByHand.pass(far, Move.TWO_OPT_STAR).after().usedRoutes())
        .allMatch(route -> route.vehicleType().name().equals("east"));
    assertThat(ByHand.move(far, Move.RELOCATE, 1, 3).after().notation()).isEqualTo("west: 1 3 2");
    Instance cheap = instance.withPrizes(new double[] {0, 0, 0, 5, 0});
    assertThat(ByHand.pass(Solution.parse(cheap, "east: 2 1 3"), Move.RELOCATE).after().leftOut())
        .containsExactly(3);
  }

  @Test
  void aRefusalNamesTheOrderOfBackhauls() {
    Instance instance =
        Instance.of("loads", new double[4][4], new double[] {0, 1, 1, 0}, 9)
            .withBackhauls(new double[] {0, 0, 0, 1});
    Solution inOrder = Solution.parse(instance, "1 2 3");

    for (String routes : List.of("1 3 2", "1 2 | 3")) {
      assertThat(Inside.ruleBrokenFurther(inOrder, Solution.parse(instance, routes)))
          .contains("backhauls last");
    }
    assertThat(Inside.ruleBrokenFurther(inOrder, Solution.parse(instance, "1 | 2 3"))).isEmpty();
  }

  @Test
  void aWarmStartKeepsItsVehiclesUnlessTheyExceedTheFleet() {
    Config config = Config.tuned().withPopulationSize(1);
    for (String routes : List.of("west: 1 | east: 2", "east: 1 | east: 2 | east: 3")) {
      Solution given = Solution.parse(twoVehicles(), routes);
      Solution start = Engine.start(twoVehicles(), config, List.of(given)).best();

      assertThat(start.feasible()).isTrue();
      assertThat(start.equals(given)).isEqualTo(given.feasible());
    }
  }

  @Test
  void threadsThatShareOneIndividualKeepItValid() {
    for (int trial = 0; trial < 12; trial++) {
      Instance instance = RandomFleets.accepted(40, trial).instance();
      Engine engine =
          Engine.start(
              instance,
              Config.tuned()
                  .withPopulationSize(1)
                  .withThreads(3)
                  .withBurst(20)
                  .withGenerations(60));
      engine.run();

      assertThat(engine.population().individuals().get(0).faults())
          .noneMatch(fault -> fault.matches(".*(but only|visited).*"));
    }
  }

  @Test
  void anOperatorThatCannotHandleAFeatureSaysSoBeforeTheRun() {
    Config own =
        Config.paper()
            .with(Move.of("mine", (routes, one, other) -> 0, Routes::swap))
            .with(Mutation.of("shake", (routes, random) -> routes.swap(1, 2)))
            .with(LocalSearch.FLEET_MINIMISATION);

    assertThat(String.join("\n", Engine.start(twoVehicles(), own).status().notes()))
        .contains(
            "\"mine\" sees every depot as node 0",
            "\"shake\" will meet customers that are left out",
            "fleet-minimisation removes no routes");
    assertThat(
            Engine.start(twoVehicles().withFewestVehicles(), Config.preset("tabu"))
                .status()
                .notes())
        .anyMatch(note -> note.contains("seldom remove a route"));
    assertThat(Engine.start(twoVehicles(), Config.tuned()).status().notes()).isEmpty();
  }

  @Test
  void everyPresetCopesWhenNobodyIsWorthAVisitOrThereIsNobody() {
    Instance instance = twoVehicles().withPrizes(new double[] {0, 1, 1, 1, 0});
    for (String preset : RulesOptimumTest.GENERATIONS.keySet()) {
      for (int customers = 0; customers <= 3; customers++) {
        Instance part = instance.withCustomers(IntStream.rangeClosed(1, customers).toArray());
        for (Instance variant : List.of(part, part.withFewestVehicles())) {
          Solution best =
              Engine.start(variant, Config.preset(preset).withGenerations(5)).run().best();

          assertThat(best.cost()).as(preset).isEqualTo(customers);
          assertThat(Exact.solve(variant).routes()).isEmpty();
        }
      }
    }
  }
}
