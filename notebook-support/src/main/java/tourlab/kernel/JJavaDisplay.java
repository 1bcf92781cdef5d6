package tourlab.kernel;

import java.lang.reflect.Field;
import org.dflib.jjava.jupyter.channels.ShellReplyEnvironment;
import org.dflib.jjava.jupyter.kernel.DisplayStream;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.messages.publish.PublishUpdateDisplayData;
import org.jspecify.annotations.Nullable;

/**
 * JJava's display stream, with updates that outlive their cell.
 *
 * <p>The stop button ends a cell before its thread has noticed, and JJava drops what is sent
 * between cells. The frame that says where the run stopped would be lost.
 */
final class JJavaDisplay {
  private final DisplayStream stream;

  /** The line to the notebook of the last cell that showed something. Only one thread uses it. */
  private @Nullable ShellReplyEnvironment cell;

  JJavaDisplay(DisplayStream stream) {
    this.stream = stream;
  }

  void show(DisplayData message) {
    cell = currentCell();
    stream.display(message);
  }

  void update(DisplayData message) {
    if (cell == null) {
      stream.updateDisplay(message);
    } else {
      cell.publish(new PublishUpdateDisplayData(message));
    }
  }

  /** Null between cells, and in a JJava that keeps it elsewhere. */
  private @Nullable ShellReplyEnvironment currentCell() {
    try {
      Field field = DisplayStream.class.getDeclaredField("env");
      field.setAccessible(true);
      return field.get(stream) instanceof ShellReplyEnvironment environment ? environment : null;
    } catch (ReflectiveOperationException e) {
      return null;
    }
  }
}
