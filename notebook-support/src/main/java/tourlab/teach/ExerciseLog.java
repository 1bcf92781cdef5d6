package tourlab.teach;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Tells {@code exec --solutions} of every exercise that runs, whether a cell shows it or not. That
 * command names a file in the kernel's environment, which gets a line of JSON for each check. The
 * last line with an id holds that exercise's verdict.
 */
final class ExerciseLog {
  private static final @Nullable String FILE = System.getenv("TOURLAB_EXERCISE_LOG");
  private static final AtomicLong IDS = new AtomicLong();

  private ExerciseLog() {}

  static long nextId() {
    return IDS.incrementAndGet();
  }

  static synchronized void append(long id, String title, boolean checked, Exercise exercise) {
    if (FILE == null) {
      return;
    }
    String line =
        JsonNodeFactory.instance
                .objectNode()
                .put("id", id)
                .put("title", String.valueOf(title))
                .put("checked", checked)
                .put("passed", exercise.passed())
                .put("text", exercise.toString())
            + "\n";
    try (OutputStream out = new FileOutputStream(FILE, true)) {
      out.write(line.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
