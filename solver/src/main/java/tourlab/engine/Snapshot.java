package tourlab.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tourlab.operator.Chain;
import tourlab.operator.Individual;
import tourlab.operator.Memory;
import tourlab.operator.SeededRandom;
import tourlab.operator.Workspace;
import tourlab.problem.Fitness;
import tourlab.problem.Internal;
import tourlab.problem.Solution;

/**
 * The whole state of a search as immutable data. A fork, a rewind and a checkpoint all start from
 * one, and its components are the checkpoint's format.
 *
 * @param founders how many individuals of the first population are still to be made
 * @param best null only before the first individual is made
 * @param stalledSince the generation of the last new best or restart
 * @param current the generation under way; null between generations
 */
@Internal
public record Snapshot(
    Config config,
    long random,
    int founders,
    long generation,
    Phase phase,
    long stalledSince,
    long work,
    double seconds,
    List<Individual> population,
    @Nullable Individual best,
    Memory memory,
    Log log,
    List<OperatorStatistics.Row> tallies,
    @Nullable Current current) {

  /** The state before anything has happened. */
  static Snapshot blank(Config config, int founders) {
    Log log = new Log(List.of(), 1, Chain.empty(), List.of(), 1, Chain.empty());
    return new Snapshot(
        config,
        new SeededRandom(config.seed()).state(),
        founders,
        0,
        Phase.SELECTION,
        0,
        0,
        0,
        List.of(),
        null,
        Memory.EMPTY,
        log,
        List.of(),
        null);
  }

  /** Orders snapshots: even at the end of a generation, odd inside the next. */
  long moment() {
    return 2 * generation + (current == null ? 0 : 1);
  }

  /** The trace so far. */
  public record Log(
      List<Trace.Point> points,
      long pointStride,
      Chain<Best> records,
      List<Solution> frames,
      int frameStride,
      Chain<Long> restarts) {}

  /** A new best. */
  public record Best(long generation, double seconds, long work, Fitness fitness) {}

  /** A generation under way. */
  public record Current(
      Workspace.Saved workspace,
      @Nullable Individual parent,
      int parentRank,
      String origin,
      int mutationsLeft,
      List<String> mutations,
      Solution mutated,
      Round round,
      @Nullable Outcome outcome) {}

  /** The local search of a generation under way. */
  public record Round(
      int number,
      int place,
      boolean inPass,
      boolean improving,
      boolean moved,
      Solution passStart,
      double violationBefore,
      double costBefore,
      List<PassGain> passes) {}

  /** How a generation's reinsertion went. */
  public record Outcome(Fate fate, @Nullable Solution rival, String reason, boolean newBest) {}

  /**
   * An engine: its state, and what it needs to rewind.
   *
   * @param origins its first state, and that after each change of settings
   * @param clock how far the clock had advanced the schedule in each generation
   */
  public record Saved(Snapshot now, List<Snapshot> origins, Clock clock) {}

  /** The clock's progress through the last generation begun, listed where it changed. */
  public record Clock(long through, List<Reading> readings) {}

  /** The share of the time that was used when a generation began. */
  public record Reading(long generation, double progress) {}
}
