package tourlab.operator;

import java.util.function.Function;
import tourlab.search.ruin.AcceptanceCriterion;
import tourlab.search.ruin.CoolingSchedule;
import tourlab.search.run.RunContext;

/**
 * The acceptance criterion of ruin and recreate, which decides whether the recreated routes replace
 * the current routes.
 *
 * <p>When feasibility comes first, the criterion is asked only if the violation stays the same. A
 * smaller violation is always accepted, and a larger one never is. The exceptions are the overload
 * penalty and the penalty for a leg with no road, which count as part of the increase in cost.
 */
public final class Acceptance extends Operator {
  /**
   * Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) accepts an increase L in cost with
   * probability exp(−L / T), where T is the temperature.
   */
  public static final Acceptance ANNEALING =
      new Acceptance(
          "annealing",
          "Simulated annealing: accepts a loss L with probability exp(−L / T) at temperature T.",
          CoolingSchedule::annealing);

  /**
   * Threshold accepting (Dueck and Scheuer, 1990) accepts any increase in cost up to the
   * temperature.
   */
  public static final Acceptance THRESHOLD =
      new Acceptance(
          "threshold",
          "Threshold accepting: accepts any loss up to the temperature.",
          CoolingSchedule::threshold);

  /**
   * Record-to-record travel (Dueck, 1993) accepts any improvement, and any routes whose cost is
   * within the temperature of the best solution's cost.
   */
  public static final Acceptance RECORD_TO_RECORD =
      new Acceptance(
          "record-to-record",
          "Record-to-record travel: accepts a cost within the temperature of the best cost.",
          CoolingSchedule::recordToRecord);

  public static final Acceptance NO_WORSE =
      new Acceptance(
          "no-worse",
          "Hill climbing: accepts only routes that are no worse than the current ones.",
          run -> () -> 0);

  private Acceptance(
      String name, String description, Function<RunContext, AcceptanceCriterion> factory) {
    super(name, description, (run, counters) -> factory.apply(run));
  }

  private Acceptance(String name, Function<Context, AcceptanceCriterion> factory, Object... code) {
    super(name, factory, code);
  }

  /**
   * Returns whether to accept a candidate, given its cost and the cost of the current routes. A
   * cost includes the {@link Penalty} for violations if one is in use.
   */
  @FunctionalInterface
  public interface Test {
    boolean accepts(double current, double candidate, Context context);
  }

  /**
   * Creates your own acceptance criterion. It is not called for a proposal that changes nothing.
   */
  public static Acceptance of(String name, Test test) {
    return new Acceptance(
        name,
        context ->
            new AcceptanceCriterion() {
              @Override
              public double allowance() {
                return Double.POSITIVE_INFINITY;
              }

              @Override
              public boolean accepts(double loss) {
                RunContext run = context.run;
                double current = run.fitnessFunction.score(run.routes.cost(), run.routes.excess());
                return context.guard.ask(() -> test.accepts(current, current + loss, context));
              }
            },
        test);
  }

  @Override
  public String kind() {
    return "acceptance";
  }
}
