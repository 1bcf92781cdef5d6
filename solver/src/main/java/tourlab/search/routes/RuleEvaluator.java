package tourlab.search.routes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tourlab.core.RuleSegment;
import tourlab.core.RuleSet;
import tourlab.core.Vehicle;
import tourlab.problem.Instance;
import tourlab.problem.Route;
import tourlab.problem.Rule;
import tourlab.search.routes.WorkingRoute.Position;

/**
 * The general evaluator, which adds an instance's rules to the built-in arithmetic. It prices sums
 * and users' summaries in constant time, by concatenating segments. Only for a function of a route
 * or of a solution does it build the routes that a change would give.
 */
final class RuleEvaluator extends RouteEvaluator {
  /** The evaluator of everything but the rules. */
  private final RouteEvaluator base;

  /** The factor on the base's costs. A rich evaluator weights the distance itself. */
  private final double baseWeight;

  private final RuleSet rules;
  private final Instance plain;
  private final RuleSegment joined;
  private final RouteBuilder builder;

  /** Whether routes must be built as lists, for a function of a route or of a solution. */
  private final boolean buildsRoutes;

  // The routes that the last edits, the last insertion and the last prefix would give.
  private final RuleValues edited;
  private final RuleValues inserted;
  private final RuleValues closed;

  // The insertion that has been evaluated last. Its cost and its excess are asked for in turn.
  private @Nullable WorkingRoute insertedInto;
  private int insertedVersion;
  private int insertedAfter;
  private int insertedCustomer;

  /** By route number, the routes that replace the present ones in the solution being priced. */
  private @Nullable Route[] replacements = new Route[0];

  private RuleEvaluator(RouteEvaluator base) {
    super(base.routes);
    this.base = base;
    rules = graph.rules;
    baseWeight = graph.rich ? 1 : rules.distanceWeight;
    plain = graph.instance.withoutRules();
    joined = new RuleSegment(graph.costModel);
    builder = new RouteBuilder(graph.customers + 1);
    buildsRoutes = rules.needsRoutes || !rules.separable;
    edited = new RuleValues(rules);
    inserted = new RuleValues(rules);
    closed = new RuleValues(rules);
  }

  /**
   * Hides this class from the verifier of the fast evaluator, so that a plain run never loads it.
   */
  static RouteEvaluator create(RouteEvaluator base) {
    return new RuleEvaluator(base);
  }

  private static RuleCache cache(WorkingRoute route) {
    return Objects.requireNonNull(route.ruleCache);
  }

  private static SegmentTable<RuleSegment> segments(WorkingRoute route) {
    return cache(route).segments;
  }

  private @Nullable Route list(Vehicle vehicle, int[] stops, int from, int to) {
    return buildsRoutes
        ? new Route(plain, stops, from, to, segment.route(vehicle, stops, from, to))
        : null;
  }

  /** Returns the rules' values for a route as it is, which may be a proposal's copy. */
  private RuleValues valuesOf(WorkingRoute route) {
    RuleCache cache = cache(route);
    if (!cache.evaluated) {
      int end = route.size + 1;
      cache.values.compute(
          route.size,
          joined.route(route.vehicle, route.stops, 1, end),
          list(route.vehicle, route.stops, 1, end));
      cache.evaluated = true;
    }
    return cache.values;
  }

  @Override
  void evaluate(WorkingRoute route, @Nullable Route known) {
    base.evaluate(route, known);
    if (routes.freezesEagerly) {
      // The immutable route keeps the values, so restoring it never calls a user's function.
      int end = route.size + 1;
      Route frozen =
          known != null
              ? known
              : new Route(
                  graph.instance,
                  route.stops,
                  1,
                  end,
                  segment.route(route.vehicle, route.stops, 1, end));
      copyValues(frozen, cache(route));
      if (known == null && route.size > 0 && rules.hasJoins()) {
        checkJoins(route, frozen);
      }
      route.frozen = frozen;
    }
    RuleValues values = valuesOf(route);
    route.cost = baseWeight * route.cost + values.cost;
    route.squaredExcess += values.squaredExcess;
  }

