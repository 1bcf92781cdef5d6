package tourlab.teach.help;

import static org.assertj.core.api.Assertions.assertThat;
import static tourlab.teach.Help.help;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import org.junit.jupiter.api.Test;
import tourlab.core.FacadeAccess;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.io.Instances;
import tourlab.operator.Algorithm;
import tourlab.study.usercode.CodeFingerprint;

/** Copies each preset's source into a real JShell. */
public class PresetSourceTest {
  private static Config copy;

  /** Called from cells. */
  public static void take(Config config) {
    copy = config;
  }

  private static String outcome(Config config) {
    Engine engine = Engine.start(Instances.generate(20, 1), config);
    return engine.run(5).best().routes() + " after " + engine.work();
  }

  private static List<String> kernelImports() throws ReflectiveOperationException {
    Method source = Class.forName("tourlab.kernel.DefaultImports").getDeclaredMethod("source");
    source.setAccessible(true);
    // Both kernels import java.util before Tourlab adds its own imports.
    return ("import java.util.*;\n" + source.invoke(null))
        .lines()
        .filter(line -> line.startsWith("import "))
        .toList();
  }

  private static void evaluate(JShell shell, String cell) {
    SnippetEvent event = shell.eval(cell).get(0);
    assertThat(event.status()).as(cell).isEqualTo(Snippet.Status.VALID);
    assertThat(event.exception()).as(cell).isNull();
  }

  @Test
  void aCopyInACellSearchesLikeThePresetAndItsRunsCanBeReused() throws Exception {
    try (JShell shell = JShell.builder().executionEngine("local").build()) {
      kernelImports().forEach(shell::eval);
      for (String name : PresetSource.NAMES) {
        PresetSource source = PresetSource.named(name).orElseThrow();
        String call = source.className() + ".config()";
        assertThat(help(name).toString()).contains(source.code(), call);

        evaluate(shell, source.code());
        evaluate(shell, PresetSourceTest.class.getName() + ".take(" + call + ");");

        assertThat(outcome(copy)).as(name).isEqualTo(outcome(Config.preset(name)));
        List<String> reasonsAgainstReuse = new ArrayList<>();
        CodeFingerprint.of(copy.algorithm().orElseThrow(), reasonsAgainstReuse::add);
        assertThat(reasonsAgainstReuse).isEmpty();
      }
    }
  }

  @Test
  void aPresetsConfigurationAndAlgorithmShowTheSourceButAUsersNamesakeDoesNot() {
    Config ils = Config.preset("ils");

    assertThat(help(ils).toString()).contains("class IlsPreset", "withSeed(");
    assertThat(help(ils.algorithm().orElseThrow()).toString()).contains("class IlsPreset");
    assertThat(help(Algorithm.of("ils", step -> {})).toString()).doesNotContain("IlsPreset");
    assertThat(FacadeAccess.delegateOf(help("HGS")).data().get("text/html"))
        .contains("<pre><code>/**", "List&lt;");
  }

  @Test
  void annealingStillLeadsToTheCriterionAndTheGlossary() {
    assertThat(help("annealing").toString())
        .contains("class AnnealingPreset", "Acceptance.ANNEALING", "in Tourlab: ");
  }
}
