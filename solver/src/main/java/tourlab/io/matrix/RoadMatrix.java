package tourlab.io.matrix;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tourlab.core.SizeLimits;
import tourlab.io.draft.InstanceDraft;
import tourlab.io.draft.ReadOptions;
import tourlab.io.file.InputLocation;
import tourlab.io.unit.MeasurementUnit;
import tourlab.problem.Distances;
import tourlab.problem.Internal;

/**
 * The legs between places as a file gives them, from row to column, before the places are matched
 * to the customers. A matrix can be applied to a draft only once, because that releases its rows.
 */
@Internal
public final class RoadMatrix {
  final InputLocation source;
  private double[][] lengths;
  private @Nullable MeasurementUnit unit;

  /** The name of each row; empty if the file has no names. */
  List<String> labels = List.of();

  /**
   * Whether the matrix comes from a routing service. Its labels then need not be the user's names,
   * and further responses may be missing.
   */
  boolean fromService;

  /** The coordinates of each row; empty if the file has none. */
  List<MatrixResponse.Endpoint> waypoints = List.of();

  private double @Nullable [][] times;
  private @Nullable MeasurementUnit timeUnit;

  /** The distances, if something else is the cost. Only a limit on distance needs them. */
  private @Nullable RoadMatrix otherLengths;

  /**
   * Creates a matrix. A leg that is {@link LegCells#BLANK} has no road, unless every pair is given
   * in one direction only.
   */
  public RoadMatrix(InputLocation source, double[][] lengths, @Nullable MeasurementUnit unit) {
    this.source = source;
    this.lengths = lengths;
    this.unit = MeasurementUnit.UNSPECIFIED_LENGTH.equals(unit) ? null : unit;
  }

  /** Creates a matrix from cells that have all been read, and resolves the ambiguous ones. */
  public static RoadMatrix of(InputLocation source, double[][] lengths, LegCells cells) {
    cells.resolveAmbiguousCells(lengths);
    return new RoadMatrix(source, lengths, cells.unit());
  }

  /** Adds the duration of each leg, and returns this matrix. */
  public RoadMatrix withTimes(double[][] durations, @Nullable MeasurementUnit durationUnit) {
    if (durations.length != size()) {
      throw source.refuse("the distances and the durations differ in size. Ask for both at once.");
    }
    times = durations;
    timeUnit = MeasurementUnit.UNSPECIFIED_TIME.equals(durationUnit) ? null : durationUnit;
    return this;
  }

  /** Adds the distances to a matrix of durations or costs. */
  public void addLengths(double[][] distances, MeasurementUnit distanceUnit) {
    if (distances.length != size()) {
      throw source.refuse("the matrices differ in size. Give each a row for every place.");
    }
    otherLengths = new RoadMatrix(source, distances, distanceUnit);
  }

  /** Makes the durations the cost, if the matrix has both durations and distances. */
  public void preferTimes() {
    if (times != null) {
      otherLengths = new RoadMatrix(source, lengths, unit);
      lengths = times;
      unit = timeUnit == null ? MeasurementUnit.UNSPECIFIED_TIME : timeUnit;
      times = null;
    }
  }

  public int size() {
    return lengths.length;
  }

  /** Refuses a number of places that is above the limit for a matrix. */
  public static void checkSize(int places, InputLocation where) {
    if (places > SizeLimits.MAX_MATRIX_CUSTOMERS + 1) {
      throw where.refuseSize("the matrix", SizeLimits.MAX_MATRIX_CUSTOMERS);
    }
  }

  /**
   * Returns whether a place has an entry, in either direction, for fewer than half of the other
   * places.
   */
  boolean isSparse(int place) {
    IntPredicate linked =
        other -> other != place && !(isBlank(place, other) && isBlank(other, place));
    return 2 * IntStream.range(0, size()).filter(linked).count() < size() - 1;
  }

  boolean isBlank(int from, int to) {
    return Double.isNaN(lengths[from][to]);
  }

  /** Returns whether no pair of places has an entry in both directions. */
  boolean isOneDirectional() {
    for (int from = 0; from < size(); from++) {
      for (int to = 0; to < from; to++) {
        if (!isBlank(from, to) && !isBlank(to, from)) {
          return false;
        }
      }
    }
    return size() > 1;
  }

