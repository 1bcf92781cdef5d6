package tourlab.engine.scheme;

import tourlab.search.population.Verdict;
import tourlab.search.run.Individual;
import tourlab.search.run.Run;

/**
 * Each individual in turn goes on from where it was, and is replaced by the result, even a worse
 * one.
 */
record Walk(Run run) implements Scheme {
  @Override
  public Station begin(Descendant descendant) {
    descendant.beginAsCopy(run.elders.byAge(run.turn), "walk", run.elders.solutions());
    return Station.MUTATION;
  }

  @Override
  public Verdict place(Descendant descendant, Individual finished, boolean room) {
    // A fork to a smaller population may have deleted the parent.
    if (descendant.parentRank < 0) {
      return descendant.askReinsertion(finished, room);
    }
    return room
        ? Verdict.ROOM
        : Verdict.against(descendant.parentRank, true, "in the walk, it takes its parent's place");
  }
}