  private void copyValues(Route frozen, RuleCache cache) {
    List<Rule> all = graph.instance.rules();
    for (int rule = 0; rule < all.size(); rule++) {
      cache.values.byRule[rule] = frozen.value(all.get(rule).name());
    }
    cache.values.total(frozen.size(), frozen.withoutRules());
    cache.evaluated = true;
  }

  private void checkJoins(WorkingRoute route, Route frozen) {
    int middle = route.size / 2;
    joined.copyFrom(segments(route).head(middle)).append(segments(route).tail(middle + 1));
    edited.compute(route.size, joined, frozen.withoutRules());
    rules.checkJoins(frozen, edited.byRule, cache(route).values.byRule);
  }

  @Override
  void evaluate(ProposedRoutes proposal) {
    base.evaluate(proposal);
    proposal.exactChange *= baseWeight;
    for (int i = 0; i < proposal.touched; i++) {
      WorkingRoute copy = proposal.copies[i];
      proposal.exactChange += valuesOf(copy).cost - valuesOf(routes.routes[copy.number]).cost;
      proposal.excessAfter += valuesOf(copy).squaredExcess;
    }
    if (!rules.separable) {
      replaceWithCopies(proposal);
      proposal.exactChange += solutionCost() - routes.solutionCost();
    }
  }

  private RuleValues valuesAfter(RouteEdit edit) {
    if (rules.usesSegments) {
      edit.concatenate(joined, RuleEvaluator::segments);
    }
    if (buildsRoutes) {
      edit.writeTo(builder);
    }
    return edited.compute(
        edit.size(), joined, list(edit.route().vehicle, builder.customers, 0, builder.size));
  }

  @Override
  public double costChange(double distanceChange, boolean bothEdits) {
    double own = base.costChange(distanceChange, bothEdits);
    if (own == Double.POSITIVE_INFINITY) {
      return own;
    }
    clearReplacements();
    double change =
        baseWeight * own
            + ruleCostChange(routes.firstEdit)
            + (bothEdits ? ruleCostChange(routes.secondEdit) : 0);
    return rules.separable ? change : change + solutionCost() - routes.solutionCost();
  }

  private double ruleCostChange(RouteEdit edit) {
    WorkingRoute route = edit.route();
    if (route.isNobodys()) {
      return 0;
    } else if (rules.linearCost) {
      return rules.fixedCost * (Integer.signum(edit.size()) - Integer.signum(route.size));
    }
    double before = valuesOf(route).cost;
    RuleValues after = valuesAfter(edit);
    if (!rules.separable) {
      replacements[route.number] = after.route;
    }
    return after.cost - before;
  }

  @Override
  double squaredExcess(RouteEdit edit, double duration) {
    return base.squaredExcess(edit, duration)
        + (rules.hasConstraints && !edit.route().isNobodys() ? valuesAfter(edit).squaredExcess : 0);
  }

  @Override
  public double squaredExcess(WorkingRoute route) {
    return base.squaredExcess(route) + (rules.hasConstraints ? valuesOf(route).squaredExcess : 0);
  }

  @Override
  public boolean hasRoom(WorkingRoute route, int added, int removed) {
    return cache(route).hasRoom(added, removed) && base.hasRoom(route, added, removed);
  }

  @Override
  boolean hasRoom(WorkingRoute route, RouteBuilder stops) {
    return (!rules.monotone
            || !joined.route(route.vehicle, stops.customers, 0, stops.size).exceeds(1))
        && base.hasRoom(route, stops);
  }

