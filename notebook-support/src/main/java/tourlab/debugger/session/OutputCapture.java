package tourlab.debugger.session;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the last lines that a thread prints while it works for a panel. No cell is running at that
 * time, so the kernel has no place to show them.
 */
final class OutputCapture extends ByteArrayOutputStream {
  private static final int MAX_BYTES = 10_000;

  private static final ThreadLocal<@Nullable OutputCapture> CURRENT = new ThreadLocal<>();

  /**
   * A standard stream that writes to the current thread's capture if there is one, and otherwise to
   * the original stream.
   */
  private static final class CapturingStream extends PrintStream {
    CapturingStream(PrintStream original) {
      super(new RepetitionFilter(new PerThreadStream(original)), true, StandardCharsets.UTF_8);
    }
  }

  private static final class PerThreadStream extends OutputStream {
    private final OutputStream original;

    PerThreadStream(OutputStream original) {
      this.original = original;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      Objects.<OutputStream>requireNonNullElse(CURRENT.get(), original).write(bytes, from, length);
    }

    @Override
    public void flush() throws IOException {
      original.flush();
    }
  }

  /**
   * Replaces the standard streams with capturing streams. Call this between cells, because a kernel
   * installs its own streams for each cell, and afterwards restores the streams that it found.
   */
  static void install() {
    if (!(System.out instanceof CapturingStream)) {
      System.setOut(new CapturingStream(System.out));
    }
    if (!(System.err instanceof CapturingStream)) {
      System.setErr(new CapturingStream(System.err));
    }
  }

  /** Runs the work, and captures what this thread prints meanwhile. */
  void capture(Runnable work) {
    CURRENT.set(this);
    try {
      work.run();
    } finally {
      CURRENT.remove();
    }
  }

  @Override
  public synchronized void write(byte[] bytes, int from, int length) {
    super.write(bytes, from, length);
    if (count > 3 * MAX_BYTES) {
      // Keep more than is shown, so that text() can tell that something was dropped.
      System.arraycopy(buf, count - 2 * MAX_BYTES, buf, 0, 2 * MAX_BYTES);
      count = 2 * MAX_BYTES;
    }
  }

  /** Returns the last lines, with an ellipsis in front if earlier lines were dropped. */
  synchronized String text() {
    int from = Math.max(0, count - MAX_BYTES);
    String text = new String(buf, from, count - from, StandardCharsets.UTF_8).stripTrailing();
    return from == 0 ? text : "…\n" + text.substring(text.indexOf('\n') + 1);
  }
}
