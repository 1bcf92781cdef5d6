package tourlab.kernel;

import java.awt.AWTError;
import java.util.Map;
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
}
