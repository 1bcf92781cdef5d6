package tourlab.engine;

/** What became of a descendant. */
public enum Fate {
  /** The population had room for it. */
  ADDED,
  /** It took a rival's place. */
  REPLACED,
  /** It did not get in. */
  DISCARDED
}
