package tourlab.study.usercode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tourlab.operator.Algorithm;
import tourlab.operator.Move;
import tourlab.operator.Operator;
import tourlab.problem.Instance;
import tourlab.study.OperatorLibrary;
import tourlab.study.Samples;
import tourlab.study.plan.InstanceSummary;

/** Cells are run by a real JShell. */
public class CodeFingerprintTest {
  private static final String OPERATOR =
      "var op = Mutation.of(\"mine\", (routes, random) -> routes.swap(1, %s));";

  private static final List<String> NOTES = new ArrayList<>();
  private static JShell shell;
  private static String last;

  @TempDir Path folder;

  /** Called from cells. */
  public static void take(Operator operator) {
    NOTES.clear();
    last = CodeFingerprint.of(operator, NOTES::add);
  }

  /** Called from cells. */
  public static void take(Instance instance) {
    NOTES.clear();
    instance.rules().forEach(rule -> CodeFingerprint.of(rule, NOTES::add));
    last = InstanceSummary.of("", instance).digest();
  }

  @BeforeAll
  static void startShell() {
    shell = JShell.builder().executionEngine("local").build();
    shell.eval("import tourlab.operator.*;");
    shell.eval("import tourlab.problem.*;");
    shell.eval("import java.util.*;");
    shell.eval("var plain = tourlab.io.Instances.generate(3, 1);");
  }

  @AfterAll
  static void closeShell() {
    shell.close();
  }

  private static String after(String... cells) {
    for (String cell :
        Stream.concat(
                Stream.of(cells), Stream.of("tourlab.study.usercode.CodeFingerprintTest.take(op);"))
            .toList()) {
      SnippetEvent event = shell.eval(cell).get(0);
      assertThat(event.status()).as(cell).isEqualTo(Snippet.Status.VALID);
      assertThat(event.exception()).as(cell).isNull();
    }
    return last;
  }

  /** The cells are run with one value, with another, and with the first again. */
  private static void assertFollows(String one, String other, String... cells) {
    List<String> prints = new ArrayList<>();
    for (String value : List.of(one, other, one)) {
      prints.add(
          after(Stream.of(cells).map(cell -> cell.replace("?", value)).toArray(String[]::new)));
      assertThat(NOTES).isEmpty();
    }
    assertThat(prints.get(0)).isNotEqualTo(prints.get(1)).isEqualTo(prints.get(2));
  }

  @Test
  void followsTheLambdasBody() {
    assertFollows("2", "3", OPERATOR.formatted("?"));
  }

  @Test
  void followsMethodsThatItCallsAtAnyDepth() {
    assertFollows(
        "2",
        "3",
        "int deep() { return ?; }",
        "int near() { return deep(); }",
        OPERATOR.formatted("near()"));
  }

  @Test
  void followsAnotherCellsVariableAlsoWhenOnlyThatChanges() {
    after(
        "int strength = 0;",
        "List<int[]> table = List.of(new int[1]);",
        OPERATOR.formatted("strength + table.get(0)[0]"));
    assertFollows("2", "3", "strength = ?;");
    assertFollows("2", "3", "table.get(0)[0] = ?;");
  }

  @Test
  void followsCapturedValues() {
    shell.eval(
        "Mutation make(int k) { return Mutation.of(\"mine\", (routes, random) -> routes.swap(1,"
            + " k)); }");
    assertFollows("2", "3", "var op = make(?);");
  }

  @Test
  void followsTheClassOfAnObjectBehindAnInterface() {
    assertFollows(
        "2",
        "3",
        "record Pick(int k) implements java.util.function.IntSupplier { public int getAsInt() {"
            + " return k * ?; } }",
        "java.util.function.IntSupplier pick = new Pick(1);",
        OPERATOR.formatted("pick.getAsInt()"));
  }

