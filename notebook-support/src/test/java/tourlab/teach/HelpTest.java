package tourlab.teach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static tourlab.teach.Help.help;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import tourlab.PublicApi;
import tourlab.core.FacadeAccess;
import tourlab.engine.Config;
import tourlab.operator.EvlDecision;
import tourlab.operator.Move;
import tourlab.operator.Ruin;
import tourlab.problem.Constraint;
import tourlab.problem.Cost;
import tourlab.problem.InputException;
import tourlab.problem.Route;
import tourlab.problem.Solution;
import tourlab.teach.help.ApiMembers;
import tourlab.teach.help.TypeSource;
import tourlab.view.Pictures;

class HelpTest {
  @Test
  void aValueShowsItsMethodsWithTheirParametersAndJavadoc() {
    assertThat(help(Pictures.engine()).toString())
        .startsWith("Engine. A search that you can step")
        .contains(
            "rewindTo(long generation) → Status\n"
                + "    Goes back to the end of a generation; 0 is the start.",
            "Engine.start(Instance instance)",
            "algorithm, `Config.paper()`, with seed 1",
            "Refuses if no move has been applied.")
        .doesNotContain("delegate", "toString", "{@", "SearchDriver");
  }

  @Test
  void aRecordsComponentsInheritedMethodsConstantsAndSettingsHaveTheirWords() {
    assertThat(help(EvlDecision.Candidate.class).toString())
        .contains("draw() → double\n    the random number");
    assertThat(help(Move.SWAP).toString())
        .contains("Move.SWAP → Move\n    Swap, or exchange,", "name() → String");
    assertThat(help(Ruin.class).toString())
        .contains("kind() → String\n    Returns the operator's role");
    assertThat(help(Config.paper(), "RESTART").toString())
        .contains("withRestartAfter(", Config.describe("restartAfter"))
        .doesNotContain("withSeed(");
  }

  @Test
  void everyPublicTypeAndMemberHasItsSentence() {
    List<String> missing = new ArrayList<>();
    for (Class<?> type : PublicApi.TYPES) {
      assertThat(TypeSource.of(type).orElseThrow().doc()).as(type.getName()).isNotEmpty();
      ApiMembers.of(type).stream()
          .filter(member -> member.doc().isEmpty())
          .forEach(member -> missing.add(type.getName() + " " + member.call()));
    }

    assertThat(PublicApi.TYPES).hasSizeGreaterThan(70);
    assertThat(missing).isEmpty();
  }

  @Test
  void operatorsFunctionsAndJavasOwnMethodsAreExplainedToo() {
    assertThat(help(Ruin.class).toString())
        .contains("Ruin.WORST → Ruin\n    " + Ruin.WORST.description());
    assertThat(help(Move.Change.class).toString()).contains("→ void\n    Makes a move.");
    assertThat(help(Route.class).toString()).containsOnlyOnce("get(int").contains("`subList`");
  }

  @Test
  void theOverviewLeadsToRules() {
    assertThat(help().toString()).contains("help(Constraint.class)", "help(Cost.class)");
    assertThat(help(Constraint.class).toString())
        .contains("Constraint.perRoute(", "name() → String");
    assertThat(help(Cost.class).toString()).contains("Cost.BALANCE", "Cost.perVehicle(");
  }

  @Test
  void anyOtherValueShowsItsMethods() {
    assertThat(help(List.of(1)).toString()).contains("subList(int, int) → List");
    assertThat(help(new int[0]).toString()).startsWith("int[]");
    assertThat(help("text", "nothing like it").toString()).contains("No member mentions");
    assertThatThrownBy(() -> help(null)).isInstanceOf(InputException.class);
  }

  @Test
  void typesStayTextInHtml() {
    assertThat(FacadeAccess.delegateOf(help(Solution.class)).data().get("text/html"))
        .contains("List&lt;Edge&gt;", "<code>parse</code>");
  }
}
