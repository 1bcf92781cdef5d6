package tourlab.teach;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import tourlab.problem.Instance;
import tourlab.problem.Solution;
import tourlab.view.Fleets;
import tourlab.view.Pictures;

class ExerciseFleetTest {
  private static final String ROUTES = "van: 1 | lorry <b>: 3 2";
  private static final Solution MODEL = Solution.parse(Fleets.mixed(), ROUTES);

  private static String sameRoutes(Instance instance, String routes) {
    return Exercise.of("Fleet").sameRoutes(Solution.parse(instance, routes), MODEL).feedback();
  }

  @Test
  void theNamesAndTheOrderOfTheTypesDoNotMatter() {
    Instance own =
        Fleets.of(Fleets.COURIER, Fleets.LORRY.withName("van"), Fleets.VAN.withName("car"));

    assertThat(sameRoutes(own, "van: 3 2 | car: 1")).isEmpty();
  }

  @Test
  void anotherFleetOrOtherPrizesAreAnotherInstance() {
    assertThat(
            sameRoutes(
                Fleets.of(Fleets.VAN.withFixedCost(1), Fleets.LORRY, Fleets.COURIER), ROUTES))
        .contains(
            "the exercise has no vehicle type like \"van: 2 available, capacity 5, fixed cost 1\"");
    assertThat(sameRoutes(Fleets.mixed().withPrizes(new double[] {0, 0, 0, 0, 8, 0}), ROUTES))
        .contains("its prizes differ");
    assertThat(sameRoutes(Fleets.mixed().withFewestVehicles(), ROUTES))
        .contains("the fewest vehicles come first");
  }

  @Test
  void aHintNamesAWrongCustomerOrVehicle() {
    Solution serving = Solution.parse(Fleets.mixed(), ROUTES + " | van: 4");

    assertThat(sameRoutes(Fleets.mixed(), serving.notation()))
        .isEqualTo("Customer 4 should be left out.");
    assertThat(Exercise.of("Fleet").sameRoutes(MODEL, serving).feedback())
        .isEqualTo("Customer 4 should be served.");
    assertThat(sameRoutes(Fleets.mixed(), "courier: 1 | lorry <b>: 3 2"))
        .isEqualTo("The route through customer 1 should not have the vehicle type \"courier\".");
  }

  @Test
  void aSpareVehicleIsNamedInsteadOfItsWeight() {
    Instance instance = Pictures.rectangle(3).withFewestVehicles();

    assertThat(
            Exercise.of("Few")
                .asShortAs(Solution.parse(instance, "1 | 2 3"), Solution.parse(instance, "1 2 3"))
                .feedback())
        .isEqualTo("The routes are feasible, but can do with 1 vehicle fewer.");
  }
}
