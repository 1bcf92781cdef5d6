package tourlab.search.algorithm;

import tourlab.problem.Internal;

/** The methods of {@code Step} that change the search. Checkpoints store the constants' names. */
@Internal
public enum CallKind {
  /** Takes over a solution that no call returned, when a call first receives it. */
  GIVEN("given"),
  CONSTRUCT("construct"),
  SELECT("select"),
  CROSS("cross"),
  MUTATE("mutate"),
  IMPROVE("improve"),
  APPLY("apply"),
  RUIN_AND_RECREATE("ruinAndRecreate"),
  ACCEPT("accept"),
  ADD("add"),
  REPLACE("replace"),
  REMOVE("remove"),
  REINSERT("reinsert"),
  DELETE_DUPLICATES("deleteDuplicates"),
  UPDATE_MEMORY("updateMemory"),
  CLEAR_MEMORY("clearMemory"),
  RESTART("restart");

  /** The name of the method, as users see it. */
  public final String method;

  CallKind(String method) {
    this.method = method;
  }

  /** Returns whether the call makes a new solution. */
  public boolean makesSolution() {
    return this != SELECT && compareTo(RUIN_AND_RECREATE) <= 0;
  }

  /** Returns whether the call offers a solution to a population. */
  public boolean placesSolution() {
    return this == ADD || this == REPLACE || this == REINSERT;
  }

  /** Returns whether the call is a form of local search. */
  public boolean isLocalSearch() {
    return this == IMPROVE || this == APPLY || this == RUIN_AND_RECREATE;
  }
}
