package tourlab.view.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tourlab.problem.Distances;
import tourlab.problem.Internal;
import tourlab.problem.Point;

/**
 * Places nodes in the plane so that their distances resemble a distance matrix. The method is
 * landmark multidimensional scaling, by de Silva and Tenenbaum. A few widely spread landmarks are
 * placed by classical scaling, and all other nodes by their distances to the landmarks. The result
 * is exact if the matrix came from points in a plane.
 */
@Internal
public final class MultidimensionalScaling {
  private static final int MAX_LANDMARKS = 40;
  private static final int ITERATIONS = 400;

  private MultidimensionalScaling() {}

  static List<Point> of(Distances distances) {
    return place(distances.nodes(), from -> squaredFrom(distances, from));
  }

  /** Places items by a symmetric distance between their indices. The x axis has the most spread. */
  public static List<Point> of(int items, IntBinaryOperator distance) {
    return place(
        items,
        from ->
            IntStream.range(0, items)
                .mapToDouble(to -> Math.pow(distance.applyAsInt(from, to), 2))
                .toArray());
  }

  private static List<Point> place(int nodes, IntFunction<double[]> squaredFrom) {
    int[] landmarks = new int[Math.min(MAX_LANDMARKS, nodes)];
    double[][] squared = chooseLandmarks(nodes, squaredFrom, landmarks);
    int count = landmarks.length;
    double[] means = new double[count];
    for (int i = 0; i < count; i++) {
      for (int other : landmarks) {
        means[i] += squared[i][other] / count;
      }
    }
    double mean = Arrays.stream(means).sum() / count;
    double[][] products = new double[count][count];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        products[i][j] = (means[i] + means[j] - mean - squared[i][landmarks[j]]) / 2;
      }
    }
    double[][] axes = new double[2][nodes];
    for (double[] axis : axes) {
      double[] vector = leadingEigenvector(products);
      double value = dot(vector, multiply(products, vector));
      if (value <= mean * 1e-9) {
        break;
      }
      for (int i = 0; i < count; i++) {
        for (int node = 0; node < nodes; node++) {
          double offset = means[i] - squared[i][node];
          axis[node] += vector[i] * offset / (2 * Math.sqrt(value));
        }
        for (int j = 0; j < count; j++) {
          products[i][j] -= value * vector[i] * vector[j];
        }
      }
    }
    return IntStream.range(0, nodes).mapToObj(n -> new Point(axes[0][n], axes[1][n])).toList();
  }

  /**
   * Returns the shorter of the two directed distances, so that a one-way street does not push its
   * ends apart.
   */
  private static double symmetricDistance(Distances distances, int from, int to) {
    return Math.min(
        distances.hasRoad(from, to) ? distances.between(from, to) : Double.POSITIVE_INFINITY,
        distances.hasRoad(to, from) ? distances.between(to, from) : Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the squared distances from a node to all nodes. Where no road joins two nodes, the
   * shortest path through other nodes is used instead.
   */
  private static double[] squaredFrom(Distances distances, int from) {
    double[] pathLength = new double[distances.nodes()];
    Arrays.setAll(pathLength, to -> symmetricDistance(distances, from, to));
    List<Integer> open =
        IntStream.range(0, pathLength.length)
            .filter(to -> Double.isInfinite(pathLength[to]))
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    for (int via = 0; via < pathLength.length; via++) {
      relax(distances, pathLength, via, open);
    }
    while (!open.isEmpty()) {
      Integer nearest = Collections.min(open, Comparator.comparingDouble(to -> pathLength[to]));
      open.remove(nearest);
      relax(distances, pathLength, nearest, open);
    }
    return Arrays.stream(pathLength).map(distance -> distance * distance).toArray();
  }

  private static void relax(Distances distances, double[] pathLength, int via, List<Integer> open) {
    open.forEach(
        to ->
            pathLength[to] =
                Math.min(pathLength[to], pathLength[via] + symmetricDistance(distances, via, to)));
  }

  /**
   * Fills {@code landmarks}, beginning with node 0 and always adding the node that is farthest from
   * those already chosen. Returns the squared distances from each landmark to all nodes.
   */
  private static double[][] chooseLandmarks(
      int nodes, IntFunction<double[]> squaredFrom, int[] landmarks) {
    double[][] squared = new double[landmarks.length][];
    double[] nearest = new double[nodes];
    Arrays.fill(nearest, Double.MAX_VALUE);
    for (int i = 0; i < landmarks.length; i++) {
      for (int node = 0; node < nearest.length && i > 0; node++) {
        nearest[node] = Math.min(nearest[node], squared[i - 1][node]);
        landmarks[i] = nearest[node] > nearest[landmarks[i]] ? node : landmarks[i];
      }
      squared[i] = squaredFrom.apply(landmarks[i]);
    }
    return squared;
  }

  /**
   * Finds the leading eigenvector by power iteration. The matrix is shifted, so that the iteration
   * cannot converge to a large negative eigenvalue.
   */
  private static double[] leadingEigenvector(double[][] matrix) {
    double shift = Math.sqrt(Arrays.stream(matrix).mapToDouble(row -> dot(row, row)).sum());
    double[] vector = new Random(1).doubles(matrix.length).toArray();
    for (int iteration = 0; iteration < ITERATIONS && shift > 0; iteration++) {
      double[] next = multiply(matrix, vector);
      for (int i = 0; i < next.length; i++) {
        next[i] += shift * vector[i];
      }
      double length = Math.sqrt(dot(next, next));
      Arrays.setAll(vector, i -> length == 0 ? 0 : next[i] / length);
    }
    return vector;
  }

  private static double[] multiply(double[][] matrix, double[] vector) {
    return Arrays.stream(matrix).mapToDouble(row -> dot(row, vector)).toArray();
  }

  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }
}
