package tourlab.io.solution;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import tourlab.core.FacadeAccess;
import tourlab.problem.Constraint;
import tourlab.problem.Cost;
import tourlab.problem.CostPart;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.Route;
import tourlab.problem.Rule;
import tourlab.problem.Solution;

/** What the files of a solution share when they report an instance's rules. */
@Internal
public final class RuleOutput {
  /** The part of the cost that puts the fewest vehicles first. */
  public static final String VEHICLES_USED = "vehicles used";

  private RuleOutput() {}

  /** Adds the parts of the cost to a JSON object, unless the cost is just the distance. */
  public static void addCostParts(ObjectNode json, Solution solution) {
    if (solution.instance().hasOtherCosts()) {
      json.put("cost", solution.cost());
      for (CostPart part : solution.costParts()) {
        json.withArrayProperty("costParts")
            .addObject()
            .put("name", part.name())
            .put("value", part.value())
            .put("weight", part.weight());
      }
    }
  }

  /**
   * Returns the cost that a CVRPLIB file states. It leaves out the weight that puts the fewest
   * vehicles first, since that objective is reported as the number of vehicles and the other costs.
   */
  public static double statedCost(Solution solution) {
    return solution.instance().fewestVehicles()
        ? statedParts(solution).stream().mapToDouble(CostPart::cost).sum()
        : solution.cost();
  }

  /** Returns the parts that add up to the {@link #statedCost(Solution)}. */
  public static List<CostPart> statedParts(Solution solution) {
    boolean counted = solution.instance().fewestVehicles();
    return solution.costParts().stream()
        .filter(part -> !(counted && part.name().equals(VEHICLES_USED)))
        .toList();
  }

  static double statedCost(Instance instance, Route route) {
    return route.cost() - FacadeAccess.delegateOf(instance).vehicleWeight();
  }

  /** Returns the rules that have a value for each route, which a cost of the solution has not. */
  public static List<Rule> ofRoutes(Solution solution) {
    return solution.instance().rules().stream().filter(rule -> !isOfSolution(rule)).toList();
  }

  static boolean isOfSolution(Rule rule) {
    return rule instanceof Cost cost && cost.ofWholeSolution();
  }

  /** Returns whether a rule sums an amount of each customer that is more than a count of stops. */
  static boolean isLoad(Rule rule) {
    return rule instanceof Constraint sum
        && sum.amounts().stream().skip(1).anyMatch(amount -> amount != 1);
  }

  static Set<String> caseless(Collection<String> names) {
    Set<String> set = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    set.addAll(names);
    return set;
  }

  /** Takes a name, with a number as in {@code load (2)} if the name is taken already. */
  static String freeName(String wanted, Set<String> taken) {
    String name = wanted;
    for (int copy = 2; !taken.add(name.strip()); copy++) {
      name = wanted + " (" + copy + ")";
    }
    return name;
  }

  static Map<String, Rule> byFreeName(List<Rule> rules, Set<String> taken) {
    Map<String, Rule> byName = new LinkedHashMap<>();
    rules.forEach(rule -> byName.put(freeName(rule.name(), taken), rule));
    return byName;
  }
}
