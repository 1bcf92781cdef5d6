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
 * Reports every exercise that runs to {@code exec --solutions} or to the autograder, even if no
 * cell shows the exercise. The command names a file in the kernel's environment, and this class
 * appends a line of JSON to the file for each check. The last line with an exercise's id holds its
 * verdict.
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
