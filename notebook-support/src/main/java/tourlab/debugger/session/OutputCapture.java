package tourlab.debugger.session;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the end of what a thread prints while it works for a panel. No cell is running then, so the
 * kernel has no place to show it.
 */
final class OutputCapture extends ByteArrayOutputStream {
  private static final int MOST_BYTES = 10_000;

  private static final ThreadLocal<@Nullable OutputCapture> CURRENT = new ThreadLocal<>();

  /** A standard stream that hands what is printed to the thread's capture, if it has one. */
  private static final class CapturingStream extends PrintStream {
    CapturingStream(PrintStream original) {
      super(new ByThread(original), true, StandardCharsets.UTF_8);
    }
  }

  private static final class ByThread extends OutputStream {
    private final OutputStream original;

    ByThread(OutputStream original) {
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
   * Call this between cells. A kernel puts its own streams in place for each cell, and afterwards
   * brings back those that it found.
   */
  static void install() {
    if (!(System.out instanceof CapturingStream)) {
      System.setOut(new CapturingStream(System.out));
    }
    if (!(System.err instanceof CapturingStream)) {
      System.setErr(new CapturingStream(System.err));
    }
  }

  /** Does the work, and keeps what this thread prints meanwhile. */
  void during(Runnable work) {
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
    if (count > 3 * MOST_BYTES) {
      // More stays than is shown, so that text() can tell that something was dropped.
      System.arraycopy(buf, count - 2 * MOST_BYTES, buf, 0, 2 * MOST_BYTES);
      count = 2 * MOST_BYTES;
    }
  }

  /** The last lines, after an ellipsis if there were more. */
  synchronized String text() {
    int from = Math.max(0, count - MOST_BYTES);
    String text = new String(buf, from, count - from, StandardCharsets.UTF_8).stripTrailing();
    return from == 0 ? text : "…\n" + text.substring(text.indexOf('\n') + 1);
  }
}
