package tourlab.view.map;

import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import tourlab.problem.Internal;
import tourlab.problem.Route;
import tourlab.problem.Solution;
import tourlab.view.kit.Palette;

/**
 * A colour for each route of a solution, as an index of {@link Palette#series}. In the next
 * solution, a route has the colour of the one with which it shares most customers.
 */
@Internal
public final class RouteColours {
  private final NodePositions layout;
  private final Solution solution;

  /** By vehicle; -1 for an empty one. */
  private final int[] colours;

  private RouteColours(NodePositions layout, Solution solution, int[] inherited) {
    this.layout = layout;
    this.solution = solution;
    colours = inherited;
    List<Route> routes = solution.vehicles();
    Point2D[] centres = routes.stream().map(this::centre).toArray(Point2D[]::new);
    for (int vehicle = 0; vehicle < colours.length; vehicle++) {
      if (colours[vehicle] < 0 && !routes.get(vehicle).isEmpty()) {
        colours[vehicle] = farthestColour(centres, vehicle);
      }
    }
  }

  public static RouteColours of(Solution solution) {
    int[] none = new int[solution.vehicles().size()];
    Arrays.fill(none, -1);
    return new RouteColours(NodePositions.of(solution.instance()), solution, none);
  }

  public RouteColours next(Solution other) {
    int[] inherited =
        Arrays.stream(forebears(solution, other)).map(old -> old < 0 ? -1 : colours[old]).toArray();
    return new RouteColours(layout, other, inherited);
  }

  /** For each vehicle after, the vehicle before whose route it carries on, or -1. */
  static int[] forebears(Solution before, Solution after) {
    int[] vehicleOf = vehicleOf(before);
    int count = before.vehicles().size();
    Map<Long, Integer> shared = new TreeMap<>();
    for (int vehicle = 0; vehicle < after.vehicles().size(); vehicle++) {
      for (int customer : after.vehicles().get(vehicle)) {
        if (vehicleOf[customer] >= 0) {
          shared.merge((long) vehicle * count + vehicleOf[customer], 1, Integer::sum);
        }
      }
    }
    int[] forebears = IntStream.generate(() -> -1).limit(after.vehicles().size()).toArray();
    boolean[] taken = new boolean[count];
    shared.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .forEachOrdered(
            pair -> {
              int vehicle = (int) (pair.getKey() / count);
              int old = (int) (pair.getKey() % count);
              if (forebears[vehicle] < 0 && !taken[old]) {
                forebears[vehicle] = old;
                taken[old] = true;
              }
            });
    return forebears;
  }

  /** By customer; -1 for one who is in no route. */
  private static int[] vehicleOf(Solution solution) {
    int[] vehicleOf = new int[solution.instance().customers() + 1];
    Arrays.fill(vehicleOf, -1);
    for (int vehicle = 0; vehicle < solution.vehicles().size(); vehicle++) {
      for (int customer : solution.vehicles().get(vehicle)) {
        vehicleOf[customer] = vehicle;
      }
    }
    return vehicleOf;
  }

  private Point2D centre(Route route) {
    return new Point2D.Double(
        route.stream().mapToDouble(layout::x).average().orElse(0),
        route.stream().mapToDouble(layout::y).average().orElse(0));
  }

  /** One that is not in use, or else the one whose nearest route is farthest away. */
  private int farthestColour(Point2D[] centres, int vehicle) {
    double[] nearest = new double[Palette.SERIES_COUNT];
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    for (int other = 0; other < colours.length; other++) {
      if (colours[other] >= 0) {
        double distance = centres[vehicle].distance(centres[other]);
        nearest[colours[other]] = Math.min(nearest[colours[other]], distance);
      }
    }
    return Palette.mostDistinctFirst()
        .reduce((one, other) -> nearest[other] > nearest[one] ? other : one)
        .orElseThrow();
  }

  public Solution solution() {
    return solution;
  }

  /** The colour of a vehicle that has a route. */
  public int of(int vehicle) {
    return colours[vehicle];
  }
}
