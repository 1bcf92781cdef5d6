package tourlab.cli;

import java.io.PrintWriter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import tourlab.engine.Config;
import tourlab.operator.Operator;
import tourlab.operator.Operators;
import tourlab.search.setting.Settings;
import tourlab.teach.help.PresetSource;

/** {@code tourlab operators}: prints the catalog of built-in operators, or those of a preset. */
@Command(
    name = "operators",
    description =
        "List the built-in operators and algorithms, by the names that settings and plans use.")
final class OperatorsCommand implements Runnable {
  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description = "List only this preset's operators, and its algorithm's parameters.")
  @Nullable String preset;

  @Spec CommandSpec command = CommandSpec.create();

  @Override
  public void run() {
    if (preset == null) {
      Operators.builtIn().forEach(this::print);
      PresetSource.NAMES.forEach(name -> Config.preset(name).algorithm().ifPresent(this::print));
      return;
    }
    Config config = Config.preset(preset);
    config.operators().forEach(this::print);
    config
        .settings()
        .forEach(
            (name, value) -> {
              if (Settings.isParameter(name)) {
                print("parameter", name, "The default is " + value + ".");
              }
            });
  }

  private void print(Operator operator) {
    print(
        operator.kind(),
        operator.name(),
        PresetSource.of(operator).map(PresetSource::summary).orElse(operator.description()));
  }

  private void print(String kind, String name, String description) {
    PrintWriter out = command.commandLine().getOut();
    out.println(String.format(Locale.ROOT, "%-13s %-19s %s", kind, name, description));
  }
}
