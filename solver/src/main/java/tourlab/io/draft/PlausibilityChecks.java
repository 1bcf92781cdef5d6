package tourlab.io.draft;

import java.util.Arrays;
import java.util.stream.IntStream;
import tourlab.core.FacadeAccess;
import tourlab.core.NumberText;
import tourlab.core.Suggestion;
import tourlab.io.vocabulary.Vocabulary;
import tourlab.problem.Distances;
import tourlab.problem.Metric;
import tourlab.problem.Point;
import tourlab.problem.Rounding;

/**
 * Looks for data that is valid but probably a mistake, in every format. Most findings get a note,
 * but a half-filled matrix and an unreachable customer are refused. The published benchmark sets
 * pass all checks without a note.
 */
final class PlausibilityChecks {
  /** The number of nodes that are sampled where checking every pair would take too long. */
  private static final int SAMPLE_SIZE = 40;

  private final InstanceDraft draft;
  private final Distances distances;
  private final ReadOptions options;
  private final int nodes;
  private final int[] sample;

  PlausibilityChecks(InstanceDraft draft, Distances distances, ReadOptions options) {
    this.draft = draft;
    this.distances = distances;
    this.options = options;
    nodes = distances.nodes();
    int count = Math.min(SAMPLE_SIZE, nodes);
    sample = IntStream.range(0, count).map(i -> (int) ((long) i * nodes / count)).toArray();
  }

  void check() {
    if (distances.metric() == Metric.MATRIX) {
      checkBothTriangles();
      checkReachable();
      noteZeroDistances();
    }
    if (distances.metric() == Metric.GEO) {
      noteInvalidGeoMinutes();
    }
    if (distances.metric() == Metric.EUCLIDEAN) {
      noteDegreesInThePlane();
    }
    if (FacadeAccess.delegateOf(distances).from() != Double.POSITIVE_INFINITY) {
      options.note(
          draft.distanceLocation,
          "a distance of %s or more is taken to mean that there is no road.",
          NumberText.plain(FacadeAccess.delegateOf(distances).from()));
    }
    noteCoarseRounding();
    noteCustomersWithoutDemand();
    notePickupNames();
    new CoordinateOutliers(draft, distances, sample, options).noteOutliers();
  }

  private boolean hasPositiveDistance(int from, int to) {
    return distances.hasRoad(from, to) && distances.between(from, to) > 0;
  }

  /**
   * Refuses a matrix in which more than nine in ten pairs have a distance in one direction only.
   * The depot is left out, because open routes are written as zeros for the way back to it.
   */
  private void checkBothTriangles() {
    long both = 0;
    long oneWay = 0;
    long zeros = 0;
    for (int from = 2; from < nodes; from++) {
      for (int to = 1; to < from; to++) {
        both += hasPositiveDistance(from, to) && hasPositiveDistance(to, from) ? 1 : 0;
        oneWay += hasPositiveDistance(from, to) != hasPositiveDistance(to, from) ? 1 : 0;
        zeros += distances.between(from, to) == 0 || distances.between(to, from) == 0 ? 1 : 0;
      }
    }
    // One or two pairs prove little, unless the depot's legs are all one-way too.
    boolean halfFilled =
        oneWay > 9 * both
            && (oneWay >= 3
                || IntStream.range(1, nodes)
                    .allMatch(n -> hasPositiveDistance(0, n) != hasPositiveDistance(n, 0)));
    if (halfFilled && (zeros >= oneWay || FacadeAccess.delegateOf(distances).stranded() != 0)) {
      String fault =
          "only half of the matrix is filled: each pair of places has a distance one way, and "
              + (zeros >= oneWay ? "0" : "none")
              + " back. Fill in the other triangle, or leave it out: blank in a table, and in a"
              + " .vrp file with EDGE_WEIGHT_FORMAT: UPPER_ROW or LOWER_ROW.";
      if (!draft.savedByTourlab) {
        throw draft.distanceLocation.refuse(fault);
      }
      options.note(draft.distanceLocation, fault);
    }
  }

  private void checkReachable() {
    // With several depots or open routes, the instance itself checks who can be reached.
    if (draft.depots == 1
        && draft.vehicleTypes.isEmpty()
        && FacadeAccess.delegateOf(distances).stranded() != 0) {
      throw draft.distanceLocation.refuse(
          "no roads lead from the depot to %s and back. Add the missing legs, or leave the customer"
              + " out.",
          draft.describeNode(FacadeAccess.delegateOf(distances).stranded()));
    }
  }

