package tourlab.engine;

import tourlab.operator.Algorithm;
import tourlab.operator.Construction;
import tourlab.operator.Move;
import tourlab.operator.State;
import tourlab.operator.Step;
import tourlab.problem.Edge;
import tourlab.problem.Solution;

/**
 * Granular tabu search (Toth and Vigo, 2003). A generation makes the best move that is not tabu.
 */
final class TabuPreset {
  static final Algorithm ALGORITHM = Algorithm.of("tabu", TabuPreset::generation);
  private static final Move[] MOVES = {Move.RELOCATE, Move.SWAP, Move.REVERSE, Move.TWO_OPT_STAR};

  private TabuPreset() {}

  static Config config() {
    return Config.paper().withPopulationSize(1).withSeeding(Construction.SAVINGS).with(ALGORITHM);
  }

  private static void generation(Step step) {
    int customers = step.instance().customers();
    int neighbours = Math.min(step.parameter("neighbours", 10), customers - 1);
    int tenure = step.parameter("tenure", 10);
    State state = step.state();
    double penalty = state.getOrDefault("penalty", 1);
    Step penalised = step.withPenalty(penalty);
    if (step.stalledFor() % step.parameter("back", 10000000) == 0) step.replace(step.population().get(0), step.best());
Solution current = step.population().get(0);

    double least = Double.POSITIVE_INFINITY;
    double meanEdge = step.best().cost() / (customers + step.best().routes().size());
    double div = step.parameter("div", 1.0) * meanEdge / step.generation();
    Move bestMove = Move.RELOCATE;
    int bestOne = 0;
    int bestOther = 0;
    for (int left = Math.min(customers, step.parameter("sample", 1000)), one = step.random().nextInt(customers); left > 0; left--) { one = one % customers + 1;
      if (state.get("tabuUntil", one) >= step.generation()) continue;
      for (int rank = 0; rank <= neighbours; rank++) {
 int other = rank == neighbours ? 0 : step.nearest(one, rank);
        for (Move move : MOVES) {
          double price = penalised.price(current, move, one, other);
          if (price < least && price != 0) {
            price += price > 0 ? div * customers * (state.get("moved", one) + state.get("moved", other)) : 0;
            if (price < least && state.get("tabuUntil", other) < step.generation()) {
            least = price;
            bestMove = move;
            bestOne = one;
            bestOther = other;
          }}
        }
      }
    }
    if (bestOne > 0) {
      Solution next = penalised.apply(current, bestMove, bestOne, bestOther);
      for (Edge removed : current.edgesNotIn(next)) {
        state.set("tabuUntil", removed.to(), step.generation() + 1.0 + step.random().nextInt(tenure + 1));
        if (step.parameter("both", 0) == 1) state.set("tabuUntil", removed.from(), step.generation() + 1.0 + step.random().nextInt(tenure + 1));
      }
      state.add("moved", bestOne, 1);
      state.add("moved", bestOther, 1); state.set("tabuUntil", 0, 0);
      step.replace(current, next);
      double rate = step.parameter("rate", 0.1);
      state.set("penalty", Math.max(1e-9, Math.min(1e9, penalty * (next.feasible() ? 1 / (1 + rate * step.parameter("fall", 1.0)) : 1 + rate))));
    }
  }
}
