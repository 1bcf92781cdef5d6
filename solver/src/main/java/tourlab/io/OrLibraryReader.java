package tourlab.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import tourlab.problem.Distances;
import tourlab.problem.Limits;
import tourlab.problem.Metric;
import tourlab.problem.Numbers;
import tourlab.problem.Point;
import tourlab.problem.Rounding;

/**
 * The OR-Library layout, which has no keywords: the number of customers, the capacity, the route
 * limit and the service time; the depot's x and y; then each customer's x, y and demand.
 */
final class OrLibraryReader {
  /** The layout's way to say that routes have no limit. */
  private static final double NO_LIMIT = 999_999;

  private OrLibraryReader() {}

  static Draft read(Lines lines, Location source, String name) throws IOException {
    List<String> head = Lines.words(Objects.requireNonNullElse(lines.next(), ""));
    Location first = lines.location();
    if (head.size() != 4 && head.size() != 2) {
      throw first.refuse(
          "a file of bare numbers must start as OR-Library's do: customers, capacity, route limit,"
              + " service time. If this is a table, add a header such as \"x y demand\".");
    }
    long customers = Decimals.parseCount(head.get(0), "the number of customers", first);
    first.check(() -> Limits.checkNodes(customers + 1));

    List<Point> points = new ArrayList<>();
    List<Location> locations = new ArrayList<>();
    double[] demands = new double[(int) customers + 1];
    for (String line = lines.next(); line != null; line = lines.next()) {
      List<String> words = Lines.words(line);
      Location where = lines.location();
      if (head.size() == 4 && points.size() == 1 && words.size() != 3) {
        checkNotCordeau(head.get(0), first);
      }
      if (points.size() > customers) {
        throw where.refuse(
            "line "
                + first.number()
                + " promises "
                + Numbers.count(customers, "customer")
                + " in the OR-Library layout, but more follow. Correct the count; if this is a"
                + " table, add a header such as \"x y demand\".");
      }
      if (words.size() != 3 && !(words.size() == 2 && points.isEmpty())) {
        throw where.refuse(
            "the OR-Library layout has "
                + (points.isEmpty() ? "the depot's x and y" : "a customer's x, y and demand")
                + " here, but the line is "
                + Location.quote(line)
                + ". Correct it; if this is a table, add a header such as \"x y demand\".");
      }
      demands[points.size()] =
          words.size() == 3 ? Decimals.parse(words.get(2), "the demand", where) : 0;
      points.add(
          new Point(
              Decimals.parse(words.get(0), "x", where), Decimals.parse(words.get(1), "y", where)));
      locations.add(where);
    }
    if (points.size() <= customers) {
      throw lines
          .location()
          .refuse(
              "the file ends after "
                  + Math.max(0, points.size() - 1)
                  + " of "
                  + Numbers.count(customers, "customer")
                  + ". It seems cut short: get it again.");
    }
    Draft draft =
        new Draft(source, name, Distances.of(Metric.EUCLIDEAN, Rounding.EXACT, points), demands);
    draft.nodeLocation = locations::get;
    draft.capacity = Decimals.parse(head.get(1), "the capacity", first);
    draft.capacityLocation = first;
    draft.limitLocation = first;
    if (head.size() == 4) {
      double limit = Decimals.parse(head.get(2), "the route limit", first);
      draft.routeLimit = limit == NO_LIMIT || limit == 0 ? Double.POSITIVE_INFINITY : limit;
      Arrays.fill(
          draft.serviceTimes,
          1,
          demands.length,
          Decimals.parse(head.get(3), "the service time", first));
    }
    return draft;
  }

  /** Cordeau's files also start with four numbers and then two: a problem type comes first. */
  private static void checkNotCordeau(String type, Location first) {
    String evidence = "type " + type + " in Cordeau's layout";
    String remedy = "Give a problem with one depot and only capacities and route limits.";
    if (type.equals("2")) {
      throw Unmodelled.SEVERAL_DEPOTS.refuse(first, evidence, remedy);
    }
    if (List.of("4", "5", "6", "7").contains(type)) {
      throw Unmodelled.TIME_WINDOWS.refuse(first, evidence, remedy);
    }
  }
}
