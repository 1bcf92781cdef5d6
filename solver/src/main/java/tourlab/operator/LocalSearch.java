package tourlab.operator;

import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import tourlab.search.local.LocalSearchPass;
import tourlab.search.local.UserSearchPass;
import tourlab.search.ruin.FleetMinimisation;
import tourlab.search.ruin.RuinAndRecreate;
import tourlab.search.run.OperatorCounters;
import tourlab.search.run.RunContext;

/**
 * A local search, which improves the descendant (the offspring) one move at a time. One sweep of a
 * local search over its candidate moves is called a pass.
 */
public sealed class LocalSearch extends Operator permits Move {
  /**
   * Ruin and recreate (Schrimpf and others, 2000), or large neighbourhood search (LNS), repeatedly
   * removes some customers and inserts them again. Each such iteration is called a proposal. The
   * default {@link Ruin}, {@link Recreate} and {@link Acceptance} are those of SISR (Christiaens
   * and Vanden Berghe, 2020).
   *
   * <p>During the walk, all passes share one slow cooling schedule. After the walk, each pass
   * reheats one area of the solution and cools it again.
   */
  public static final LocalSearch RUIN_AND_RECREATE =
      new LocalSearch(
          "ruin-and-recreate",
          "Large neighbourhood search (LNS): repeatedly removes customers and reinserts them.",
          (run, counters) -> new RuinAndRecreate(run, counters.name));

  /**
   * The fleet minimisation of SISR (Christiaens and Vanden Berghe, 2020) removes a route, and then
   * ruins and recreates until all customers have a place again. It favours the customers that have
   * most often been without one. On an instance {@code withFewestVehicles()}, it runs once in each
   * generation before the other local searches, so you need not list it.
   */
  public static final LocalSearch FLEET_MINIMISATION =
      new LocalSearch(
          "fleet-minimisation",
          "SISR's fleet minimisation: removes a route, and finds places for its customers.",
          FleetMinimisation::new);

  LocalSearch(
      String name,
      String description,
      BiFunction<RunContext, OperatorCounters, LocalSearchPass> factory) {
    super(name, description, factory);
  }

  LocalSearch(String name, Function<Context, LocalSearchPass> factory, Object... code) {
    super(name, factory, code);
  }

  /**
   * Creates your own local search with its own neighbourhood and choice of move, such as a tabu
   * search. Each call of the function makes at most one move, and returns whether the pass should
   * continue. The move is kept even if it makes the routes worse.
   *
   * <p>A pass has at most {@code burst} calls. Outside the walk, the pass ends by returning to the
   * best routes that it visited.
   */
  public static LocalSearch of(String name, BiPredicate<Routes, Context> step) {
    return new LocalSearch(
        name,
        context -> {
          Routes routes = new Routes(context.run, true);
          return new UserSearchPass(
              context.run, name, context.guard, () -> step.test(routes, context));
        },
        step);
  }

  @Override
  public final String kind() {
    return "local search";
  }
}
