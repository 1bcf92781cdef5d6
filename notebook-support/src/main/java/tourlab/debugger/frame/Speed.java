package tourlab.debugger.frame;

import java.util.List;
import tourlab.problem.Internal;

/**
 * A speed of playing.
 *
 * @param most the most units from one frame to the next
 * @param period the least milliseconds from one frame to the next
 */
@Internal
public record Speed(String label, Unit unit, int most, int period) {
  /** Slowest first. */
  public static final List<Speed> ALL =
      List.of(
          new Speed("1 move/s", Unit.MOVE, 1, 1000),
          new Speed("3 moves/s", Unit.MOVE, 1, 333),
          new Speed("10 moves/s", Unit.MOVE, 1, 100),
          new Speed("4 passes/s", Unit.PASS, 1, 250),
          new Speed("4 generations/s", Unit.GENERATION, 1, 250),
          new Speed("full speed", Unit.GENERATION, 500, 0));
}
