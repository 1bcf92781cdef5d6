package tourlab.view.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tourlab.problem.Internal;
import tourlab.problem.Route;
import tourlab.problem.Solution;

/**
 * The customers of a changed route in order, with the segments that moved in brackets: {@code 1 [5
 * 8 2] 3}.
 *
 * @param vehicle the index of the route in its solution, or {@link #NO_VEHICLE}
 * @param heading the name of the vehicle type, if there are several, which counts as moved if the
 *     type has changed
 */
@Internal
public record RouteSequence(int vehicle, Optional<Word> heading, List<Segment> parts) {
  /** The vehicle of the list of customers that are left out. */
  public static final int NO_VEHICLE = -1;

  /**
   * A long segment is shortened to this many customers at each end, with an ellipsis between them.
   */
  private static final int SHOWN_AT_EACH_END = 3;

  /** A piece of a sequence's text. */
  public record Word(String text, boolean moved) {
    /** Returns the text, in brackets if it moved. */
    String bracketed() {
      return moved ? "[" + text + "]" : text;
    }
  }

  /** Consecutive customers that either all moved or all stayed in place. */
  public record Segment(List<Integer> customers, boolean moved) {
    public String text(IntFunction<String> name) {
      int size = customers.size();
      boolean spaced = customers.stream().anyMatch(customer -> name.apply(customer).contains(" "));
      return IntStream.range(0, size)
          .filter(i -> i <= SHOWN_AT_EACH_END || i >= size - SHOWN_AT_EACH_END)
          .mapToObj(
              i ->
                  i == SHOWN_AT_EACH_END && size > 2 * SHOWN_AT_EACH_END + 1
                      ? "…"
                      : name.apply(customers.get(i)))
          .collect(Collectors.joining(spaced ? ", " : " "));
    }
  }

  /** Returns any heading, followed by the text of each segment. */
  public List<Word> words(IntFunction<String> name) {
    return Stream.concat(
            heading.stream(), parts.stream().map(part -> new Word(part.text(name), part.moved())))
        .toList();
  }

  /**
   * Returns the routes of {@code side} that {@code other} does not have, followed by the customers
   * that only {@code side} leaves out.
   *
   * @param retyped tests whether a vehicle of {@code side} has another type in {@code other}
   */
  static List<RouteSequence> of(
      Solution side, Solution other, Set<Integer> unmoved, IntPredicate retyped) {
    Predicate<Route> changed = TypedRoute.notIn(other);
    boolean mixed = FleetText.isMixed(side.instance());
    List<RouteSequence> touched = new ArrayList<>();
    for (int vehicle = 0; vehicle < side.vehicles().size(); vehicle++) {
      Route route = side.vehicles().get(vehicle);
      if (!route.isEmpty() && changed.test(route)) {
        List<Segment> segments = new ArrayList<>();
        for (int from = 0, to = 1; from < route.size(); to++) {
          boolean moved = !unmoved.contains(route.get(from));
          if (to == route.size() || moved == unmoved.contains(route.get(to))) {
            segments.add(new Segment(route.subList(from, to), moved));
            from = to;
          }
        }
        Optional<Word> heading =
            mixed
                ? Optional.of(
                    new Word(
                        FleetText.typeName(side.instance(), route.vehicleTypeIndex()) + ":",
                        retyped.test(vehicle)))
                : Optional.empty();
        touched.add(new RouteSequence(vehicle, heading, segments));
      }
    }
    List<Integer> leftOut = SolutionDiff.leftOutOnlyIn(side, other);
    if (!leftOut.isEmpty()) {
      touched.add(
          new RouteSequence(
              NO_VEHICLE,
              Optional.of(new Word("left out:", false)),
              List.of(new Segment(leftOut, true))));
    }
    return touched;
  }

  /** Returns a largest set of customers that kept their route, their direction and their order. */
  static Set<Integer> unmoved(Solution before, Solution after) {
    int[] predecessors = predecessors(before, after);
    Set<Integer> unmoved = new HashSet<>();
    for (int vehicle = 0; vehicle < predecessors.length; vehicle++) {
      if (predecessors[vehicle] >= 0) {
        unmoved.addAll(
            unmoved(before.vehicles().get(predecessors[vehicle]), after.vehicles().get(vehicle)));
      }
    }
    return unmoved;
  }

  /**
   * Returns, for each vehicle of the later solution, the vehicle of the earlier solution whose
   * route it is written as continuing, or −1.
   */
  static int[] predecessors(Solution before, Solution after) {
    return exchangedSegments(before, after)
        ? IntStream.range(0, after.vehicles().size())
            .map(v -> v < before.vehicles().size() ? v : -1)
            .toArray()
        : RouteColours.predecessors(before, after);
  }

  /**
   * Returns whether exactly two vehicles changed, and each kept some of its customers. In that case
   * the customers that changed vehicle count as moved, even if they are the majority. Otherwise a
   * swap of long tails would be written as a swap of heads.
   */
  private static boolean exchangedSegments(Solution before, Solution after) {
    List<Route> old = before.vehicles();
    List<Route> now = after.vehicles();
    int[] changed =
        IntStream.range(0, Math.min(old.size(), now.size()))
            .filter(v -> !old.get(v).equals(now.get(v)))
            .toArray();
    return changed.length == 2
        && Arrays.stream(changed).noneMatch(v -> Collections.disjoint(old.get(v), now.get(v)));
  }

  private static List<Integer> unmoved(Route old, Route route) {
    if (old.equals(route)) {
      return route;
    }
    int[] oldPositions = route.stream().mapToInt(old::indexOf).toArray();
    // This finds the longest increasing subsequence of the old positions, skipping the customers of
    // reversed segments.
    int[] length = new int[oldPositions.length];
    int[] previous = new int[oldPositions.length];
    int last = -1;
    for (int i = 0; i < oldPositions.length; i++) {
      boolean reversed =
          (i > 0 && oldPositions[i - 1] == oldPositions[i] + 1)
              || (i + 1 < oldPositions.length
                  && oldPositions[i] > 0
                  && oldPositions[i + 1] == oldPositions[i] - 1);
      if (oldPositions[i] < 0 || reversed) {
        continue;
      }
      previous[i] = -1;
      length[i] = 1;
      for (int j = 0; j < i; j++) {
        if (oldPositions[j] < oldPositions[i] && length[j] >= length[i]) {
          length[i] = length[j] + 1;
          previous[i] = j;
        }
      }
      last = last < 0 || length[i] > length[last] ? i : last;
    }
    List<Integer> unmoved = new ArrayList<>();
    for (; last >= 0; last = previous[last]) {
      unmoved.add(route.get(last));
    }
    return unmoved;
  }

  @Override
  public String toString() {
    return words(String::valueOf).stream().map(Word::bracketed).collect(Collectors.joining(" "));
  }
}
