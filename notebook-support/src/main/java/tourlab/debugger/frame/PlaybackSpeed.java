package tourlab.debugger.frame;

import java.util.List;
import tourlab.engine.Config;
import tourlab.problem.Internal;

/**
 * A speed at which the panel plays a search.
 *
 * @param maxSteps the largest number of steps from one frame to the next
 * @param period the shortest time from one frame to the next, in milliseconds
 */
@Internal
public record PlaybackSpeed(String label, StepSize unit, int maxSteps, int period) {
  private static final List<PlaybackSpeed> ALL =
      List.of(
          new PlaybackSpeed("1 move/s", StepSize.MOVE, 1, 1000),
          new PlaybackSpeed("3 moves/s", StepSize.MOVE, 1, 333),
          new PlaybackSpeed("10 moves/s", StepSize.MOVE, 1, 100),
          new PlaybackSpeed("4 passes/s", StepSize.PASS, 1, 250),
          new PlaybackSpeed("2 calls/s", StepSize.CALL, 1, 500),
          new PlaybackSpeed("4 generations/s", StepSize.GENERATION, 1, 250),
          new PlaybackSpeed("full speed", StepSize.GENERATION, 500, 0));

  /** Returns the speeds of the panel's slider, slowest first. Only an algorithm has calls. */
  public static List<PlaybackSpeed> of(Config config) {
    return ALL.stream()
        .filter(speed -> speed.unit != StepSize.CALL || config.algorithm().isPresent())
        .toList();
  }
}
