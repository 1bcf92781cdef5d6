package tourlab.search.routes;

import java.util.Objects;
import java.util.function.Function;
import tourlab.core.RouteSegment;
import tourlab.core.Segment;
import tourlab.core.Terminals;
import tourlab.problem.Internal;

/**
 * Describes what a move does to one route: the stops in [from, to) are replaced by up to three
 * pieces of existing routes. The same description is first evaluated in constant time, by segment
 * concatenation, and then applied.
 */
@Internal
public final class RouteEdit {
  private static final int MAX_PIECES = 3;

  private final WorkingRoutes routes;
  private final RoutingGraph graph;
  private final RouteSegment segment;

  // Routes are stored by number, because storing a reference costs a write barrier of the garbage
  // collector.
  private int edited;
  private int from;
  private int to;

  // Each piece runs from its first index to its last index, which is lower if the piece is
  // reversed.
  private final int[] sources = new int[MAX_PIECES];
  private final int[] firsts = new int[MAX_PIECES];
  private final int[] lasts = new int[MAX_PIECES];
  private int pieces;

  private long load;

  RouteEdit(WorkingRoutes routes) {
    this.routes = routes;
    graph = routes.graph;
    segment = graph.newSegment();
  }

  WorkingRoute route() {
    return routes.route(edited);
  }

  /** Starts a new edit, which removes the stops in [start, end) from the route. */
  public RouteEdit cut(WorkingRoute route, int start, int end) {
    edited = route.number;
    from = start;
    to = end;
    pieces = 0;
    load = route.load - route.load(start, end);
    return this;
  }

  /** Inserts the stops in [start, end) of any route, after the pieces that were added before. */
  public RouteEdit add(WorkingRoute source, int start, int end) {
    return start == end ? this : add(source, start, end - 1, source.load(start, end));
  }

  /** Inserts the stops in [start, end) of any route in reverse order. */
  public RouteEdit addReversed(WorkingRoute source, int start, int end) {
    return start == end ? this : add(source, end - 1, start, source.load(start, end));
  }

  private RouteEdit add(WorkingRoute source, int first, int last, long demand) {
    sources[pieces] = source.number;
    firsts[pieces] = first;
    lasts[pieces++] = last;
    load += demand;
    return this;
  }

  /** Returns the route's squared excess after the edit. No piece may be reversed. */
  public double squaredExcess() {
    return squaredExcess(graph.hasDurationLimit ? duration() : 0);
  }

  /**
   * Returns the route's squared excess after the edit, given its new length including service.
   * Pieces may be reversed.
   */
  public double squaredExcess(double duration) {
    return routes.evaluator.squaredExcess(this, duration);
  }

  /** Returns the part of {@link #squaredExcess(double)} that the built-in constraints make up. */
  double builtInExcess(double duration) {
    return graph.times == null
        ? graph.squaredExcess(load, duration)
        : concatenate(segment, RouteEdit::timedSegments)
            .setLoadAndDuration(load, duration)
            .squaredExcess();
  }

  private static SegmentTable<RouteSegment> timedSegments(WorkingRoute route) {
    return Objects.requireNonNull(route.segments);
  }

  /** Makes the segment that of the whole edited route, from each route's table of segments. */
  <S extends Segment<S>> S concatenate(S whole, Function<WorkingRoute, SegmentTable<S>> tables) {
    SegmentTable<S> own = tables.apply(route());
    whole.copyFrom(own.head(from - 1));
    for (int piece = 0; piece < pieces; piece++) {
      tables.apply(routes.route(sources[piece])).append(whole, firsts[piece], lasts[piece]);
    }
    return whole.append(own.tail(to));
  }

  /** Returns the number of customers on the edited route. */
  int size() {
    int size = route().size - (to - from);
    for (int piece = 0; piece < pieces; piece++) {
      size += Math.abs(lasts[piece] - firsts[piece]) + 1;
    }
    return size;
  }

