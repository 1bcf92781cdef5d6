package tourlab.kernel;

import java.util.Map;
import java.util.function.Consumer;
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

  /**
   * Opens a comm to a target in the browser, with the data for its id. Null if the kernel has no
   * connection yet.
   */
  @Nullable Line open(
      String target,
      Function<String, String> data,
      Map<String, Object> metadata,
      Consumer<String> receiver);

  /** Lets the browser open comms to a target, and answers each message on them. */
  void serve(String target, Function<String, String> answer);
}
