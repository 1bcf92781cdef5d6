package tourlab.view;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import tourlab.problem.Distances;
import tourlab.problem.Point;

/**
 * Places in the plane whose distances resemble a matrix, by landmark multidimensional scaling: a
 * few nodes far apart are placed by their leading eigenvectors, and the rest by their distances to
 * those. It is exact if the matrix came from points in a plane.
 */
final class Embedding {
  private static final int MOST_LANDMARKS = 40;
  private static final int ITERATIONS = 400;

  private Embedding() {}

  static List<Point> of(Distances distances) {
    int nodes = distances.nodes();
    int[] landmarks = landmarks(distances);
    int count = landmarks.length;
    double[] means = new double[count];
    for (int i = 0; i < count; i++) {
      for (int other : landmarks) {
        means[i] += squared(distances, landmarks[i], other) / count;
      }
    }
    double mean = Arrays.stream(means).sum() / count;
    double[][] products = new double[count][count];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        products[i][j] =
            (means[i] + means[j] - mean - squared(distances, landmarks[i], landmarks[j])) / 2;
      }
    }
    double[][] axes = new double[2][nodes];
    for (double[] axis : axes) {
      double[] vector = leadingEigenvector(products);
      double value = dot(vector, times(products, vector));
      if (value <= mean * 1e-9) {
        break;
      }
      for (int i = 0; i < count; i++) {
        for (int node = 0; node < nodes; node++) {
          double offset = means[i] - squared(distances, landmarks[i], node);
          axis[node] += vector[i] * offset / (2 * Math.sqrt(value));
        }
        for (int j = 0; j < count; j++) {
          products[i][j] -= value * vector[i] * vector[j];
        }
      }
    }
    return IntStream.range(0, nodes).mapToObj(n -> new Point(axes[0][n], axes[1][n])).toList();
  }

  /** The shorter way counts, so that a one-way street does not push its ends apart. */
  private static double squared(Distances distances, int from, int to) {
    double distance = Math.min(distances.between(from, to), distances.between(to, from));
    return distance * distance;
  }

  /** The depot, and then always the node farthest from those chosen. */
  private static int[] landmarks(Distances distances) {
    int[] landmarks = new int[Math.min(MOST_LANDMARKS, distances.nodes())];
    double[] nearest = new double[distances.nodes()];
    Arrays.fill(nearest, Double.MAX_VALUE);
    for (int i = 1; i < landmarks.length; i++) {
      for (int node = 0; node < nearest.length; node++) {
        nearest[node] = Math.min(nearest[node], squared(distances, landmarks[i - 1], node));
        landmarks[i] = nearest[node] > nearest[landmarks[i]] ? node : landmarks[i];
      }
    }
    return landmarks;
  }

  /** Power iteration, shifted so that it finds the highest eigenvalue and not a negative one. */
  private static double[] leadingEigenvector(double[][] matrix) {
    double shift = Math.sqrt(Arrays.stream(matrix).mapToDouble(row -> dot(row, row)).sum());
    double[] vector = new Random(1).doubles(matrix.length).toArray();
    for (int iteration = 0; iteration < ITERATIONS && shift > 0; iteration++) {
      double[] next = times(matrix, vector);
      for (int i = 0; i < next.length; i++) {
        next[i] += shift * vector[i];
      }
      double length = Math.sqrt(dot(next, next));
      Arrays.setAll(vector, i -> length == 0 ? 0 : next[i] / length);
    }
    return vector;
  }

  private static double[] times(double[][] matrix, double[] vector) {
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
