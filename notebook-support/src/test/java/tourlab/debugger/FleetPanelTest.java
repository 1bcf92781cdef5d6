package tourlab.debugger;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.problem.Instance;
import tourlab.problem.Solution;
import tourlab.view.Fleets;

class FleetPanelTest {
  @Test
  void thePanelGetsShapesBadgesAndTheEndsOfEachRoute() {
    // The courier's open route costs 4, and the lorry's route 10 + 2 × 12. Serving 4 costs more.
    Instance instance =
        Fleets.of(
                Fleets.LORRY.withAllowedCustomers(2, 3, 4),
                Fleets.COURIER.withAllowedCustomers(1).withCount(1))
            .withPrizes(new double[] {0, 0, 0, 0, 1, 0});
    Solution best = Solution.parse(instance, "courier: 1 | lorry <b>: 3 2");
    Page page =
        Page.of(Debugger.of(Engine.start(instance, Config.paper().withSeed(1), List.of(best))));
    JsonNode courier = routeFrom(page, 0);
    JsonNode lorry = routeFrom(page, 5);

    assertThat(page.frame.at("/setup/nodes").findValuesAsText("depot"))
        .containsExactly("true", "false", "false", "false", "false", "true");
    assertThat(page.frame.at("/setup/badges").findValuesAsText("text")).containsExactly("L", "C");
    assertThat(page.text("/setup/symbols/" + page.text("/setup/nodes/4/symbol") + "/idleLabel"))
        .isEqualTo("left out");
    assertThat(page.text("/setup/nodes/2/tooltip"))
        .isEqualTo("Customer 2 · demand 2 · pickup 6 · only by lorry <b>");
    assertThat(courier.get("end").isNull()).isTrue();
    assertThat(courier.get("hours")).hasToString("[1.0,8.0]");
    assertThat(courier.get("arrivals")).hasToString("[1.0,5.0]");
    assertThat(lorry.get("end").asInt()).isEqualTo(5);
    assertThat(lorry.get("tooltip").asText())
        .contains("lorry <b> 1 · East · 2 stops", "of 12 · length 12 · cost 34");
  }

  private static JsonNode routeFrom(Page page, int depot) {
    return page.frame.at("/best/routes").findParents("start").stream()
        .filter(route -> route.get("start").asInt() == depot)
        .findFirst()
        .orElseThrow();
  }
}