  /** Makes this matrix the draft's distances. Each node's row is found by name or by order. */
  public void applyTo(InstanceDraft draft, ReadOptions options) {
    checkSize(draft.nodes(), draft.source);
    draft.dropDistances();
    MatrixRowMatcher matcher = new MatrixRowMatcher(this, draft, options);
    int[] rows = matcher.rows();
    if (draft.positions.isEmpty() && !waypoints.isEmpty()) {
      draft.positions = Arrays.stream(rows).mapToObj(row -> waypoints.get(row).point()).toList();
      draft.geographic = true;
    }
    applyTo(draft, rows, options);
    matcher.noteSnapped(rows);
    matcher.noteIfUncorrelated();
  }

  /**
   * Gives the draft this matrix's durations as its travel times, and this matrix's distances for a
   * limit on distance. The draft's cost does not change.
   */
  public void applyBesideCosts(InstanceDraft draft, ReadOptions options) {
    preferTimes();
    boolean timed = unit != null && unit.isTime();
    if (timed || draft.limitsDistance(options)) {
      int[] rows = new MatrixRowMatcher(this, draft, options).rows();
      applyLengths(timed ? otherLengths : this, draft, rows, options);
      if (timed) {
        draft.travelTimes = inSeconds(select(lengths, rows, isOneDirectional()), unit);
      }
    }
  }

  private static void applyLengths(
      @Nullable RoadMatrix matrix, InstanceDraft draft, int[] rows, ReadOptions options) {
    if (matrix != null && draft.limitsDistance(options)) {
      draft.roadLengths = new Distances(select(matrix.lengths, rows, matrix.isOneDirectional()));
      draft.roadLengthUnit = matrix.unit;
    }
  }

  /** Makes this matrix the draft's distances, given the row of each node. */
  public void applyTo(InstanceDraft draft, int[] rows, ReadOptions options) {
    checkSize(rows.length, draft.source);
    boolean mirror = isOneDirectional();
    if (mirror) {
      options.note(
          source, "each leg is given one way only, so the way back is taken to be as long.");
    }
    Distances distances = new Distances(select(lengths, rows, mirror));
    draft.distances = distances;
    draft.distanceUnit = unit;
    draft.distanceLocation = source;
    applyLengths(otherLengths, draft, rows, options);
    if (unit != null && unit.isTime()) {
      options.note(source, "the matrix holds durations, so the cost is the travel time.");
      draft.travelTimes =
          unit.equals(MeasurementUnit.SECOND) ? distances : inSeconds(toArray(distances), unit);
    } else if (times != null) {
      draft.travelTimes = inSeconds(select(times, rows, mirror), timeUnit);
      draft.travelTimesLackUnit = timeUnit == null;
      if (timeUnit == null) {
        options.note(source, "the durations state no unit, and are kept as they are.");
      }
    }
  }

  /** Returns the distances as an array, with infinity for no road. */
  public static double[][] toArray(Distances distances) {
    double[][] copy = new double[distances.nodes()][distances.nodes()];
    for (int from = 0; from < copy.length; from++) {
      for (int to = 0; to < copy.length; to++) {
        copy[from][to] =
            distances.hasRoad(from, to) ? distances.between(from, to) : Double.POSITIVE_INFINITY;
      }
    }
    return copy;
  }

  private static Distances inSeconds(double[][] times, @Nullable MeasurementUnit unit) {
    if (unit != null) {
      for (double[] row : times) {
        Arrays.setAll(row, to -> unit.convert(row[to], MeasurementUnit.SECOND));
      }
    }
    return new Distances(times);
  }

  /**
   * Returns the legs in the order of the nodes. Each of the file's rows is released after its last
   * use, which halves the peak memory.
   */
  private static double[][] select(double[][] legs, int[] rows, boolean mirror) {
    for (int from = 0; from < legs.length && mirror; from++) {
      for (int to = 0; to < legs.length; to++) {
        legs[from][to] = Double.isNaN(legs[from][to]) ? legs[to][from] : legs[from][to];
      }
    }
    int[] uses = new int[legs.length];
    Arrays.stream(rows).forEach(row -> uses[row]++);
    double[][] selected = new double[rows.length][];
    for (int node = 0; node < rows.length; node++) {
      int row = rows[node];
      selected[node] = new double[rows.length];
      for (int to = 0; to < rows.length; to++) {
        double leg = rows[to] == row ? 0 : legs[row][rows[to]];
        selected[node][to] = Double.isNaN(leg) ? Double.POSITIVE_INFINITY : leg;
      }
      legs[row] = --uses[row] == 0 ? new double[0] : legs[row];
    }
    return selected;
  }
}
