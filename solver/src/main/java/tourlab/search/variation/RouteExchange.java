package tourlab.search.variation;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tourlab.problem.Internal;
import tourlab.problem.Route;
import tourlab.problem.Solution;
import tourlab.search.routes.NeighbourLists;
import tourlab.search.routes.ProposedRoutes;
import tourlab.search.routes.WorkingRoute;
import tourlab.search.routes.WorkingRoutes;
import tourlab.search.ruin.BlinkInsertion;
import tourlab.search.ruin.RecreateOperator;
import tourlab.search.run.RankedPopulation;
import tourlab.search.run.RunContext;
import tourlab.search.setting.Setting;

/**
 * Copies a few adjacent routes from another individual, the donor, into the descendant. The
 * descendant's routes that served mostly the same customers are dissolved, and the customers that
 * are left over are inserted by {@link BlinkInsertion}.
 *
 * <p>The idea is that of the selective route exchange crossover (SREX) of Nagata and Kobayashi
 * (2010). Unlike SREX, it chooses the donor's routes greedily, and builds a single offspring. As a
 * mutation, it draws its own donor, and rejects an exchange that makes the solution much worse.
 */
@Internal
public final class RouteExchange implements MutationOperator {

  /**
   * If a spare vehicle can take a copied route, a route that loses less than this share of its
   * customers is not dissolved for it.
   */
  private static final double MIN_SHARE_TO_DISSOLVE = 0.3;

  /** The largest loss that an exchange may cause, in temperature units. */
  private static final double MAX_LOSS = 8;

  private static final int TRIES = 30;

  private final RunContext run;
  private final NeighbourLists neighbours;
  private final WorkingRoutes routes;
  private final ProposedRoutes proposal;
  private final RecreateOperator insertion;
  private @Nullable Solution donor;
  private List<Route> donorRoutes = List.of();
  private final int[] donorRouteOf;

  // The numbers of the donor's routes that are copied, and a flag for each of the donor's routes.
  private final int[] taken;
  private int takenCount;
  private boolean[] isTaken = new boolean[0];

  // The descendant's routes that lose customers to the copied routes, and how many customers each
  // route loses.
  private int[] affected = new int[0];
  private int affectedCount;
  private int[] lost = new int[0];

  // The customers at which the exchange cut the routes.
  private final int[] cutCustomers;
  private int cutCount;

  /** Creates the mutation. A population of one has no donor, so no setting then has an effect. */
  public static MutationOperator asMutation(RunContext run) {
    return run.settings.recordingIfPopulation(() -> new RouteExchange(run));
  }

  /** Creates the crossover, whose donor is the second parent, and which accepts any loss. */
  public static CrossoverOperator asCrossover(RunContext run) {
    RouteExchange exchange = new RouteExchange(run);
    return (first, second) -> {
      run.routes.assign(first);
      exchange.copyFrom(second, Double.POSITIVE_INFINITY);
    };
  }

  private RouteExchange(RunContext run) {
    cutCustomers = new int[run.graph.customers];
    this.run = run;
    neighbours = run.neighbours();
    taken = new int[run.settings.integer(Setting.EXCHANGED_ROUTES)];
    proposal = new ProposedRoutes(run.routes);
    insertion = BlinkInsertion.of(run);
    routes = run.routes;
    donorRouteOf = new int[run.graph.customers + 1];
  }

  /**
   * Tries to make one exchange with a random individual. If it succeeds, it records one of the
   * cuts, on which the following reheat concentrates.
   */
  @Override
  public void move() {
    RankedPopulation others = run.parentPool;
    if (others.size() < 2 || run.graph.customers == 0) {
      return;
    }
    Solution other = others.get(run.random.nextInt(others.size())).solution();
    copyFrom(other, MAX_LOSS * neighbours.temperatureUnit() * run.graph.costPerDistance);
  }

