package tourlab.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import tourlab.operator.Examples;
import tourlab.operator.Move;
import tourlab.operator.OperatorException;
import tourlab.operator.Routes;
import tourlab.problem.Constraint;
import tourlab.problem.Cost;
import tourlab.problem.Instance;
import tourlab.problem.Route;
import tourlab.problem.Solution;

class RulesInSearchTest {
  private static final Instance PLAIN = Examples.varied(20, 1).withFreeFleet();
  private static final Config QUICK = Config.tuned().withBurst(50).withGenerations(40);

  /** The way to the first stop costs extra, so the route 2 1 costs 4 + 2, and 1 2 costs 4 + 1. */
  private static final Instance PAIR =
      Instance.of("pair", new double[] {0, 1, 2}, new double[3], new double[3], 1)
          .with(Cost.perRoute("first leg", route -> route.get(0)));

  @Test
  void aUsersMoveMayStateItsChangeInDistanceOrInCost() {
    Solution start = Solution.parse(PAIR, "2 1");
    Move byDistance = Move.of("mine", (routes, one, other) -> 0, Routes::swap);
    Move byCost = Move.of("mine", (routes, a, b) -> routes.price(Move.SWAP, a, b), Routes::swap);
    Move wrong = Move.of("mine", (routes, one, other) -> -7, Routes::swap);

    assertThat(ByHand.pass(start, byDistance).after().cost()).isEqualTo(5);
    assertThat(ByHand.pass(start, byCost).after().cost()).isEqualTo(5);
    assertThatThrownBy(() -> ByHand.pass(start, wrong))
        .isInstanceOf(OperatorException.class)
        .hasMessageContaining("the distance changed by 0 and the cost by -1");
  }

  @Test
  void aRuleThatNothingMeetsEndsInAPlainStatement() {
    Instance instance = PLAIN.with(Constraint.perRoute("never", route -> 1));

    assertThat(Engine.start(instance, QUICK).run().toString())
        .contains("No feasible solution was found.")
        .contains("which breaks \"never\"");
    assertThatThrownBy(() -> Exact.solve(instance.withCustomers(1, 2, 3)))
        .hasMessageContainingAll("has no feasible solution", "relax the constraint \"never\"");
  }

  @Test
  void theRuleThatRefusedACandidateIsNamed() {
    Instance instance =
        PLAIN.withCapacity(1000).withRouteLimit(1e6, 0).with(Constraint.maxStops(3));
    Engine engine = Engine.start(instance, Searches.SMALL.withOnly(Move.RELOCATE));
    engine.stepPass();

    Inside inside = engine.lookInside();

    assertThat(inside.candidates())
        .filteredOn(candidate -> candidate.verdict() == Inside.Verdict.REFUSED)
        .isNotEmpty()
        .allMatch(candidate -> candidate.rule().orElseThrow().equals("stops"))
        .allMatch(c -> c.after().orElseThrow().routes().stream().anyMatch(r -> r.size() > 3));
    assertThat(inside.toString()).contains("refused by \"stops\"").doesNotContain("too long");
  }

  @Test
  void aFunctionKeepsTheSearchOnOneThreadAndSaysSo() {
    Set<Thread> callers = ConcurrentHashMap.newKeySet();
    Instance instance =
        PLAIN.with(
            Cost.perRoute("threads", route -> callers.add(Thread.currentThread()) ? 0 : 0.0));

    RunResult result = Engine.start(instance, QUICK.withThreads(2)).run();

    assertThat(callers).containsExactly(Thread.currentThread());
    assertThat(result.toString()).contains("needs one thread");
  }

  @Test
  void threadsRespectRulesThatAreData() {
    Instance instance = PLAIN.with(Constraint.maxStops(3), Cost.perVehicle(500));
    for (int size : List.of(1, 4)) {
      RunResult result =
          Engine.start(instance, QUICK.withThreads(2).withPopulationSize(size)).run();

      assertThat(result.status().notes()).noneMatch(note -> note.contains("one thread"));
      assertThat(result.best().routes()).hasSize(7).allMatch(route -> route.size() <= 3);
    }
  }

  @Test
  void theSearchDoesNotDependOnTheUnitOfTheCosts() {
    Instance instance = PLAIN.with(Cost.perRoute("fuel", r -> r.load() * r.length() / 16));
    Instance inOtherUnits = instance.withWeight("fuel", 1024).withDistanceWeight(1024);

    Engine one = Engine.start(instance, QUICK);
    Engine other = Engine.start(inOtherUnits, QUICK);
    one.run();
    other.run();

    assertThat(other.trace().improvements())
        .extracting(best -> best.fitness().cost() / 1024)
        .hasSizeGreaterThan(2)
        .isEqualTo(one.trace().improvements().stream().map(best -> best.fitness().cost()).toList());
  }

  @Test
  void aNegativeCostDoesNotStopASearchThatHasNoTarget() {
    Instance instance = PLAIN.with(Cost.perRoute("prizes", route -> -1000.0 * route.size()));

    assertThat(Engine.start(instance, QUICK).run().reason())
        .isEqualTo(RunResult.Reason.GENERATIONS);
  }

  @Test
  void exactRefusesQuicklyWhatItWouldHaveToEnumerateButNotWhatIsASum() {
    Instance roomy = Examples.varied(13, 0).withFreeFleet().withCapacity(1000);

    assertThatThrownBy(() -> Exact.solve(roomy.with(Cost.perRoute("fuel", Route::length))))
        .hasMessageContaining("it tries at most 20,000,000 routes");
    assertThat(Exact.solve(roomy.with(Constraint.maxStops(7), Cost.perVehicle(1e4))).routes())
        .hasSize(2);
  }

  @Test
  void everyPresetCopesWithNoCustomerAndWithOne() {
    for (String preset :
        List.of("paper", "tuned", "prins", "alns", "hgs", "ils", "annealing", "tabu")) {
      for (int customers = 0; customers < 2; customers++) {
        Instance instance =
            Examples.varied(customers, 0)
                .withDistanceWeight(0)
                .with(Cost.perRoute("each", route -> 3), Cost.of("all", solution -> 4));
        Config config = Config.preset(preset).withBurst(5).withGenerations(5);

        assertThat(Engine.start(instance, config).run().best().cost()).isEqualTo(7 * customers);
        assertThat(Exact.solve(instance).cost()).isEqualTo(7 * customers);
      }
    }
  }
}
