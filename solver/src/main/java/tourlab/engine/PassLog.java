package tourlab.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tourlab.problem.Fitness;

/** The numbers of a generation's passes, kept in primitives until someone asks for the story. */
final class PassLog {
  // Each pass has a row: its round, tried, applied, and the violation and distance before and
  // after.
  private static final int WIDTH = 7;

  private final List<String> operators = new ArrayList<>();
  private double[] rows = new double[16 * WIDTH];

  void clear() {
    operators.clear();
  }

  void add(
      String operator,
      int round,
      long tried,
      long applied,
      double violationBefore,
      double costBefore,
      double violation,
      double cost) {
    int at = operators.size() * WIDTH;
    if (at == rows.length) {
      rows = Arrays.copyOf(rows, 2 * at);
    }
    operators.add(operator);
    rows[at] = round;
    rows[at + 1] = (double) tried;
    rows[at + 2] = (double) applied;
    rows[at + 3] = violationBefore;
    rows[at + 4] = costBefore;
    rows[at + 5] = violation;
    rows[at + 6] = cost;
  }

  void add(PassGain pass) {
    add(
        pass.operator(),
        pass.round(),
        pass.tried(),
        pass.applied(),
        pass.before().violation(),
        pass.before().distance(),
        pass.after().violation(),
        pass.after().distance());
  }

  List<PassGain> passes() {
    PassGain[] passes = new PassGain[operators.size()];
    for (int i = 0; i < passes.length; i++) {
      int at = i * WIDTH;
      passes[i] =
          new PassGain(
              operators.get(i),
              (int) rows[at],
              (long) rows[at + 1],
              (long) rows[at + 2],
              new Fitness(rows[at + 3], rows[at + 4]),
              new Fitness(rows[at + 5], rows[at + 6]));
    }
    return List.of(passes);
  }

  /** The distance that each local search saved in all, where it changed the distance. */
  Map<String, Double> gains() {
    Map<String, Double> gains = new LinkedHashMap<>();
    for (int i = 0; i < operators.size(); i++) {
      double gain = rows[i * WIDTH + 4] - rows[i * WIDTH + 6];
      if (gain != 0) {
        gains.merge(operators.get(i), gain, Double::sum);
      }
    }
    return gains;
  }

  /** The distance before the first pass, or {@code otherwise} if there was none. */
  double firstCost(double otherwise) {
    return operators.isEmpty() ? otherwise : rows[4];
  }
}