  /** Returns the change in the route's length. Pieces may be reversed. */
  double lengthChange() {
    WorkingRoute route = route();
    double added = 0;
    int previous = route.stops[from - 1];
    for (int piece = 0; piece < pieces; piece++) {
      WorkingRoute source = routes.route(sources[piece]);
      int first = firsts[piece];
      int last = lasts[piece];
      added += graph.distance(previous, source.stops[first]);
      added +=
          first <= last
              ? source.lengthTo[last] - source.lengthTo[first]
              : source.reverseLengthTo[first] - source.reverseLengthTo[last];
      previous = source.stops[last];
    }
    return added
        + graph.distance(previous, route.stops[to])
        - (route.lengthTo[to] - route.lengthTo[from - 1]);
  }

  /** Returns how many of the edited route's customers its vehicle may not serve. */
  int forbidden() {
    WorkingRoute route = route();
    int found =
        route.vehicle.forbiddenAmong(route.stops, 1, from)
            + route.vehicle.forbiddenAmong(route.stops, to, route.size + 1);
    for (int piece = 0; piece < pieces; piece++) {
      found +=
          route.vehicle.forbiddenAmong(
              routes.route(sources[piece]).stops,
              Math.min(firsts[piece], lasts[piece]),
              Math.max(firsts[piece], lasts[piece]) + 1);
    }
    return found;
  }

  /** Returns whether the edit leaves out a customer that must be served. */
  boolean dropsRequired() {
    for (int piece = 0; edited < 0 && piece < pieces; piece++) {
      int[] stops = routes.route(sources[piece]).stops;
      for (int index = Math.min(firsts[piece], lasts[piece]);
          index <= Math.max(firsts[piece], lasts[piece]);
          index++) {
        if (!graph.fleet.isOptional(stops[index])) {
          return true;
        }
      }
    }
    return false;
  }

  private double duration() {
    WorkingRoute route = route();
    double removed =
        route.lengthTo[to]
            - route.lengthTo[from - 1]
            + route.serviceTo[to - 1]
            - route.serviceTo[from - 1];
    double added = 0;
    int previous = route.stops[from - 1];
    for (int piece = 0; piece < pieces; piece++) {
      WorkingRoute source = routes.route(sources[piece]);
      added += graph.distance(previous, source.stops[firsts[piece]]);
      added += source.lengthTo[lasts[piece]] - source.lengthTo[firsts[piece]];
      added += source.serviceTo[lasts[piece]] - source.serviceTo[firsts[piece] - 1];
      previous = source.stops[lasts[piece]];
    }
    return route.duration - removed + (added + graph.distance(previous, route.stops[to]));
  }

  /**
   * Returns this edit's part of the move's change in edge penalties. A move's pieces are the stops
   * that its edits cut out, so only the edges at their ends, and those that are reversed, count.
   */
  public double penaltyChange(EdgePenalties penalties) {
    int[] stops = route().stops;
    double change = -penalty(penalties, stops[to - 1], stops[to]);
    int previous = stops[from - 1];
    for (int piece = 0; piece < pieces; piece++) {
      int[] source = routes.route(sources[piece]).stops;
      int lowest = Math.min(firsts[piece], lasts[piece]);
      change += penalty(penalties, previous, source[firsts[piece]]);
      change -= penalty(penalties, source[lowest - 1], source[lowest]);
      for (int index = firsts[piece]; graph.directed && index > lasts[piece]; index--) {
        change += penalty(penalties, source[index], source[index - 1]);
        change -= penalty(penalties, source[index - 1], source[index]);
      }
      previous = source[lasts[piece]];
    }
    return change + penalty(penalties, previous, stops[to]);
  }

  private double penalty(EdgePenalties penalties, int one, int other) {
    int origin = graph.fleet.placeOf(one);
    int destination = graph.fleet.placeOf(other);
    boolean driven =
        (graph.fleet.isCustomer(one) || graph.fleet.isCustomer(other))
            && origin != destination
            && Math.min(origin, destination) != Terminals.NOWHERE;
    return driven ? penalties.of(origin, destination) : 0;
  }

  /** Writes the edited route's customers into the builder. */
  void writeTo(RouteBuilder builder) {
    builder.clear().add(route(), 1, from);
    for (int piece = 0; piece < pieces; piece++) {
      if (firsts[piece] <= lasts[piece]) {
        builder.add(routes.route(sources[piece]), firsts[piece], lasts[piece] + 1);
      } else {
        builder.addReversed(routes.route(sources[piece]), lasts[piece], firsts[piece] + 1);
      }
    }
    builder.addTail(route(), to);
  }
}
