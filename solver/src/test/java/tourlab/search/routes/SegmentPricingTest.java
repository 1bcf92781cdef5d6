package tourlab.search.routes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import tourlab.operator.Examples;
import tourlab.problem.Instance;
import tourlab.problem.Route;
import tourlab.problem.Solution;
import tourlab.problem.Visit;

/**
 * Checks evaluation by segment concatenation against a simulation that drives the route stop by
 * stop.
 */
class SegmentPricingTest {
  /** The time warp and the total time of a simulated route. */
  private record Drive(double warp, double time) {}

  private static Drive drive(Instance instance, List<Integer> route, double start) {
    double now = start;
    double warp = 0;
    int at = 0;
    for (int node : Stream.concat(route.stream(), Stream.of(0)).toList()) {
      now = Math.max(now + instance.travelTime(at, node), instance.window(node).opens());
      warp += Math.max(0, now - instance.window(node).closes());
      now = Math.min(now, instance.window(node).closes()) + instance.serviceTime(node);
      at = node;
    }
    return new Drive(warp, now + warp - start);
  }

  /**
   * Returns the drive from the latest start that adds no time warp. Leaving later never takes
   * longer, so that start is the best.
   */
  private static Drive bestDrive(Instance instance, List<Integer> route) {
    double early = instance.window(0).opens();
    double late = Math.min(2_000, instance.window(0).closes());
    double least = drive(instance, route, early).warp();
    for (int step = 0; step < 50; step++) {
      double middle = (early + late) / 2;
      if (drive(instance, route, middle).warp() <= least + 1e-10) {
        early = middle;
      } else {
        late = middle;
      }
    }
    return new Drive(least, drive(instance, route, early).time());
  }

  private static double simulatedExcess(Instance instance, List<Integer> route) {
    Drive drive = bestDrive(instance, route);
    double length = 0;
    int at = 0;
    for (int node : Stream.concat(route.stream(), Stream.of(0)).toList()) {
      boolean byDistance = instance.speed().isEmpty() && !instance.onClock();
      length += instance.distance(at, node) + (byDistance ? instance.serviceTime(node) : 0);
      at = node;
    }
    return DoubleStream.of(
            route.stream().mapToDouble(instance::demand).sum() - instance.capacity(),
            length - instance.routeLimit(),
            drive.warp(),
            drive.time() - instance.timeLimit())
        .map(over -> Math.pow(Math.max(0, over), 2))
        .sum();
  }

  /** Returns solutions with long and short routes, on instances that have a road for every leg. */
  private static List<WorkingRoutes> examples() {
    return IntStream.range(0, 70)
        .filter(seed -> seed % 6 != 5)
        .mapToObj(
            seed -> {
              Instance instance = Examples.timed(24, seed).withFreeFleet();
              List<List<Integer>> routes =
                  Examples.scrambled(instance, new Random(seed)).routes().stream()
                      .map(
                          route ->
                              seed % 2 == 0
                                  ? route
                                  : route.stream()
                                      .sorted(
                                          Comparator.comparingDouble(
                                              node -> instance.window(node).closes()))
                                      .toList())
                      .toList();
              WorkingRoutes working = new WorkingRoutes(new RoutingGraph(instance));
              working.assignToFleet(
                  Solution.of(
                      instance,
                      seed % 4 == 2
                          ? List.of(routes.stream().flatMap(List::stream).toList())
                          : routes));
              return working;
            })
        .toList();
  }

  private static Offset<Double> near(double value) {
    return within(1e-5 + 1e-8 * value);
  }

