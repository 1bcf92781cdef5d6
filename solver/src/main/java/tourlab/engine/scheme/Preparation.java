package tourlab.engine.scheme;

import tourlab.search.construct.Builder;
import tourlab.search.run.Actor;
import tourlab.search.run.Run;

/** Stage 1, and the refilling of a population: the descendant is a new individual. */
record Preparation(Run run, Actor<Builder> construction) implements Scheme {
  @Override
  public Station begin(Descendant descendant) {
    build();
    descendant.beginAnew(construction.name());
    return Station.LOCAL_SEARCH;
  }

  void build() {
    run.accounts.engage(construction).build(run.deadline);
    run.routes.resetClock(false);
    construction.account().add(1, 1, 0);
  }
}