  @SuppressWarnings("ReferenceEquality")
  private RuleValues valuesWith(WorkingRoute route, int afterIndex, int customer) {
    if (route != insertedInto
        || cache(route).version != insertedVersion
        || afterIndex != insertedAfter
        || customer != insertedCustomer) {
      insertedInto = null;
      if (rules.usesSegments) {
        SegmentTable<RuleSegment> table = segments(route);
        joined.copyFrom(table.head(afterIndex)).append(customer).append(table.tail(afterIndex + 1));
      }
      if (buildsRoutes) {
        builder.clear().add(route, 1, afterIndex + 1).add(customer).addTail(route, afterIndex + 1);
      }
      inserted.compute(
          route.size + 1, joined, list(route.vehicle, builder.customers, 0, builder.size));
      insertedInto = route;
      insertedVersion = cache(route).version;
      insertedAfter = afterIndex;
      insertedCustomer = customer;
    }
    return inserted;
  }

  @Override
  public double addedCost(WorkingRoute route, int afterIndex, int customer) {
    double driving = baseWeight * base.addedCost(route, afterIndex, customer);
    return rules.linearCost
        ? driving + (route.size == 0 ? rules.fixedCost : 0)
        : driving + valuesWith(route, afterIndex, customer).cost - valuesOf(route).cost;
  }

  @Override
  public double coarseCost(WorkingRoute route, long position, int customer) {
    return toCoarse(addedCost(route, Position.afterIndex(position), customer));
  }

  @Override
  public double leastAddedExcess(WorkingRoute route, int customer) {
    return graph.rich
        ? base.leastAddedExcess(route, customer) - valuesOf(route).squaredExcess
        : super.leastAddedExcess(route, customer);
  }

  @Override
  public double addedExcess(WorkingRoute route, int afterIndex, int customer) {
    double builtIn = base.addedExcess(route, afterIndex, customer);
    return rules.hasConstraints
        ? builtIn
            + (valuesWith(route, afterIndex, customer).squaredExcess
                - valuesOf(route).squaredExcess)
        : builtIn;
  }

  @Override
  public double solutionCost(
      ProposedRoutes proposal, WorkingRoute route, int afterIndex, int customer) {
    if (rules.separable) {
      return 0;
    }
    replaceWithCopies(proposal);
    replacements[route.number] = valuesWith(route, afterIndex, customer).route;
    return solutionCost();
  }

  private void clearReplacements() {
    if (replacements.length < routes.count) {
      replacements = new Route[2 * routes.count];
    } else if (!rules.separable) {
      Arrays.fill(replacements, null);
    }
  }

  private void replaceWithCopies(ProposedRoutes proposal) {
    clearReplacements();
    for (int i = 0; i < proposal.touched; i++) {
      replacements[proposal.copies[i].number] = valuesOf(proposal.copies[i]).route;
    }
  }

  /** Returns the costs of the whole solution that the {@link #replacements} give. */
  private double solutionCost() {
    List<Route> used = new ArrayList<>(routes.count);
    for (int number = 0; number < routes.count; number++) {
      Route route = replacements[number];
      route = route != null ? route : Objects.requireNonNull(valuesOf(routes.routes[number]).route);
      if (!route.isEmpty()) {
        used.add(route);
      }
    }
    return used.isEmpty() ? 0 : rules.cost(rules.evaluateSolution(used));
  }

  private void evaluateOnReturn(RoutePrefix prefix) {
    if (!prefix.evaluated) {
      if (rules.usesSegments) {
        joined.copyFrom(Objects.requireNonNull(prefix.ruleSegment)).append(prefix.vehicle.end);
      }
      closed.compute(
          prefix.size,
          joined,
          rules.needsRoutes ? list(prefix.vehicle, prefix.customers, 0, prefix.size) : null);
      prefix.ruleCost = closed.cost;
      prefix.ruleExcess = closed.squaredExcess;
      prefix.evaluated = true;
    }
  }

  @Override
  double cost(RoutePrefix prefix, double length) {
    evaluateOnReturn(prefix);
    return baseWeight * base.cost(prefix, length) + prefix.ruleCost;
  }

  @Override
  double squaredExcess(RoutePrefix prefix) {
    evaluateOnReturn(prefix);
    return base.squaredExcess(prefix) + prefix.ruleExcess;
  }
}
