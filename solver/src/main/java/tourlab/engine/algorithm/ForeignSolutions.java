package tourlab.engine.algorithm;

import static tourlab.core.Arguments.checkNotNull;

import java.util.List;
import tourlab.core.VisitCheck;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Solution;

/** Checks the solutions that an algorithm's function did not get from its calls. */
final class ForeignSolutions {
  private ForeignSolutions() {}

  static void check(Solution solution, Instance instance) {
    if (!checkNotNull(solution, "solution").instance().equals(instance)) {
      throw new InputException("The solution belongs to another instance than the run does.");
    }
    List<String> faults =
        VisitCheck.faults(instance.customers(), instance::optional, solution.vehicles());
    if (!faults.isEmpty()) {
      throw new InputException(String.join(" ", faults));
    }
  }
}
