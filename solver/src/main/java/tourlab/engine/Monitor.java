package tourlab.engine;

import java.util.function.Supplier;
import tourlab.core.Arguments;

/** Watches a run from the running thread, for a progress bar or a live picture. */
public interface Monitor {
  /** Shows nothing. */
  Monitor NONE = engine -> {};

  /** Called about ten times a second. It may look at the engine, but not step it. */
  void progressed(Engine engine);

  /** Called once when the run has stopped, unless an operator or a listener threw. */
  default void ended(Engine engine, RunResult result) {}

  /** Sets where each run that is not given a monitor gets one. A notebook's kernel does this. */
  static void setDefault(Supplier<Monitor> monitors) {
    Arguments.given(monitors, "monitors");
    Engine.defaultMonitors = monitors;
  }
}
