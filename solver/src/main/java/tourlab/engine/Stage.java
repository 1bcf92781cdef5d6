package tourlab.engine;

/** The paper's two stages. */
public enum Stage {
  /** Stage 1: each descendant is a new individual, improved by local search. */
  PREPARATION,
  /** Stage 2: each descendant is a mutated parent, improved by local search. */
  EVOLUTION
}
