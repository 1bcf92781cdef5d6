package tourlab.view.map;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import tourlab.problem.Route;
import tourlab.problem.Solution;
import tourlab.view.kit.Palette;

/** Chooses routes' colours so that no two neighbours share one, and as few as possible change. */
final class Colouring {
  private final int[] colours;
  private final Point2D[] centres;

  /** By vehicle. While there are colours for all, every route is the neighbour of every other. */
  private final List<Set<Integer>> neighbours = new ArrayList<>();

  /** Works on the colours, by vehicle, in which −1 is none yet. */
  Colouring(Solution solution, int[] vehicleOf, int[] colours, ColourMemory memory) {
    this.colours = colours;
    List<Route> routes = solution.vehicles();
    centres = routes.stream().map(route -> centre(route, memory.layout)).toArray(Point2D[]::new);
    List<Integer> used =
        IntStream.range(0, routes.size()).filter(v -> !routes.get(v).isEmpty()).boxed().toList();
    boolean few = used.size() <= Palette.SERIES_COUNT;
    routes.forEach(route -> neighbours.add(new TreeSet<>(few ? used : List.of())));
    int[][] nearest = few ? new int[0][] : memory.nearest(solution.instance());
    for (int customer = 1; customer < nearest.length; customer++) {
      for (int other : nearest[customer]) {
        if (vehicleOf[customer] >= 0 && vehicleOf[other] >= 0) {
          neighbours.get(vehicleOf[customer]).add(vehicleOf[other]);
          neighbours.get(vehicleOf[other]).add(vehicleOf[customer]);
        }
      }
    }
    used.forEach(vehicle -> neighbours.get(vehicle).remove(vehicle));
  }

  private static Point2D centre(Route route, NodePositions layout) {
    return new Point2D.Double(
        route.stream().mapToDouble(layout::x).average().orElse(0),
        route.stream().mapToDouble(layout::y).average().orElse(0));
  }

  /** Colours these vehicles. Of two neighbours with one colour, the earlier gives way. */
  void settle(List<Integer> vehicles) {
    // The route with most neighbours has the least choice later on.
    vehicles.stream()
        .filter(vehicle -> colours[vehicle] < 0)
        .sorted(Comparator.comparing(vehicle -> -neighbours.get(vehicle).size()))
        .forEachOrdered(vehicle -> colours[vehicle] = best(vehicle));
    for (int vehicle : vehicles) {
      if (!clashing(vehicle, colours[vehicle]).isEmpty() && !giveWay(vehicle)) {
        makeRoom(vehicle);
      }
    }
  }

  /** Takes a colour that no neighbour has, if there is one. */
  private boolean giveWay(int vehicle) {
    int colour = best(vehicle);
    boolean free = clashing(vehicle, colour).isEmpty();
    colours[vehicle] = free ? colour : colours[vehicle];
    return free;
  }

  /** Takes the colour of one neighbour that can give way in turn. */
  private void makeRoom(int vehicle) {
    int own = colours[vehicle];
    for (int colour = 0; colour < Palette.SERIES_COUNT; colour++) {
      List<Integer> holders = clashing(vehicle, colour);
      colours[vehicle] = colour;
      if (holders.size() == 1 && giveWay(holders.get(0))) {
        return;
      }
    }
    colours[vehicle] = own;
  }

  private List<Integer> clashing(int vehicle, int colour) {
    return neighbours.get(vehicle).stream().filter(other -> colours[other] == colour).toList();
  }

  /** The colour that fewest neighbours have, and then the one whose nearest route is farthest. */
  private int best(int vehicle) {
    int[] holders = new int[Palette.SERIES_COUNT];
    neighbours.get(vehicle).stream()
        .filter(other -> colours[other] >= 0)
        .forEach(other -> holders[colours[other]]++);
    double[] nearest = new double[Palette.SERIES_COUNT];
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    for (int other = 0; other < colours.length; other++) {
      if (other != vehicle && colours[other] >= 0) {
        nearest[colours[other]] =
            Math.min(nearest[colours[other]], centres[vehicle].distanceSq(centres[other]));
      }
    }
    return Palette.mostDistinctFirst()
        .boxed()
        .min(
            Comparator.<Integer>comparingInt(colour -> holders[colour])
                .thenComparingDouble(colour -> -nearest[colour]))
        .orElseThrow();
  }
}