  @Test
  void anyEditIsPricedAsItsRouteWouldBeDriven() {
    int late = 0;
    int onTime = 0;
    Random random = new Random(1);
    for (WorkingRoutes routes : examples()) {
      Instance instance = routes.graph.instance;
      for (int trial = 0; trial < 120; trial++) {
        WorkingRoute route = routes.routes[random.nextInt(routes.count)];
        int from = 1 + random.nextInt(route.size + 1);
        RouteEdit edit =
            routes.firstEdit.cut(route, from, from + random.nextInt(route.size + 2 - from));
        for (int pieces = random.nextInt(4); pieces > 0; pieces--) {
          WorkingRoute source = routes.routes[random.nextInt(routes.count)];
          int start = 1 + random.nextInt(source.size + 1);
          int end = start + random.nextInt(source.size + 2 - start);
          edit =
              random.nextBoolean()
                  ? edit.add(source, start, end)
                  : edit.addReversed(source, start, end);
        }
        RouteBuilder builder = new RouteBuilder(4 * instance.customers());
        edit.writeTo(builder);
        Route edited =
            new Route(instance, routes.graph.fleet.types[0], builder.customers, 0, builder.size);
        double expected = simulatedExcess(instance, edited);

        assertThat(edit.squaredExcess(edited.duration())).isCloseTo(expected, near(expected));
        assertThat(edited.lateness()).isCloseTo(bestDrive(instance, edited).warp(), within(1e-6));
        late += edited.lateness() > 0 ? 1 : 0;
        onTime += expected == 0 && edited.size() > 1 ? 1 : 0;
      }
    }
    assertThat(List.of(late, onTime)).allMatch(count -> count > 300);
  }

  @Test
  void anInsertionIsPricedAndAdmittedAsItsRouteWouldBeDriven() {
    int admitted = 0;
    int refused = 0;
    for (WorkingRoutes routes : examples()) {
      Instance instance = routes.graph.instance;
      ProposedRoutes proposal = new ProposedRoutes(routes);
      for (int customer = 1; customer <= instance.customers(); customer += 5) {
        proposal.clear();
        proposal.remove(customer);
        for (int number = 0; number < routes.count; number++) {
          WorkingRoute route = proposal.route(number);
          List<Integer> before = Arrays.stream(route.stops, 1, route.size + 1).boxed().toList();
          for (int afterIndex = 0; afterIndex <= route.size; afterIndex++) {
            List<Integer> after = new ArrayList<>(before);
            after.add(afterIndex, customer);
            double added = simulatedExcess(instance, after) - simulatedExcess(instance, before);
            // A limit on the length is priced from coarse distances here, so to within 0.01.
            assertThat(routes.evaluator.addedExcess(route, afterIndex, customer))
                .isCloseTo(
                    added,
                    Double.isFinite(instance.routeLimit())
                        ? within(0.02 * Math.sqrt(simulatedExcess(instance, after)))
                        : near(simulatedExcess(instance, after)));
            if (bestDrive(instance, before).warp() == 0) {
              Drive drive = bestDrive(instance, after);
              boolean fits = drive.warp() < 1e-7 && drive.time() < instance.timeLimit() + 1e-7;
              boolean inReach =
                  afterIndex >= route.slack.firstPosition(customer)
                      && afterIndex <= route.slack.lastPosition(customer);
              assertThat(inReach && route.canInsert(afterIndex, customer, afterIndex + 1))
                  .isEqualTo(fits);
              admitted += fits ? 1 : 0;
              refused += fits ? 0 : 1;
            }
          }
        }
      }
    }
    assertThat(List.of(admitted, refused)).allMatch(count -> count > 300);
  }

  @Test
  void theScheduleTakesTheLeastTimeAndIsLateExactlyIfTheRouteIs() {
    for (WorkingRoutes routes : examples()) {
      Solution solution = routes.freeze();
      Instance instance = solution.instance();
      for (int number = 0; number < solution.routes().size(); number++) {
        List<Visit> visits = solution.schedule().routes().get(number);
        Drive drive = bestDrive(instance, solution.routes().get(number));
        Optional<Visit> firstLate = visits.stream().filter(Visit::late).findFirst();

        assertThat(firstLate.isPresent()).isEqualTo(drive.warp() > 1e-7);
        if (firstLate.isEmpty()) {
          assertThat(visits.get(visits.size() - 1).arrival() - visits.get(0).departure())
              .isCloseTo(drive.time(), within(1e-6));
        } else {
          List<Integer> sofar =
              visits.subList(1, visits.indexOf(firstLate.get())).stream().map(Visit::node).toList();
          double now = instance.window(0).opens();
          int at = 0;
          for (int node : sofar) {
            now =
                Math.max(now + instance.travelTime(at, node), instance.window(node).opens())
                    + instance.serviceTime(node);
            at = node;
          }
          assertThat(firstLate.get().arrival())
              .as("no earlier start would help")
              .isCloseTo(now + instance.travelTime(at, firstLate.get().node()), within(1e-6));
        }
      }
    }
  }
}
