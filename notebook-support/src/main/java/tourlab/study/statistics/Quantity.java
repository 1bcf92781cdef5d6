package tourlab.study.statistics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import tourlab.problem.InputException;
import tourlab.problem.Internal;
import tourlab.study.result.Outcome;

/** What runs are compared by: their cost, another figure that each has, or a user's measure. */
@Internal
public record Quantity(String name, ToDoubleFunction<Outcome> reader) {
  public static final Quantity COST =
      new Quantity("cost", outcome -> outcome.feasible() ? outcome.cost() : Double.NaN);

  private static final List<Quantity> RECORDED =
      List.of(
          COST,
          new Quantity("seconds", Outcome::seconds),
          new Quantity("seconds_to_best", Outcome::secondsToBest),
          new Quantity("generations", outcome -> (double) outcome.generations()),
          new Quantity("work", outcome -> (double) outcome.work()));

  public static boolean isRecordedAnyway(String name) {
    return RECORDED.stream().anyMatch(quantity -> quantity.name.equalsIgnoreCase(name));
  }

  public static Quantity named(String name, List<String> measures) {
    List<Quantity> all = new ArrayList<>(RECORDED);
    measures.forEach(own -> all.add(new Quantity(own, outcome -> outcome.measured(own))));
    return all.stream()
        .filter(quantity -> quantity.name.equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "These runs have no measure \""
                        + name
                        + "\", but "
                        + all.stream().map(Quantity::name).toList()
                        + ". Add one to the study with measure(...)."));
  }

  public boolean isCost() {
    return name.equals(COST.name);
  }

  /** NaN if the run has none, as an infeasible one has no cost. */
  public double of(Outcome outcome) {
    return outcome.failed() ? Double.NaN : reader.applyAsDouble(outcome);
  }
}
