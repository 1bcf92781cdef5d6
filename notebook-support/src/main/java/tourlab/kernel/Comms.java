package tourlab.kernel;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One kernel's comms, with JSON as text. */
interface Comms {
  /** An open comm. */
  interface Line {
    String id();

    boolean closed();

    void tell(String data);
  }

  /** Takes the data of a message from the browser, and may answer it. */
  interface Receiver {
    Optional<String> receive(String data);
  }

  /**
   * Opens a comm to a target in the browser, with the data for its id. Null if the kernel has no
   * connection yet.
   */
  @Nullable Line open(
      String target,
      Function<String, String> data,
      Map<String, Object> metadata,
      Receiver receiver);

  /**
   * Adds the status "ok" to the kernel's list of its comms. Both kernels leave it out, and
   * JupyterLab then takes the list for empty. Call this while a cell is running.
   */
  void mendInfoReply();

  /** Lets the browser open comms to a target. */
  void serve(String target, Receiver receiver);
}