  @Test
  void anInstanceFollowsItsRulesCodeHelpersAndVariables() {
    for (int edited = 0; edited < 3; edited++) {
      String[] cells = {
        "double price = %s;",
        "double litres(Route route) { return price * route.load() + %s; }",
        "var op = plain.with(Cost.perRoute(\"fuel\", route -> litres(route) * %s));"
      };
      for (int cell = 0; cell < cells.length; cell++) {
        cells[cell] = cells[cell].formatted(cell == edited ? "?" : "2");
      }
      assertFollows("2", "3", cells);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Cost.perRoute(\"a\", r -> 1), Constraint.perRoute(\"b\", r -> r.size() - ?)",
        "Cost.perRoute(\"a\", r -> ?), Cost.of(\"b\", s -> 1), Constraint.sum(\"c\", c -> 1, 3)",
        "Cost.ofSegments(\"a\", c -> Math.min(c, 1), Integer::sum, n -> n, r -> r.size()),"
            + " Cost.of(\"b\", s -> ?)",
      })
  void anInstanceFollowsEachOfSeveralRulesInOneStatement(String rules) {
    assertFollows("2", "3", "var op = plain.with(" + rules + ");");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plain.with(Cost.of(\"a\", s -> table.attributes().size()))",
        "table.with(Cost.of(\"a\", s -> s.instance().attributes().size()))"
      })
  void aRuleFollowsTheAttributesThatItCanRead(String instance) {
    assertFollows(
        "2",
        "3",
        "var table = plain.withAttributes(Map.of(\"floor\", List.of(\"\", \"1\", \"1\", \"?\")));",
        "var op = " + instance + ";");
  }

  @Test
  void aRuleFollowsASolutionThatItHolds() {
    assertFollows(
        "1 2 3",
        "2 1 3",
        "var yesterday = Solution.parse(plain, \"?\");",
        "var op = plain.with(Cost.of(\"changes\", s -> s.edgesNotIn(yesterday).size()));");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rule", "plain.with(rule)"})
  void anOperatorFollowsTheRulesThatItHolds(String held) {
    assertFollows(
        "2",
        "3",
        "var rule = Constraint.perRoute(\"a\", route -> -?);",
        "Object held = " + held + ";",
        OPERATOR.formatted("held.hashCode()"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Cost.perRoute(\"mine\", r -> Integer.getInteger(\"k\"))",
        "\"a\".isEmpty() ? Cost.perRoute(\"mine\", r -> 1) : Cost.perRoute(\"mine\", r -> 2)",
        "Cost.perRoute(\"mine\", \"a\".isEmpty() ? r -> 1 : r -> 2)"
      })
  void anInstanceNeverMatchesIfItsRuleCannotBeAccountedFor(String rule) {
    assertThat(after("var op = plain.with(" + rule + ");")).isNotEqualTo(after());
    assertThat(NOTES).singleElement().asString().contains("cost \"mine\" are never reused");
  }

  @Test
  void followsBothFunctionsOfAMove() {
    assertFollows(
        "2", "3", "var op = Move.of(\"mine\", (r, a, b) -> 0, (r, a, b) -> r.swap(a, ?));");
    assertFollows(
        "2", "3", "var op = Move.of(\"mine\", (r, a, b) -> ?, (r, a, b) -> r.swap(a, b));");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "var op = Mutation.of(\"mine\", (r, random) -> r.swap(1, (int) new"
            + " java.io.File(\"k\").length()));",
        "var op = Mutation.of(\"mine\", (r, random) -> r.swap(1, Integer.getInteger(\"k\")));",
        "var op = Mutation.of(\"mine\", (r, random) -> r.swap(1, new Random().nextInt(5)));",
        "var op = \"a\".isEmpty() ? Mutation.of(\"mine\", (r, x) -> r.swap(1, 2)) :"
            + " Mutation.of(\"mine\", (r, x) -> {});"
      })
  void neverMatchesWhatItCannotAccountFor(String cell) {
    assertThat(after(cell)).isNotEqualTo(after());
    assertThat(NOTES).singleElement().asString().contains("\"mine\" are never reused");
  }

  @Test
  void aLibrarysOperatorFollowsItsFiles() throws IOException {
    List<String> prints = new ArrayList<>();
    for (String name : List.of("a", "b", "a")) {
      OperatorLibrary library = OperatorLibrary.load(Samples.gate(folder, Path.of(name)));
      prints.add(CodeFingerprint.of(library.get("gate"), NOTES::add));
      OperatorJar home = OperatorJar.sourceOf(library.get("gate")).orElseThrow();
      Path jar = Files.copy(home.jar(), folder.resolve(prints.size() + ".jar"));
      assertThat(OperatorJar.load(jar).digest()).isEqualTo(home.digest());
    }
    assertThat(prints.get(0)).isNotEqualTo(prints.get(1)).isEqualTo(prints.get(2));
  }

  @Test
  void aLibraryThatCannotBeUsedSaysWhy() throws IOException {
    Path source = folder.resolve("Mine.java");
    Files.writeString(source, "public class Mine { int x = ; }");
    assertThatThrownBy(() -> OperatorLibrary.load(source))
        .hasMessageContainingAll("compile", "Mine.java:1");
    Files.writeString(source, "public class Mine {}");
    assertThatThrownBy(() -> OperatorLibrary.load(source))
        .hasMessageContaining("public static final");
  }

  @Test
  void anAlgorithmFollowsItsFunctionHelpersVariablesAndOperators() {
    String algorithm =
        "var op = Algorithm.of(\"a\", step -> step.mutate(step.best(), kicks() + %s, kick));";
    String kick = "var kick = Mutation.of(\"kick\", (routes, random) -> routes.swap(1, %s));";
    String helper = "int kicks() { return base + %s; }";
    for (int edited = 0; edited < 4; edited++) {
      String[] cells = {"int base = %s;", helper, kick, algorithm};
      for (int cell = 0; cell < cells.length; cell++) {
        cells[cell] = cells[cell].formatted(cell == edited ? "?" : "2");
      }
      assertFollows("2", "3", cells);
    }
    assertThat(after()).isEqualTo(after("op = op.using(Move.SWAP).withParameter(\"rare\", 1);"));
  }

  @Test
  void aLibrarysAlgorithmKeepsItsFingerprintWhenDeclaringMoreOrGainingAComment()
      throws IOException {
    String source =
        "import tourlab.operator.*; public class A { public static final Algorithm A ="
            + " Algorithm.of(\"a\", step -> System.nanoTime()); }";
    Path file = Files.writeString(folder.resolve("A.java"), source);
    take(OperatorLibrary.load(file).get("a"));
    String plain = last;

    Files.writeString(file, source + " // A comment.");
    take(((Algorithm) OperatorLibrary.load(file).get("a")).using(Move.SWAP));

    assertThat(last).isEqualTo(plain);
  }
}
