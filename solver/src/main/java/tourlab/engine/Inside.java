package tourlab.engine;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tourlab.core.FacadeAccess;
import tourlab.core.Fleet;
import tourlab.core.NumberText;
import tourlab.problem.Route;
import tourlab.problem.Solution;

/**
 * The moves that a pass of local search has evaluated so far, in order, with a verdict on each. A
 * {@code Move} lists candidates, and ruin and recreate lists proposals. A search made with {@code
 * LocalSearch.of} chooses its own moves, and lists neither.
 *
 * @param generation the generation that the pass belongs to
 * @param operator the name of the local search; empty if the generation has had no pass
 * @param round the round of local search that the pass belongs to, from 1
 * @param tried the number of moves that the pass has evaluated; the lists hold only the most recent
 * @param candidates the evaluated moves; empty for ruin and recreate
 * @param proposals the iterations of ruin and recreate; empty for any other local search
 */
public record Inside(
    long generation,
    String operator,
    int round,
    long tried,
    List<Candidate> candidates,
    List<Proposal> proposals) {
  /** Makes immutable copies of the lists. */
  public Inside {
    candidates = List.copyOf(candidates);
    proposals = List.copyOf(proposals);
  }

  /** Says whether a candidate or a proposal was applied, or why it was not. */
  public enum Verdict {
    /** The move was made, or the proposal was accepted. */
    APPLIED,
    /** The move would not lower the cost. */
    NO_GAIN,
    /**
     * A route would exceed its capacity, or exceed it further. A candidate gets this verdict only
     * if it would lower the cost.
     */
    OVERLOAD,
    /**
     * A route would exceed its limit on length or time, exceed it further, or use a leg with no
     * road.
     */
    TOO_LONG,
    /** A route would miss a time window, or become later still. */
    LATE,
    /** The move is not defined for this pair, as when both tails of 2-opt* are in one route. */
    IMPOSSIBLE,
    /** A constraint that {@code rule()} names, or else the acceptance criterion rejected it. */
    REFUSED,
    /**
     * The recreation was abandoned, because it would cost too much or a customer fitted nowhere.
     */
    GIVEN_UP,
    /** The recreation put every customer back where it was. */
    UNCHANGED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /**
   * A move that was evaluated for a customer and a target. The target is a near customer, or 0 for
   * the depot.
   *
   * @param customer the customer whose moves were being evaluated
   * @param target the node that the move would join the customer to
   * @param change the change in cost; empty if the move is impossible
   * @param verdict whether the move was applied, or why it was not
   * @param before the routes on which the move was evaluated
   * @param after the routes that the move gives; empty if the move is impossible, or if it is your
   *     own move and was never made
   * @param penalty the change in the penalty for violations; 0 if the search has no penalty, or if
   *     {@code after} is empty
   */
  public record Candidate(
      int customer,
      int target,
      OptionalDouble change,
      Verdict verdict,
      Solution before,
      Optional<Solution> after,
      double penalty) {
    /** Creates a candidate whose penalty is 0. */
    public Candidate(
        int customer,
        int target,
        OptionalDouble change,
        Verdict verdict,
        Solution before,
        Optional<Solution> after) {
      this(customer, target, change, verdict, before, after, 0);
    }

    /**
     * Returns the constraint that refused the move, if one did: your own, "allowed customers" or
     * "backhauls last".
     */
    public Optional<String> rule() {
      return after
          .filter(made -> verdict == Verdict.REFUSED)
          .flatMap(made -> ruleBrokenFurther(before, made));
    }

    @Override
    public String toString() {
      return customer + " with " + target + ": " + describe(verdict, rule());
    }
  }

  /**
   * One iteration of ruin and recreate: a ruin, a recreation, and the decision on the result. The
   * routes are listed as in {@link Solution#vehicles()}.
   *
   * @param ruin the name of the operator that removed customers
   * @param recreate the name of the operator that inserted them again
   * @param before the routes before the ruin
   * @param removed the removed customers, in the order of their removal
   * @param ruined the routes without the removed customers
   * @param recreated the routes after the recreation, which are incomplete if it was abandoned
   * @param loss the increase in cost and penalties, up to the point where the recreation ended
   * @param allowance the largest loss that the acceptance criterion would accept; infinite for a
   *     criterion of your own
   * @param temperature the acceptance criterion's temperature T, if it has one
   * @param draw the random number of simulated annealing; a loss L is accepted if the draw is at
   *     most exp(−L / T)
   * @param verdict whether the proposal was accepted, or why it was not
   */
  public record Proposal(
      String ruin,
      String recreate,
      Solution before,
      List<Integer> removed,
      List<List<Integer>> ruined,
      List<List<Integer>> recreated,
      double loss,
      double allowance,
      OptionalDouble temperature,
      OptionalDouble draw,
      Verdict verdict) {
    /** Makes immutable copies of the lists. */
    public Proposal {
      removed = List.copyOf(removed);
      ruined = List.copyOf(ruined);
      recreated = List.copyOf(recreated);
    }

    /**
     * Returns the customers that the recreation did not put back, because it was abandoned or they
     * are optional.
     */
    public List<Integer> leftOut() {
      Set<Integer> placed = recreated.stream().flatMap(List::stream).collect(Collectors.toSet());
      return Stream.concat(removed.stream(), before.routes().stream().flatMap(List::stream))
          .distinct()
          .filter(customer -> !placed.contains(customer))
          .toList();
    }

    /**
     * Returns the constraint that refused the proposal, if one did. See {@link Candidate#rule()}.
     */
    public Optional<String> rule() {
      if (verdict != Verdict.REFUSED
          || (before.instance().rules().isEmpty() && !before.instance().isRich())) {
        return Optional.empty();
      }
      return ruleBrokenFurther(before, new Solution(before.instance(), recreated));
    }

    @Override
    public String toString() {
      return ruin
          + " took out "
          + removed
          + ", then "
          + recreate
          + ": "
          + describe(verdict, rule());
    }
  }

  /** Returns the first constraint whose excess a change raises, if it raises the violation. */
  static Optional<String> ruleBrokenFurther(Solution before, Solution after) {
    if (after.fitness().violation() <= before.fitness().violation()) {
      return Optional.empty();
    }
    return after.brokenRules().stream()
        .filter(rule -> squaredExcess(after, rule) > squaredExcess(before, rule))
        .findFirst()
        .or(
            () ->
                Optional.of("allowed customers")
                    .filter(name -> forbidden(after) > forbidden(before)))
        .or(
            () ->
                Optional.of("backhauls last")
                    .filter(name -> misordered(after) > misordered(before)));
  }

  private static long forbidden(Solution solution) {
    return solution.usedRoutes().stream()
        .mapToLong(
            route -> route.stream().filter(stop -> !route.vehicleType().mayServe(stop)).count())
        .sum();
  }

  private static long misordered(Solution solution) {
    Fleet fleet = FacadeAccess.delegateOf(solution.instance()).fleet();
    long count = 0;
    for (Route route : solution.usedRoutes()) {
      int previous = fleet.types[route.vehicleTypeIndex()].start;
      for (int customer : route) {
        count += fleet.breaksOrder(previous, customer) ? 1 : 0;
        previous = customer;
      }
    }
    return count;
  }

  private static double squaredExcess(Solution solution, String rule) {
    return solution.vehicles().stream()
        .mapToDouble(route -> Math.min(route.excess(rule), 1e100))
        .map(excess -> excess * excess)
        .sum();
  }

  private static String describe(Verdict verdict, Optional<String> rule) {
    return verdict + rule.map(name -> " by \"" + name + "\"").orElse("");
  }

  /** Returns the verdict on each listed candidate or proposal, in order. */
  public List<Verdict> verdicts() {
    return proposals.isEmpty()
        ? candidates.stream().map(Candidate::verdict).toList()
        : proposals.stream().map(Proposal::verdict).toList();
  }

  @Override
  public String toString() {
    if (operator.isEmpty()) {
      return generation == 0
          ? "No pass has begun"
          : "Generation " + generation + " has no pass yet";
    }
    List<Verdict> verdicts = verdicts();
    List<Optional<String>> rules =
        proposals.isEmpty()
            ? candidates.stream().map(Candidate::rule).toList()
            : proposals.stream().map(Proposal::rule).toList();
    Map<String, Integer> byVerdict = new LinkedHashMap<>();
    IntStream.range(0, verdicts.size())
        .boxed()
        .sorted(Comparator.comparing(verdicts::get))
        .forEach(i -> byVerdict.merge(describe(verdicts.get(i), rules.get(i)), 1, Integer::sum));
    String counts =
        byVerdict.entrySet().stream()
            .map(entry -> entry.getValue() + " " + entry.getKey())
            .collect(Collectors.joining(", "));
    return operator
        + " priced "
        + NumberText.count(tried, proposals.isEmpty() ? "candidate" : "proposal")
        + (verdicts.isEmpty()
            ? ""
            : verdicts.size() < tried ? "; of the last " + verdicts.size() : "")
        + (verdicts.isEmpty() ? "" : ": " + counts);
  }
}
