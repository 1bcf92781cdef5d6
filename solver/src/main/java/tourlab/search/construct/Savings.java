package tourlab.search.construct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tourlab.core.DiscreteTimes;
import tourlab.core.FitnessOrder;
import tourlab.core.RouteSegment;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.search.routes.CoincidentGroup;
import tourlab.search.routes.NeighbourLists;
import tourlab.search.routes.RouteBuilder;
import tourlab.search.routes.RoutePrefix;
import tourlab.search.routes.RoutingGraph;
import tourlab.search.run.Deadline;
import tourlab.search.run.RunContext;

/**
 * The parallel savings heuristic of Clarke and Wright (1964). Each customer starts on its own
 * route, and routes are joined in order of the saving s(i, j) = d(i, 0) + d(0, j) − d(i, j).
 *
 * <p>To scale to large instances, we compute savings only between a customer and its nearest
 * customers. With time windows, a saving is reduced by part of the waiting that the join causes.
 */
@Internal
public final class Savings {
  private static final int NEIGHBOURS = 100;
  private static final int NEIGHBOURS_IN_A_HURRY = 12;

  /** The approximate number of distances that it takes to find one customer's nearest customers. */
  private static final int SEARCH_EFFORT = 1000;

  /**
   * The share of the waiting that is subtracted from a saving. Without it, a few long waits would
   * use up each route's time.
   */
  private static final double WAITING_WEIGHT = 0.3;

  private final RunContext run;
  private final RoutingGraph graph;

  // A partial route is a path, in which each customer has two links. The path's segment is stored
  // at both of its ends.
  private final int[][] links;
  private final RouteSegment[] segments;
  private final RouteSegment joined;
  private final RoutePrefix prefix;

  /** The last customer of a path, with the path's load. */
  private record Tail(long load, int customer) {}

  private Savings(RunContext run) {
    this.run = run;
    graph = run.graph;
    links = new int[2][graph.customers + 1];
    segments = new RouteSegment[graph.customers + 1];
    Arrays.setAll(segments, customer -> graph.newSegment().resetTo(customer));
    joined = graph.newSegment();
    prefix = new RoutePrefix(run.routes);
  }

  /**
   * Returns the savings construction. It is deterministic, so it caches its solution unless it had
   * to hurry.
   */
  public static ConstructionOperator builder(RunContext run) {
    NeighbourLists neighbours = run.neighbours();
    return new ConstructionOperator() {
      private @Nullable Solution made;

      @Override
      public void build(Deadline deadline) {
        if (made != null) {
          run.routes.assign(made);
        } else {
          new Savings(run).build(neighbours, deadline);
          made = deadline.hurried() ? null : run.routes.freeze();
        }
      }
    };
  }

  private void build(NeighbourLists neighbours, Deadline deadline) {
    if (neighbours.groups.isEmpty()) {
      joinNearest(IntStream.rangeClosed(1, graph.customers).toArray(), neighbours, deadline);
    } else {
      // A join at the same place saves a customer the most, so the groups are packed first.
      neighbours.groups.forEach(group -> pack(group, neighbours.temperatureUnit()));
      // A group's few route ends would be lost among its members, so the neighbour lists hold only
      // route ends.
      for (boolean joins = true; joins; ) {
        int[] ends = openEnds();
        joins = joinNearest(ends, neighbours.restrictedTo(ends), deadline) && !deadline.hurried();
      }
    }
    FleetSizeRepair.assign(run, paths());
  }

  /**
   * Packs a group's members into routes by best fit decreasing. With time windows, the members are
   * taken in the order in which their windows open. A route that has room for a member but no time
   * is closed.
   */
  private void pack(CoincidentGroup group, double maxWaiting) {
    DiscreteTimes times = graph.times;
    Comparator<Integer> order =
        Comparator.comparingLong((Integer member) -> times == null ? 0 : times.opens[member])
            .thenComparingLong(member -> -graph.demand[member])
            .thenComparingInt(member -> member);
    TreeSet<Tail> open =
        new TreeSet<>(Comparator.comparingLong(Tail::load).thenComparingInt(Tail::customer));
    for (int member : Arrays.stream(group.members()).boxed().sorted(order).toList()) {
      Tail fullest = new Tail(graph.capacity - graph.demand[member], Integer.MAX_VALUE);
      for (Tail tail = open.floor(fullest); tail != null; tail = open.floor(fullest)) {
        open.remove(tail);
        if (graph.waitingDistance(tail.customer(), member) <= maxWaiting
            && join(tail.customer(), member)) {
          break;
        }
      }
      open.add(new Tail(segments[member].load, member));
    }
  }

  /** Returns the ends of the paths that have room for another customer. */
  private int[] openEnds() {
    long lightest = Arrays.stream(graph.demand).skip(1).min().orElse(0);
    return IntStream.rangeClosed(1, graph.customers)
        .filter(customer -> links[0][customer] == 0 || links[1][customer] == 0)
        .filter(end -> segments[end].load + lightest <= graph.capacity)
        .toArray();
  }

