package tourlab.search.construct;

import java.util.function.BooleanSupplier;
import tourlab.problem.Internal;

/** The role of a construction. */
@Internal
public interface Builder {
  /** Gives the run new routes. A slow construction hurries once time is up. */
  void build(BooleanSupplier timeIsUp);

  /** Looks at the clock now and then, but only once the loop is long enough to save time on. */
  static boolean outOfTime(int step, BooleanSupplier timeIsUp) {
    return step >= 2048 && step % 256 == 0 && timeIsUp.getAsBoolean();
  }
}
