package tourlab.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tourlab.core.SourceCode;

/** Tests the lines that are found for a stack frame, in a JShell that runs in this process. */
class SnippetSourcesTest {
  private static JShell shell;
  private static SnippetSources sources;

  @BeforeAll
  static void start() {
    shell = JShell.builder().executionEngine("local").build();
    sources = new SnippetSources(shell);
    run(
        """
        import java.util.function.*;
        String here() {
          var caller = new Throwable().getStackTrace()[1];
          // JShell would remove its own class names from the value.
          return caller.getClassName().replace('$', '!') + " " + caller.getLineNumber();
        }
        """);
  }

  @AfterAll
  static void stop() {
    shell.close();
  }

  /** Splits a cell into snippets as the kernels do, and returns the value of the last. */
  private static String run(String cell) {
    String value = "";
    for (String rest = cell; !rest.isBlank(); ) {
      CompletionInfo next = shell.sourceCodeAnalysis().analyzeCompletion(rest);
      SnippetEvent event = shell.eval(next.source()).get(0);
      assertThat(event.status()).as(next.source()).isEqualTo(Snippet.Status.VALID);
      assertThat(event.exception()).as(next.source()).isNull();
      value = Objects.toString(event.value(), "");
      rest = next.remaining();
    }
    return value;
  }

  /** Runs a cell whose value comes from {@code here()}, and returns the line of that call. */
  private static String lineOf(String cell) {
    return lineAt(run(cell));
  }

  private static String lineAt(String here) {
    String[] frame = here.replace("\"", "").replace('!', '$').split(" ", -1);
    SourceCode.Listing listing = sources.find(frame[0], null).orElseThrow();
    int number = listing.numbers().getOrDefault(Integer.valueOf(frame[1]), 0);
    return listing.title() + ":" + number + ":" + listing.lines().get(number - 1).strip();
  }

  @Test
  void aDeclarationKeepsItsOwnCommentsButNotThoseOfThePreviousStatement() {
    assertThat(
            lineOf(
                """
                int before = 1; // about before

                // About the lambda.
                /* More,
                   on two lines. */
                final Supplier<String> declared =

                    () -> {
                      return here(); // found
                    };
                declared.get()\
                """))
        .isEqualTo("declared:7:return here(); // found");
  }

  @Test
  void aLambdaIsFoundWithinAnExpressionOrAStatement() {
    assertThat(lineOf("java.util.Optional.of(1)\n.map(one ->\n here())\n.get()"))
        .isEqualTo("a cell:3:here())");
    assertThat(
            lineOf(
                """
                String found;
                for (int i = 0; i < 1; i++) {
                  Supplier<String> inner = () ->
                      here();
                  found = inner.get();
                }
                found\
                """))
        .isEqualTo("a cell:3:here();");
  }

  @Test
  void aClassIsFoundWithItsNestedAndAnonymousClasses() {
    assertThat(
            lineOf(
                """
                /** A preset. */
                final class Pasted {
                  static class Nested {
                    static String call() { return here(); }
                  }
                }
                Pasted.Nested.call()\
                """))
        .isEqualTo("Pasted:4:static String call() { return here(); }");
    assertThat(
            lineOf(
                "var object =\n"
                    + " new Object() {\n"
                    + " String call() {\n"
                    + " return here(); } };\n"
                    + "object.call()"))
        .isEqualTo("object:4:return here(); } };");
  }

  @Test
  void overloadsThatAreCompiledTogetherShareOneListing() {
    run(
        """
        int used() { return 1; }
        String twin(int a) { used();
          return here() + "";
        }
        String twin(char a) { used();

          return here();
        }
        """);
    assertThat(lineOf("twin('a')")).isEqualTo("twin(char):3:return here();");

    run("long used() { return 2; }");

    assertThat(lineOf("twin(1)")).isEqualTo("twin(int):2:return here() + \"\";");
    assertThat(lineOf("twin('a')")).isEqualTo("twin(int):6:return here();");
  }

  @Test
  void codeThatWasRedefinedOrCompiledAgainKeepsItsOwnLines() {
    run(
        """
        int size() { return 1; }
        String user() {
          size();
          return here();
        }
        Supplier<String> redefined = () -> here();
        """);
    String old = run("redefined.get()");
    run(
        """
        import java.time.*;
        long size() { return 2; }
        Supplier<String> redefined = () ->
            here().strip();
        """);

    assertThat(lineOf("user()")).isEqualTo("user():3:return here();");
    assertThat(lineOf("redefined.get()")).isEqualTo("redefined:2:here().strip();");
    assertThat(lineAt(old)).isEqualTo("redefined:1:Supplier<String> redefined = () -> here();");
  }
}