  /**
   * Tries to join each end to its nearest ends, in order of falling saving, and returns whether any
   * join was made. If time runs out, the remaining ends get shorter neighbour lists.
   */
  private boolean joinNearest(int[] ends, NeighbourLists neighbours, Deadline deadline) {
    int count = Math.max(0, Math.min(NEIGHBOURS, ends.length - 1));
    // Each entry has the saving as a float in its high half and the pair in its low half, so that a
    // primitive sort ranks the pairs.
    long[] pairs = new long[ends.length * count];
    int size = 0;
    for (int index = 0; index < ends.length; index++) {
      int from = ends[index];
      int neighbourCount =
          deadline.mustHurry(SEARCH_EFFORT) ? Math.min(count, NEIGHBOURS_IN_A_HURRY) : count;
      int[] near = neighbours.nearest(from, neighbourCount).nodes;
      for (int rank = 0; rank < neighbourCount; rank++) {
        double saving = saving(from, near[rank]);
        if (saving >= 0 && !isListedAlready(neighbours, from, near[rank], neighbourCount)) {
          pairs[size++] =
              (long) Float.floatToIntBits((float) saving) << 32 | (index * count + rank);
        }
      }
    }
    Arrays.sort(pairs, 0, size);
    boolean any = false;
    for (int i = size - 1; i >= 0; i--) {
      deadline.check(1);
      int from = ends[(int) pairs[i] / count];
      int rank = (int) pairs[i] % count;
      any |= join(from, neighbours.nearest(from, rank + 1).nodes[rank]);
    }
    return any;
  }

  /**
   * Returns whether the reverse pair is certain to be listed. That can be known only without
   * groups, because only then does a list hold every customer that is nearer than its last entry.
   */
  private boolean isListedAlready(NeighbourLists neighbours, int from, int to, int count) {
    return !graph.directed
        && to < from
        && neighbours.groups.isEmpty()
        && graph.distance(from, to) < neighbours.nearest(to, count).distances[count - 1];
  }

  private double saving(int from, int to) {
    return graph.toDepot[from]
        + graph.fromDepot[to]
        - graph.distance(from, to)
        - WAITING_WEIGHT * graph.waitingDistance(from, to);
  }

  /**
   * Joins two path ends if the resulting route is feasible, and returns whether it did. Link 0 is
   * the predecessor and link 1 the successor, but on an undirected instance either link can serve
   * as both.
   */
  private boolean join(int from, int to) {
    int out = !graph.directed && links[1][from] != 0 ? 0 : 1;
    int in = !graph.directed && links[0][to] != 0 ? 1 : 0;
    if (links[out][from] != 0 || links[in][to] != 0 || otherEnd(from) == to) {
      return false;
    }
    RouteSegment head = segments[from].last == from ? segments[from] : segments[from].swapEnds();
    RouteSegment tail = segments[to].first == to ? segments[to] : segments[to].swapEnds();
    boolean fits =
        graph.rich
            ? head.load + tail.load <= graph.capacity && isNoWorseJoined(head.first, to)
            : joined.resetTo(0).append(head).append(tail).append(0).squaredExcess() == 0
                && (graph.rules.isEmpty() || isNoWorseJoined(head.first, to));
    if (fits) {
      links[out][from] = to;
      links[in][to] = from;
      segments[tail.last] = head.append(tail);
    }
    return fits;
  }

  /** Returns whether the paths that begin with these two customers are no worse as one route. */
  private boolean isNoWorseJoined(int head, int tail) {
    run.deadline.check(graph.customers);
    forEachOnPath(tail, prefix.clear()::append);
    double cost = prefix.cost();
    double excess = prefix.squaredExcess();
    forEachOnPath(head, prefix.clear()::append);
    cost += prefix.cost();
    excess += prefix.squaredExcess();
    forEachOnPath(tail, prefix::append);
    return !FitnessOrder.better(excess, cost, prefix.squaredExcess(), prefix.cost());
  }

  private void forEachOnPath(int end, IntConsumer action) {
    int previous = 0;
    for (int customer = end; customer != 0; ) {
      action.accept(customer);
      int next = links[0][customer] + links[1][customer] - previous;
      previous = customer;
      customer = next;
    }
  }

  private int otherEnd(int end) {
    return segments[end].first + segments[end].last - end;
  }

  private List<int[]> paths() {
    List<int[]> paths = new ArrayList<>();
    RouteBuilder path = run.routes.firstBuilder;
    for (int head = 1; head <= graph.customers; head++) {
      boolean begins =
          graph.directed
              ? links[0][head] == 0
              : (links[0][head] == 0 || links[1][head] == 0) && head <= otherEnd(head);
      if (begins) {
        forEachOnPath(head, path.clear()::add);
        paths.add(Arrays.copyOf(path.customers, path.size));
      }
    }
    return paths;
  }
}