  private void copyFrom(Solution other, double allowance) {
    setDonor(other);
    for (int tried = 0; tried < TRIES; tried++) {
      run.deadline.check(run.graph.customers);
      proposal.clear();
      int first = run.randomCustomer();
      if (ruin(first)
          && insertion.recreateAndEvaluate(proposal, allowance)
          && run.fitnessFunction.price(
                  proposal.exactChange, proposal.excessBefore(), proposal.excessAfter)
              <= allowance) {
        proposal.commit();
        run.cutCustomer = cutCount > 0 ? cutCustomers[run.random.nextInt(cutCount)] : first;
        return;
      }
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private void setDonor(Solution solution) {
    if (solution != donor) {
      donor = solution;
      donorRoutes = solution.vehicles();
      // One more number stands for being left out, and is never taken.
      isTaken = new boolean[donorRoutes.size() + 1];
      Arrays.fill(donorRouteOf, donorRoutes.size());
      for (int number = 0; number < donorRoutes.size(); number++) {
        Route route = donorRoutes.get(number);
        for (int i = 0; i < route.size(); i++) {
          donorRouteOf[route.customer(i)] = number;
        }
      }
    }
  }

  /**
   * Copies the donor's route of the first customer, and a few adjacent routes, into the proposal.
   * Returns false if the descendant already has these routes, or has no vehicles for them.
   */
  private boolean ruin(int first) {
    if (lost.length < routes.count) {
      lost = new int[2 * routes.count];
      affected = new int[lost.length];
    }
    int wanted = 1 + run.random.nextInt(taken.length);
    for (int customer = first; customer != 0 && donorRouteOf[customer] < donorRoutes.size(); ) {
      take(donorRouteOf[customer]);
      customer = takenCount < wanted ? leftOverCustomer() : 0;
    }
    boolean ruined = takenCount > 0 && !alreadyPresent() && replaceRoutes();
    for (; takenCount > 0; takenCount--) {
      isTaken[taken[takenCount - 1]] = false;
    }
    for (; affectedCount > 0; affectedCount--) {
      lost[affected[affectedCount - 1]] = 0;
    }
    return ruined;
  }

  /**
   * Returns whether the exchange would only replace one route with a route of the same customers
   * that is no better. When the order matters to a constraint, a dearer route may still be better
   * than an infeasible route.
   */
  private boolean alreadyPresent() {
    WorkingRoute own = routes.routes[affected[0]];
    return takenCount == 1
        && affectedCount == 1
        && lost[own.number] == own.size
        && donorRoutes.get(taken[0]).size() == own.size
        && ((own.slack == null && run.graph.monotone) || own.squaredExcess == 0)
        && run.graph.rules.separable
        && donorRoutes.get(taken[0]).cost() >= own.cost - run.graph.noise;
  }

  private void take(int number) {
    taken[takenCount++] = number;
    isTaken[number] = true;
    Route route = donorRoutes.get(number);
    for (int i = 0; i < route.size(); i++) {
      int own = routes.routeOf[route.customer(i)];
      if (own >= 0 && lost[own]++ == 0) {
        affected[affectedCount++] = own;
      }
    }
  }

  /**
   * Returns a remaining customer of the route that is most nearly emptied, or 0 if the copied
   * routes leave no customer over.
   */
  private int leftOverCustomer() {
    WorkingRoute emptiest = null;
    double greatest = 0;
    for (int i = 0; i < affectedCount; i++) {
      double share = shareLost(affected[i]);
      if (share < 1 && share > greatest) {
        greatest = share;
        emptiest = routes.routes[affected[i]];
      }
    }
    if (emptiest == null) {
      return 0;
    }
    int index = run.random.nextInt(emptiest.size);
    while (isTaken[donorRouteOf[emptiest.stops[index + 1]]]) {
      index = (index + 1) % emptiest.size;
    }
    return emptiest.stops[index + 1];
  }

  private double shareLost(int number) {
    return (double) lost[number] / routes.routes[number].size;
  }

  /**
   * Dissolves the routes that lose the largest share of their customers, and gives their vehicles
   * the donor's routes. Returns false if there are too few vehicles.
   */
  private boolean replaceRoutes() {
    for (int i = 1; i < affectedCount; i++) {
      int number = affected[i];
      int j = i;
      for (; j > 0 && shareLost(affected[j - 1]) < shareLost(number); j--) {
        affected[j] = affected[j - 1];
      }
      affected[j] = number;
    }
    boolean spare =
        routes.spareCount() > 0
            && (affectedCount < takenCount
                || shareLost(affected[takenCount - 1]) < MIN_SHARE_TO_DISSOLVE);
    int dissolved = spare ? takenCount - 1 : takenCount;
    if (dissolved > affectedCount) {
      return false;
    }
    cutCount = 0;
    for (int i = 0; i < affectedCount; i++) {
      WorkingRoute copy = proposal.touch(affected[i]);
      for (int index = copy.size; index > 0; index--) {
        if (isTaken[donorRouteOf[copy.stops[index]]]) {
          proposal.remove(copy, index, index + 1);
          int moved = proposal.absent[--proposal.absentCount];
          if (i >= dissolved) {
            cutCustomers[cutCount++] = index > 1 ? copy.stops[index - 1] : moved;
          }
        }
      }
      if (i < dissolved) {
        proposal.remove(copy, 1, copy.size + 1);
      }
    }
    System.arraycopy(proposal.absent, 0, cutCustomers, cutCount, proposal.absentCount);
    cutCount += proposal.absentCount;
    for (int i = 0; i < takenCount; i++) {
      WorkingRoute copy = i < dissolved ? proposal.copies[i] : proposal.touch(routes.spare(0));
      Route route = donorRoutes.get(taken[i]);
      if (run.graph.rich) {
        proposal.setVehicle(copy, run.graph.fleet.types[route.vehicleTypeIndex()]);
      }
      for (int index = 0; index < route.size(); index++) {
        proposal.insert(copy, index, route.customer(index));
      }
    }
    return true;
  }
}
