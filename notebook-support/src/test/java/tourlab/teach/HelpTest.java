package tourlab.teach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static tourlab.teach.Help.help;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import tourlab.core.Behind;
import tourlab.engine.Config;
import tourlab.engine.Event;
import tourlab.operator.EvlDecision;
import tourlab.operator.Move;
import tourlab.problem.InputException;
import tourlab.problem.Solution;
import tourlab.teach.help.Source;
import tourlab.view.Pictures;

class HelpTest {
  @Test
  void aValueShowsItsMethodsWithTheirParametersAndJavadoc() {
    assertThat(help(Pictures.engine()).toString())
        .startsWith("Engine. A search that can be stepped")
        .contains(
            "rewindTo(long generation) → Status\n"
                + "    Goes back to the end of a generation; 0 is the start.",
            "Engine.start(Instance instance)",
            "as `Config.paper()` has it",
            "Refuses if no move has been applied.")
        .doesNotContain("machinery", "toString", "{@", "Driver");
  }

  @Test
  void aRecordsComponentsInheritedMethodsConstantsAndSettingsHaveTheirWords() {
    assertThat(help(EvlDecision.Candidate.class).toString())
        .contains("draw() → double\n    the random number");
    assertThat(help(Move.SWAP).toString())
        .contains("Move.SWAP → Move\n    Swaps the two", "name() → String");
    assertThat(help(Event.MoveApplied.class).toString())
        .contains("generation() → long\n    The generation in which");
    assertThat(help(Config.paper(), "RESTART").toString())
        .contains("withRestartAfter(", Config.describe("restartAfter"))
        .doesNotContain("withSeed(");
  }

  @Test
  void everyPublicTypeHasItsJavadoc() {
    List<JavaClass> types =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("tourlab")
                .stream()
                .filter(
                    type ->
                        type.getPackageName().matches("tourlab\\.(?!core|table|cli|kernel)\\w+"))
                .filter(
                    type ->
                        type.isTopLevelClass() && type.getModifiers().contains(JavaModifier.PUBLIC))
                .toList();

    assertThat(types)
        .hasSizeGreaterThan(70)
        .allSatisfy(type -> assertThat(Source.of(type.reflect()).orElseThrow().doc()).isNotEmpty());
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
    assertThat(Behind.the(help(Solution.class)).data().get("text/html"))
        .contains("List&lt;Edge&gt;", "<code>parse</code>");
  }
}
