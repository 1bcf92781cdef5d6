package tourlab.io;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tourlab.core.NumberText;
import tourlab.io.solution.RuleOutput;
import tourlab.io.solution.SolutionFile;
import tourlab.problem.CostPart;
import tourlab.problem.Solution;

/**
 * The result of checking a solution file against its instance.
 *
 * @param cost the recomputed cost of the file's routes; empty if the routes name a customer that or
 *     a vehicle that does not exist, or use a leg with no road. If the fewest vehicles come first,
 *     the cost leaves out their weight, and the summary gives their number.
 * @param faults a sentence for each violated constraint, and for each wrong statement in the file
 * @param costParts the parts of the cost; empty if there is no cost, or if it is just the distance
 * @param notes a sentence for anything that is unusual but no fault, such as a cost in another unit
 * @param summary for a rich instance, lines that say which vehicles drive and who is left out
 */
public record SolutionCheck(
    OptionalDouble cost,
    List<String> faults,
    List<CostPart> costParts,
    List<String> notes,
    List<String> summary) {
  public SolutionCheck {
    faults = List.copyOf(faults);
    costParts = List.copyOf(costParts);
    notes = List.copyOf(notes);
    summary = List.copyOf(summary);
  }

  /** Creates the result for an instance that is not rich. */
  public SolutionCheck(OptionalDouble cost, List<String> faults, List<CostPart> costParts) {
    this(cost, faults, costParts, List.of(), List.of());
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

  static SolutionCheck of(SolutionFile file) {
    SolutionFile.Findings found = file.check();
    Solution solution = found.solution().orElse(null);
    if (solution == null) {
      return new SolutionCheck(OptionalDouble.empty(), found.faults());
    }
    List<CostPart> parts = RuleOutput.statedParts(solution);
    boolean justDistance =
        !solution.instance().hasOtherCosts()
            || (solution.instance().isRich()
                && parts.equals(List.of(new CostPart("distance", solution.distance(), 1))));
    return new SolutionCheck(
        OptionalDouble.of(RuleOutput.statedCost(solution)),
        found.faults(),
        justDistance ? List.of() : parts,
        found.notes(),
        found.summary());
  }

  @Override
  public String toString() {
    String parts = costParts.isEmpty() ? "" : ": " + costBreakdown();
    String start =
        cost.isPresent() ? "Cost " + NumberText.cost(cost.getAsDouble()) + parts + ". " : "";
    return start
        + (right() ? "The solution is feasible." : String.join(" ", faults))
        + Stream.concat(summary.stream(), notes.stream().map(note -> "Note: " + note))
            .map(line -> "\n" + line)
            .collect(Collectors.joining());
  }
}
