package tourlab.debugger;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.problem.Constraint;
import tourlab.problem.Cost;
import tourlab.problem.Instance;
import tourlab.view.Pictures;

class RulePanelTest {
  private static final Config CONFIG = Config.paper().withSeed(1);

  @Test
  void theMapNamesARoutesCostsAndTheConstraintThatItBreaks() {
    Instance instance =
        Pictures.rectangle(3)
            .withVehicles(1)
            .with(Constraint.sum("volume", customer -> customer, 6), Cost.perVehicle(10))
            .with(Constraint.perRoute("short", route -> route.length() - 13));
    Engine engine = Engine.start(instance, CONFIG);
    engine.run(5);
    Page page = Page.of(Debugger.of(engine));
    page.tabs = List.of("stats", "population");
    page.step("GENERATION");

    assertThat(page.text("/setup/nodes/2/tooltip")).endsWith("demand 1 · volume 2");
    assertThat(page.text("/best/routes/0/tooltip"))
        .contains("length 14 · cost 24 · volume 6 of 6 · vehicles 10 · short over by 1");
    assertThat(page.frame.at("/best/routes/0/faults")).hasSize(1);
    assertThat(page.text("/best/routes/0/faults/0")).isEqualTo("breaks \"short\"");
    assertThat(page.text("/stats/caption")).endsWith("The gain is the cost saved.");
    assertThat(page.frame.at("/population/columns").findValuesAsText("title"))
        .endsWith("distance", "vehicles", "breaks");
  }

  @Test
  void aFailingRuleIsANoticeAndThePanelGoesOn() {
    AtomicBoolean failing = new AtomicBoolean();
    Instance instance =
        Pictures.rectangle(3).with(Cost.perRoute("toll", route -> failing.get() ? Double.NaN : 1));
    Engine engine = Engine.start(instance, CONFIG);
    Page page = Page.of(Debugger.of(engine));
    failing.set(true);
    page.step("GENERATION");

    assertThat(page.text("/notice/text")).startsWith("The cost \"toll\" returned NaN");
    failing.set(false);
    page.step("GENERATION");
    assertThat(page.frame.get("notice").isNull()).isTrue();
    assertThat(engine.generation()).isEqualTo(1);
  }
}