  /**
   * Notes a distance of zero between distinct places, which is often meant as a missing road. Two
   * nodes that really are at one place are equally far from every other node.
   */
  private void noteZeroDistances() {
    boolean freeReturn = IntStream.range(0, nodes).allMatch(n -> distances.between(n, 0) == 0);
    boolean freeDeparture = IntStream.range(0, nodes).allMatch(n -> distances.between(0, n) == 0);
    int[] referenceNodes = Arrays.stream(sample).filter(n -> n > 0 || !freeReturn).toArray();
    long count = 0;
    String first = "";
    for (int from = freeDeparture ? 1 : 0; from < nodes; from++) {
      for (int to = freeReturn || freeDeparture ? 1 : 0; to < nodes; to++) {
        if (from != to
            && distances.between(from, to) == 0
            && areDistinctPlaces(from, to, referenceNodes)) {
          first = count++ == 0 ? draft.describeNode(from) + " to " + draft.describeNode(to) : first;
        }
      }
    }
    if (count > 0) {
      options.note(
          draft.distanceLocation,
          "the distance is zero from %s%s, though other distances tell these places apart. Such a"
              + " leg is free; if it has no road, write inf.",
          first,
          count > 1 ? " and on " + NumberText.count(count - 1, "more leg") : "");
    }
  }

  /**
   * Returns whether the two nodes' distances to the reference nodes differ by more than about a
   * tenth.
   */
  private boolean areDistinctPlaces(int one, int other, int[] referenceNodes) {
    double sum = 0;
    double difference = 0;
    int count = 0;
    for (int node : referenceNodes) {
      if (node != one
          && node != other
          && distances.hasRoad(one, node)
          && distances.hasRoad(other, node)) {
        sum += distances.between(one, node) + distances.between(other, node);
        difference += Math.abs(distances.between(one, node) - distances.between(other, node));
        count++;
      }
    }
    return count > 0 && difference > 0.05 * sum;
  }

  /** Notes a GEO coordinate with 60 minutes or more, which suggests decimal degrees. */
  private void noteInvalidGeoMinutes() {
    for (int node = 0; node < nodes; node++) {
      Point point = distances.points().get(node);
      for (double angle : new double[] {point.y(), point.x()}) {
        if (Math.abs(angle) % 1 > 0.6 - 1e-9) {
          options.note(
              draft.source,
              "GEO takes degrees and minutes, as DDD.MM, but %s has %s, with 60 minutes or more. If"
                  + " these are decimal degrees, give them in a table, as latitude and longitude.",
              draft.describeNode(node),
              NumberText.plain(angle));
          return;
        }
      }
    }
  }

  /** Notes x and y that could all be degrees, and lie within two degrees of the depot. */
  private void noteDegreesInThePlane() {
    Point depot = distances.points().get(0);
    if (nodes > 2
        && draft.distanceUnit == null
        && Math.abs(depot.y()) > 2
        && Math.max(Math.abs(depot.x()), Math.abs(depot.y())) <= 180
        && distances.points().stream()
            .allMatch(p -> Math.abs(p.x() - depot.x()) < 2 && Math.abs(p.y() - depot.y()) < 2)) {
      options.note(
          draft.source,
          "x and y look like degrees, but are read as a plane. For kilometres, call them longitude"
              + " and latitude in a table.");
    }
  }

  /** Notes distances so short that rounding changes them by more than 10% on average. */
  private void noteCoarseRounding() {
    Distances exact = draft.distances().withRounding(Rounding.EXACT);
    double sum = 0;
    double error = 0;
    for (int from : sample) {
      for (int to : sample) {
        if (distances.hasRoad(from, to)) {
          sum += exact.between(from, to);
          error += Math.abs(distances.between(from, to) - exact.between(from, to));
        }
      }
    }
    if (error > 0.1 * sum) {
      options.note(
          draft.source,
          "%s changes the distances by %s%% on average, as they are so short. Use %s.",
          distances.rounding() == Rounding.DIMACS
              ? "cutting to one decimal"
              : "rounding to whole numbers",
          Math.round(100 * error / sum),
          Suggestion.ROUNDING_EXACT);
    }
  }

  /**
   * Notes a place whose name is a word for a pickup. Words after a node's coordinates are read as
   * its name, but may be meant as its type.
   */
  private void notePickupNames() {
    IntStream.range(0, draft.names.size())
        .filter(
            node -> draft.pickups.isEmpty() && Vocabulary.is("cell.pickup", draft.names.get(node)))
        .findFirst()
        .ifPresent(
            node ->
                options.note(
                    draft.nodeLocation.apply(node),
                    "the place called %s is served as a delivery. To collect a load there, give it"
                        + " as a pickup.",
                    draft.describeNode(node)));
  }

  /**
   * Notes customers with no demand, because an unmarked second depot, charging station or end of
   * the routes looks just like that.
   */
  private void noteCustomersWithoutDemand() {
    int[] withoutDemand =
        IntStream.rangeClosed(1, draft.customers())
            .filter(n -> draft.demands.get(n).value() == 0)
            .filter(n -> draft.pickups.isEmpty() || draft.pickups.get(n).value() == 0)
            .filter(n -> draft.prizes.isEmpty() || draft.prizes.get(n) == 0)
            .toArray();
    if (withoutDemand.length > 0) {
      options.note(
          draft.nodeLocation.apply(withoutDemand[0]),
          draft.describeNode(withoutDemand[0])
              + (withoutDemand.length == 1
                  ? " has no demand, and is"
                  : " and " + (withoutDemand.length - 1) + " more have no demand, and are")
              + " visited all the same.");
    }
  }
}
