package tourlab.study.usercode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import jdk.jshell.JShell;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledOnJre;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * An operator's fingerprint is part of the key of each stored run, so a changed fingerprint makes a
 * study repeat its runs. It covers the values that the operator holds, by their class names and in
 * the order of their field names. The expected digests are pinned from the jar of the release
 * eae30ed, which could inspect a solution only with {@code --add-opens} for {@code java.util}.
 */
@Tag("slow")
@EnabledOnJre(value = JRE.JAVA_17, disabledReason = "The digests cover the bytecode of Java 17.")
class ReleasedFingerprintsTest {
  private static JShell shell;

  @BeforeAll
  static void startShell() {
    shell = JShell.builder().executionEngine("local").build();
    List.of(
            "import tourlab.operator.*;",
            "import tourlab.problem.*;",
            "import java.util.*;",
            "var pair = Instance.of(\"pair\", new double[][] {{0, 1, 2}, {1, 0, 3}, {2, 3, 0}}, new"
                + " double[] {0, 1, 1}, 2);")
        .forEach(shell::eval);
  }

  @AfterAll
  static void closeShell() {
    shell.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          10c54964bfa4a3d9ff000f28 | 3
          be5e4232936abc1b7f76b967 | pair
          376e5644d40a98b91a2fd3b0 | pair.distances()
          d0a362a57a3cdc227b943649 | Ruin.RANDOM
          e2b5df85673736d3e70c1633 | new TimeWindow(1, 2)
          58c61f8b2a3bcb603e12191f | new Fitness(1, 2)
          2bab1fdb131bb5ea013400b2 | Solution.of(pair, List.of(List.of(1, 2)))
          """)
  void anOperatorThatHoldsAValueKeepsItsFingerprint(String digest, String value) {
    shell.eval("Object held = " + value + ";");
    shell.eval("var op = Mutation.of(\"mine\", (routes, random) -> Objects.requireNonNull(held));");

    String call = CodeFingerprint.class.getName() + ".of(op, note -> {})";
    assertThat(shell.eval(call).get(0).value()).isEqualTo('"' + digest + '"');
  }
}
