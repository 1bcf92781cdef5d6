package tourlab.engine.scheme;

import tourlab.problem.Internal;

/**
 * Where a search stands. It is read off the state, and under the same settings each step leads to a
 * new one, so a replay knows when it has arrived.
 *
 * @param generation how many are complete
 * @param passes those that have ended in the generation under way
 * @param moves those of the pass under way
 */
@Internal
public record Place(
    long generation, int founders, Station station, int mutationsLeft, int passes, long moves) {
  public static Place of(Search search) {
    if (search.station == Station.SELECTION) {
      return new Place(search.generation, search.founders(), search.station, 0, 0, 0);
    }
    Rounds rounds = search.descendant.rounds;
    return new Place(
        search.generation,
        0,
        search.station,
        search.descendant.mutations.left,
        rounds.passes.size(),
        rounds.underWay().map(Rounds.Passage::applied).orElse(0L));
  }
}
