package tourlab.kernel;

import java.awt.AWTError;
import java.util.Map;
import tourlab.io.Instances;
import tourlab.view.View;
import tourlab.view.Views;

/** What Jupyter shows for a value: data and metadata by MIME type. The same for every kernel. */
record Output(Map<String, String> data, Map<String, ?> metadata) {
  static Output of(Object value) {
    try {
      View view = Views.of(value);
      return new Output(view.mimeBundle(), view.mimeMetadata());
    } catch (LinkageError | VirtualMachineError | AWTError e) {
      // A kernel survives an exception while it draws a value, but an error ends its message loop.
      throw new IllegalStateException(
          "Cannot draw this " + value.getClass().getSimpleName() + ": " + e, e);
    }
  }

  /**
   * Draws a picture for no one while the kernel starts, since the first one loads fonts and classes
   * for a second or more. If it fails, so will the first cell that draws, and that one says why.
   */
  static void warmUp() {
    Thread thread = new Thread(() -> of(Instances.load("sample-8")), "tourlab-warm-up");
    thread.setUncaughtExceptionHandler((failed, fault) -> {});
    thread.setDaemon(true);
    thread.start();
  }
}
