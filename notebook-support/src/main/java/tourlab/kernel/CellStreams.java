package tourlab.kernel;

import java.io.PrintStream;
import java.lang.reflect.Field;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import tourlab.debugger.session.RepetitionFilter;

/** The standard streams that a kernel installs while a cell runs. */
final class CellStreams {
  private CellStreams() {}

  /**
   * Makes the streams of a kernel's {@code JupyterIO} hide what an algorithm prints while it
   * repeats itself. Neither kernel has a hook for this, so the fields are set by reflection.
   */
  static void hideRepetitions(Object jupyterIo) {
    try {
      for (String name : List.of("out", "err")) {
        Field stream = jupyterIo.getClass().getField(name);
        stream.setAccessible(true);
        stream.set(jupyterIo, RepetitionFilter.around((PrintStream) stream.get(jupyterIo)));
      }
    } catch (ReflectiveOperationException | ClassCastException e) {
      Logger.getLogger("tourlab").log(Level.FINE, "This kernel shows repeated output", e);
    }
  }
}
