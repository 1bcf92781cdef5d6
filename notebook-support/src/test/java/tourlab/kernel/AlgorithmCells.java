package tourlab.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.Collectors;
import tourlab.cli.KernelSession;
import tourlab.cli.KernelSession.Reply;

/** The checks of an algorithm in a cell, which both kernels must pass. */
final class AlgorithmCells {
  private AlgorithmCells() {}

  static void callsKnowTheirLines(KernelSession kernel) throws IOException {
    kernel.run(
        """
        int kicks() { return 1; }
        Solution kick(Step step) { return step.select(); }

        // Kicks the best solution.
        Solution kick(Step step) {
          return step.mutate(step.best(), (int) kicks());
        }
        class Pasted {
          static void generation(Step step) {
            kick(step);
          }
        }\
        """);
    kernel.run("long kicks() { return 2; }");

    Reply lines =
        kernel.run(
            """
            %classpath .

            Engine.start(Instances.load("sample-8"), Config.paper().with(
                Algorithm.of("inline", step ->
                    Pasted.generation(step)))).stepCall().lines().stream().map(l -> l + ": " + l.text()).toList()\
            """);

    assertThat(lines.text())
        .contains(
            "line 3 of kick(Step): return step.mutate(step.best(), (int) kicks());",
            "line 3 of Pasted: kick(step);",
            "line 3 of inline: Pasted.generation(step))))");
  }

  static void anErrorQuotesItsLine(KernelSession kernel) throws IOException {
    kernel.run("Algorithm slipping = Algorithm.of(\"slipping\", step -> step.select());");
    Reply reply =
        kernel.run(
            """
            Algorithm slipping = Algorithm.of("slipping", step -> {
              step.population().get(999);
            });
            Engine.start(Instances.load("sample-8"), Config.paper().with(slipping)).stepCall()\
            """);

    assertThat(String.join("\n", reply.error()).strip())
        .startsWith(
            "The algorithm \"slipping\" failed in generation 1, at line 2 of slipping"
                + " (step.population().get(999);).")
        .doesNotContain("at tourlab.");
  }

  static void printedTextAppearsOnce(KernelSession kernel) throws IOException {
    Reply reply =
        kernel.run(
            """
            var talking = Engine.start(Instances.load("sample-8"), Config.paper().with(Algorithm.of("talking", step -> {
              System.out.println("első");
              step.select();
              System.err.println("second");
              step.select();
              step.select();
            })));
            for (int i = 0; i < 3; i++) talking.stepCall();
            talking.config().notes().size()\
            """);

    assertThat(
            reply.ofType("stream").stream()
                .map(message -> message.path("text").asText())
                .collect(Collectors.joining())
                .lines())
        .containsExactly("első", "second");
  }
}
