package tourlab.engine.scheme;

import tourlab.problem.Internal;

/**
 * The phase that a generation has reached. The first five constants mirror the public {@code
 * Phase}, and stored files contain their names.
 */
@Internal
public enum GenerationPhase {
  SELECTION,
  MUTATION,
  LOCAL_SEARCH,
  REINSERTION,
  HOUSEKEEPING,
  /** An algorithm's function is making the generation, in place of all phases after the first. */
  ALGORITHM
}
