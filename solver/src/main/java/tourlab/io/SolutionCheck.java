package tourlab.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import tourlab.core.NumberText;
import tourlab.core.Suggestion;
import tourlab.io.solution.SolutionFile;
import tourlab.problem.CostPart;
import tourlab.problem.Distances;
import tourlab.problem.Instance;
import tourlab.problem.Metric;
import tourlab.problem.Rounding;
import tourlab.problem.Solution;

/**
 * The result of checking a solution file against its instance.
 *
 * @param cost the recomputed cost of the file's routes; empty if the routes name a customer that
 *     does not exist, or use a leg with no road
 * @param faults a sentence for each violated constraint, and for each wrong statement in the file
 * @param costParts the parts of the cost; empty if there is no cost, or if it is just the distance
 */
public record SolutionCheck(OptionalDouble cost, List<String> faults, List<CostPart> costParts) {
  public SolutionCheck {
    faults = List.copyOf(faults);
    costParts = List.copyOf(costParts);
  }

  /** Creates the result for an instance whose cost is the distance. */
  public SolutionCheck(OptionalDouble cost, List<String> faults) {
    this(cost, faults, List.of());
  }

  /** Returns the {@link #costParts()} as text, such as {@code distance 784 + vehicles 500}. */
  public String costBreakdown() {
    return costParts.stream().map(CostPart::toString).collect(Collectors.joining(" + "));
  }

  /** Returns whether the solution is feasible and has the cost that the file states. */
  public boolean right() {
    return faults.isEmpty();
  }

  static SolutionCheck of(Instance instance, SolutionFile file) {
    List<String> faults = new ArrayList<>(file.faults());
    if (!file.allKnown()) {
      return new SolutionCheck(OptionalDouble.empty(), faults);
    }
    Solution solution = new Solution(instance, file.routes());
    faults.addAll(solution.routeFaults(file.labels().route(), file.labels().customer()));
    if (solution.vehicles().stream().anyMatch(route -> !route.missingRoads().isEmpty())) {
      return new SolutionCheck(OptionalDouble.empty(), faults);
    }
    costFault(instance, file).ifPresent(faults::add);
    return new SolutionCheck(
        OptionalDouble.of(solution.cost()),
        faults,
        instance.hasOtherCosts() ? solution.costParts() : List.of());
  }

  static Optional<String> costFault(Instance instance, SolutionFile file) {
    Solution solution = new Solution(instance, file.routes());
    double cost = solution.cost();
    if (file.agreesWith(cost)) {
      return Optional.empty();
    }
    String fault =
        "The file states cost "
            + NumberText.plain(file.statedCost().orElseThrow().doubleValue())
            + ", but the routes cost "
            + NumberText.cost(cost)
            + ".";
    if (instance.hasOtherCosts() && file.agreesWith(solution.distance())) {
      return Optional.of(
          fault
              + " The stated cost is the distance alone, and the cost here is "
              + solution.costBreakdown()
              + ".");
    }
    Distances distances = instance.distances();
    if (distances.metric() == Metric.MATRIX) {
      return Optional.of(fault);
    }
    for (Rounding other : Rounding.values()) {
      Instance otherwise =
          Instance.of("", distances.withRounding(other), new double[distances.nodes()], 1);
      double distance = new Solution(otherwise, file.routes()).distance();
      double otherCosts = cost - instance.distanceWeight() * solution.distance();
      if (file.agreesWith(instance.distanceWeight() * distance + otherCosts)) {
        String kind =
            switch (other) {
              case ROUND -> "rounded distances";
              case EXACT -> "unrounded distances";
              case DIMACS -> "distances cut to one decimal";
            };
        return Optional.of(
            fault + " It is right for " + kind + ": use " + Suggestion.rounding(other) + ".");
      }
    }
    return Optional.of(fault);
  }

  @Override
  public String toString() {
    String parts = costParts.isEmpty() ? "" : ": " + costBreakdown();
    String start =
        cost.isPresent() ? "Cost " + NumberText.cost(cost.getAsDouble()) + parts + ". " : "";
    return start + (right() ? "The solution is feasible." : String.join(" ", faults));
  }
}
