package tourlab.study;

/** One run to be made. */
record Job(Subject instance, Arm variant, long seed, String key) {
  Job(Subject instance, Arm variant, long seed) {
    this(instance, variant, seed, variant.key(instance, seed));
  }

  @Override
  public String toString() {
    return variant.name() + " on " + instance.name() + ", seed " + seed;
  }
}
