package tourlab.operator;

/** An operator that improves the descendant in passes, one move at a time. */
public sealed class LocalSearch extends Operator permits Move {
  /**
   * Removes short strings of neighbouring customers from a few routes, puts each back at its
   * cheapest place, and accepts the result by simulated annealing (Christiaens and Vanden Berghe,
   * 2020). In half of the moves, two of the routes also trade their tails. A pass is a burst of
   * such moves: part of one slow cooling during the walk, and otherwise a reheat of one area.
   */
  public static final LocalSearch RUIN_AND_RECREATE =
      new LocalSearch("ruin-and-recreate", (work, tested) -> work.annealing().advance());

  static final String KIND = "local search";

  final Pass pass;

  /** The loop of a pass. All of its state is in the workspace. */
  interface Pass {
    /**
     * Goes on to the next applied move; false if the pass ends first.
     *
     * @param tested by customer, the tick at which its last turn in this search began
     */
    boolean advance(Workspace work, int[] tested);
  }

  LocalSearch(String name, Pass pass, Object... code) {
    super(name, code);
    this.pass = pass;
  }

  @Override
  public final String kind() {
    return KIND;
  }
}
