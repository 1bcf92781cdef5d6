package tourlab.io.draft;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tourlab.core.NumberText;
import tourlab.core.SizeLimits;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;
import tourlab.problem.Distances;
import tourlab.problem.Metric;
import tourlab.problem.Point;
import tourlab.problem.Rounding;

/**
 * Notes the few places that lie far from all the others, which usually means a mistyped coordinate.
 * It also notes a place at latitude 0 and longitude 0, where a missing coordinate puts it.
 */
final class CoordinateOutliers {
  /** An outlier is this many times as far from the centre as any of the ordinary places. */
  private static final double OUTLIER_FACTOR = 10;

  /** The same factor for the depot. It is larger, because a depot often lies out of town. */
  private static final double DEPOT_OUTLIER_FACTOR = 30;

  /** The largest share of the places that can be outliers. A larger group is a second town. */
  private static final double MAX_OUTLIER_SHARE = 0.3;

  private static final int MIN_NODES = 4;
  private static final int MAX_NOTES = 3;

  private final InstanceDraft draft;
  private final Distances distances;
  private final int[] sample;
  private final ReadOptions options;
  private final Set<Integer> reported = new HashSet<>();

  CoordinateOutliers(InstanceDraft draft, Distances distances, int[] sample, ReadOptions options) {
    this.draft = draft;
    this.distances = distances;
    this.sample = sample;
    this.options = options;
  }

  void noteOutliers() {
    // With a matrix, the coordinates only draw the map, but one outlier still ruins that map.
    Distances byCoordinates =
        draft.positions.size() != distances.nodes()
            ? distances
            : draft.source.locateErrors(draft::straightLineDistances);
    int nodeAtOrigin = byCoordinates.points().indexOf(new Point(0, 0));
    if (byCoordinates.metric() == Metric.GREAT_CIRCLE && nodeAtOrigin >= 0) {
      reported.add(nodeAtOrigin);
      options.notes.accept(
          draft.nodeLocation.apply(nodeAtOrigin)
              + " is at latitude 0 and longitude 0, out at sea. Its coordinates may be missing.");
    }
    if (distances.nodes() >= MIN_NODES) {
      Stream.of(byCoordinates, distances).distinct().forEach(this::noteOutliers);
    }
  }

  private void noteOutliers(Distances nodeDistances) {
    int centre = medoid(nodeDistances);
    double[] fromCentre = new double[nodeDistances.nodes()];
    Arrays.setAll(fromCentre, node -> separation(nodeDistances, centre, node));
    double[] sorted = fromCentre.clone();
    Arrays.sort(sorted);
    int inliers = sorted.length - Math.max(1, (int) (MAX_OUTLIER_SHARE * sorted.length));
    while (inliers < sorted.length
        && !(sorted[inliers - 1] > 0 && sorted[inliers] > OUTLIER_FACTOR * sorted[inliers - 1])) {
      inliers++;
    }
    double radius = sorted[inliers - 1];
    for (int node = 0; node < fromCentre.length && reported.size() < MAX_NOTES; node++) {
      if (fromCentre[node] > (draft.isDepot(node) ? DEPOT_OUTLIER_FACTOR : OUTLIER_FACTOR) * radius
          && reported.add(node)) {
        MeasurementUnit unit =
            nodeDistances.metric() == Metric.GREAT_CIRCLE ? MeasurementUnit.KILOMETRE : null;
        options.note(
            draft.nodeLocation.apply(node),
            "%s lies far from the others: %s from their middle, while %s of %s lie within %s. %s",
            draft.describeNode(node),
            rounded(fromCentre[node], unit),
            inliers,
            fromCentre.length,
            rounded(radius, unit),
            likelyCause(nodeDistances, node, centre, radius));
      }
    }
  }

  private static Amount rounded(double value, @Nullable MeasurementUnit unit) {
    return new Amount(Double.parseDouble(NumberText.significant(value, 3)), unit);
  }

  /**
   * Returns the longer of the two directions that have a road. The longer counts because a matrix
   * for open routes has 0 for the way back to the depot.
   */
  private static double separation(Distances nodeDistances, int one, int other) {
    return Math.max(
        nodeDistances.hasRoad(one, other) ? nodeDistances.between(one, other) : 0,
        nodeDistances.hasRoad(other, one) ? nodeDistances.between(other, one) : 0);
  }

  /** Returns the sampled node whose total distance to the other sampled nodes is the smallest. */
  private int medoid(Distances nodeDistances) {
    int centre = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int node : sample) {
      double sum = 0;
      for (int other : sample) {
        sum +=
            nodeDistances.hasRoad(node, other)
                ? separation(nodeDistances, node, other)
                : SizeLimits.MAX_NUMBER;
      }
      if (sum < least) {
        least = sum;
        centre = node;
      }
    }
    return centre;
  }

  /**
   * Returns a sentence that names the likely mistake: swapped coordinates or a wrong sign, if
   * correcting it would bring the place back among the others.
   */
  private static String likelyCause(Distances nodeDistances, int node, int centre, double radius) {
    if (nodeDistances.metric() == Metric.MATRIX) {
      return "Check its distances.";
    }
    Point point = nodeDistances.points().get(node);
    Predicate<Point> isInlier =
        corrected ->
            (nodeDistances.metric() != Metric.GREAT_CIRCLE
                    || (Math.abs(corrected.y()) <= 90 && corrected.x() >= -180))
                && Distances.of(
                            nodeDistances.metric(),
                            Rounding.EXACT,
                            List.of(nodeDistances.points().get(centre), corrected))
                        .between(0, 1)
                    <= OUTLIER_FACTOR * radius;
    if (isInlier.test(new Point(point.y(), point.x()))) {
      return "Its two coordinates seem to be swapped.";
    }
    return isInlier.test(new Point(-point.x(), point.y()))
            || isInlier.test(new Point(point.x(), -point.y()))
        ? "A coordinate seems to have the wrong sign."
        : "Check its coordinates.";
  }
}
