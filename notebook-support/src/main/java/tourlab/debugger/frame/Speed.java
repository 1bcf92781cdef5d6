package tourlab.debugger.frame;

import com.fasterxml.jackson.annotation.JsonFormat;
import tourlab.problem.Internal;

/** The speeds of playing, slowest first. */
@Internal
@JsonFormat(shape = JsonFormat.Shape.OBJECT)
public enum Speed {
  SLOW("1 move/s", Unit.MOVE, 1, 1000),
  WALK("3 moves/s", Unit.MOVE, 1, 333),
  BRISK("10 moves/s", Unit.MOVE, 1, 100),
  PASSES("4 passes/s", Unit.PASS, 1, 250),
  GENERATIONS("4 generations/s", Unit.GENERATION, 1, 250),
  FULL("full speed", Unit.GENERATION, 500, 0);

  public final String label;
  public final Unit unit;

  /** The most units from one frame to the next. */
  public final int most;

  /** The least milliseconds from one frame to the next. */
  public final int period;

  Speed(String label, Unit unit, int most, int period) {
    this.label = label;
    this.unit = unit;
    this.most = most;
    this.period = period;
  }
}
