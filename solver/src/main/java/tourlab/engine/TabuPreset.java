package tourlab.engine;

import tourlab.operator.Algorithm;
import tourlab.operator.Construction;
import tourlab.operator.Move;
import tourlab.operator.State;
import tourlab.operator.Step;
import tourlab.problem.Edge;
import tourlab.problem.Solution;

/**
 * Granular tabu search (Toth and Vigo, 2003). A generation makes the best move that is not tabu,
 * even if that is worse. Unlike the source, we make customers tabu and not edges, have no
 * aspiration criterion, try the nearest customers of a sample, and charge for customers that have
 * often moved.
 */
final class TabuPreset {
  static final Algorithm ALGORITHM = Algorithm.of("tabu", TabuPreset::generation);
  private static final Move[] MOVES = {Move.RELOCATE, Move.SWAP, Move.REVERSE, Move.TWO_OPT_STAR};

  private record Candidate(Move move, int one, int other, double price) {}

  private TabuPreset() {}

  static Config config() {
    return Config.paper().withPopulationSize(1).withSeeding(Construction.SAVINGS).with(ALGORITHM);
  }

  private static void generation(Step step) {
    State state = step.state();
    long customers = step.instance().customers();
    int tenure = step.parameter("tenure", 5);
    if (step.stalledFor() % Math.max(1, step.parameter("returnAfter", 1000)) == 0) {
      step.replace(step.population().get(0), step.best());
    } else if ((!step.instance().rules().isEmpty() || step.instance().isRich())
        && step.stalledFor() % (2 + 2 * customers * customers) == 0) {
      // Rules and vehicle types can make basins that single moves do not leave.
      step.replace(step.population().get(0), step.construct(Construction.RANDOM_SPLIT));
    }
    Solution current = step.population().get(0);
    double penalty = state.getOrDefault("penalty", 1);
    Step penalised = step.withLinearPenalty(penalty);

    Candidate best = bestCandidate(penalised, current);
    if (best.one() > 0) {
      Solution next = penalised.apply(current, best.move(), best.one(), best.other());
      step.replace(current, next);
      for (Edge removed : current.edgesNotIn(next)) {
        double until = step.generation() + 1.0 + step.random().nextInt(tenure + 1);
        state.set("tabuUntil", removed.to(), step.instance().isDepot(removed.to()) ? 0 : until);
      }
      state.add("moves", best.one(), 1);
      state.add("moves", best.other(), 1);
      double factor = next.feasible() ? 0.83 : 1.02;
      state.set("penalty", Math.max(1e-9, Math.min(1e9, penalty * factor)));
    }
  }

  /** Returns the cheapest move that is not tabu. Its first customer is 0 if there is none. */
  private static Candidate bestCandidate(Step step, Solution current) {
    State state = step.state();
    int customers = step.instance().customers();
    int neighbours = Math.min(step.parameter("neighbours", 8), customers - 1);
    double length = step.best().distance() * step.costPerDistance();
    double charge = step.parameter("diversify", 0.8) * length / step.generation();
    Candidate best = new Candidate(Move.RELOCATE, 0, 0, Double.POSITIVE_INFINITY);
    int one = step.random().nextInt(customers + 1);
    for (int left = Math.min(customers, step.parameter("sample", 100)); left > 0; left--) {
      one = one % customers + 1;
      boolean free = !isTabu(step, one);
      for (int rank = 0; free && rank <= neighbours; rank++) {
        int other = rank < neighbours ? step.nearest(one, rank) : 0; // 0 is an empty route.
        for (Move move : MOVES) {
          double price = step.price(current, move, one, other);
          if (price > 0 && price < best.price()) {
            price += charge * (state.get("moves", one) + state.get("moves", other));
          }
          if (price != 0 && price < best.price() && !isTabu(step, other)) {
            best = new Candidate(move, one, other, price);
          }
        }
      }
    }
    return best;
  }

  private static boolean isTabu(Step step, int customer) {
    return step.state().get("tabuUntil", customer) >= step.generation();
  }
}
